package soomp.course;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.Kernel;
import soomp.internal.Version;

/**
 * The library and the extension as a Maven repository, which any static host can serve. Today's
 * jars also go under each earlier version, which old notebooks and programs name. A relocation
 * would be smaller, but IJava follows none to another version.
 */
public final class MavenRepository {
  /** Its folder within the site. */
  static final String FOLDER = "maven";

  /** The jar holds all that it needs, so a kernel has nothing more to look for. */
  private static final String KERNEL_POM =
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>soomp</groupId>
        <artifactId>soomp-kernel</artifactId>
        <version>${revision}</version>
      </project>
      """;

  private final Checkout checkout;
  private final Path folder;
  private final List<String> versions;

  private MavenRepository(Checkout checkout, Path folder, List<String> versions) {
    this.checkout = checkout;
    this.folder = folder;
    this.versions = versions;
  }

  /** Run by {@code mvn install}: adds the earlier versions to the repository in this folder. */
  public static void main(String[] args) {
    Checkout checkout = Checkout.find();
    new MavenRepository(checkout, Path.of(args[0]), Versions.earlier(checkout))
        .putJars(Kernel.built(checkout, Kernel.LIBRARY), Kernel.built(checkout, Kernel.EXTENSION));
  }

  /** The line by which either kernel learns of the repository of the site at an address. */
  static String magic(String site) {
    return "%mavenRepo soomp " + site + FOLDER;
  }

  static void write(Checkout checkout, Path javadoc, Path folder) {
    List<String> versions = new ArrayList<>(Versions.earlier(checkout));
    versions.add(Version.CURRENT);
    MavenRepository repository = new MavenRepository(checkout, folder, versions);
    repository.putJars(
        Kernel.jar(checkout, Kernel.LIBRARY), Kernel.jar(checkout, Kernel.EXTENSION));
    Path lib = checkout.file("lib/src/main/java");
    Path kernel = checkout.file("kernel/src/main/java");
    byte[] manual = Disk.zip(List.of(javadoc));
    repository.put("lib", "-sources.jar", Disk.zip(List.of(lib)));
    repository.put("lib", "-javadoc.jar", manual);
    repository.put("kernel", "-sources.jar", Disk.zip(List.of(lib, kernel)));
    repository.put("kernel", "-javadoc.jar", manual);
  }

  private void putJars(Path library, Path extension) {
    putPom("parent", Disk.read(checkout.file("pom.xml")));
    putPom("lib", Disk.read(checkout.file("lib/pom.xml")));
    putPom("kernel", KERNEL_POM);
    put("lib", ".jar", Disk.bytes(library));
    put("kernel", ".jar", Disk.bytes(extension));
  }

  private void putPom(String module, String pom) {
    for (String version : versions) {
      put(module, version, ".pom", pom.replace("${revision}", version).getBytes(UTF_8));
    }
  }

  private void put(String module, String ending, byte[] content) {
    versions.forEach(version -> put(module, version, ending, content));
  }

  private void put(String module, String version, String ending, byte[] content) {
    String name = "soomp-" + module;
    Path file = folder.resolve(Path.of("soomp", name, version, name + "-" + version + ending));
    Disk.write(file, content);
    for (String hash : List.of("SHA-1", "MD5")) {
      try {
        String sum = HexFormat.of().formatHex(MessageDigest.getInstance(hash).digest(content));
        Disk.write(Path.of(file + "." + hash.replace("-", "").toLowerCase(Locale.ROOT)), sum);
      } catch (NoSuchAlgorithmException everyJavaHasBoth) {
        throw new AssertionError(everyJavaHasBoth);
      }
    }
  }
}
