package soomp.course;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The library and the extension as a Maven repository, which any static host can serve. */
final class MavenRepository {
  /** Its folder within the site. */
  static final String FOLDER = "maven";

  /** Every notebook names this version, so each site must offer it, whatever other it has. */
  private static final String VERSION = "0.1.0";

  /** The jar holds all that it needs, so a kernel has nothing more to look for. */
  private static final String KERNEL_POM =
      """
      <project xmlns="http://maven.apache.org/POM/4.0.0">
        <modelVersion>4.0.0</modelVersion>
        <groupId>soomp</groupId>
        <artifactId>soomp-kernel</artifactId>
        <version>%s</version>
      </project>
      """;

  private final Path folder;

  private MavenRepository(Path folder) {
    this.folder = folder;
  }

  /** The line by which either kernel learns of the repository of the site at an address. */
  static String magic(String site) {
    require(
        site.matches("https?://[\\w\\[][\\w.:\\[\\]-]*(/[\\w.~%+@/-]*)?"),
        "the site's address must be like https://example.org/course, not '%s'",
        site);
    return "%mavenRepo soomp " + site.replaceFirst("/*$", "/") + FOLDER;
  }

  static void write(Checkout checkout, Path javadoc, Path folder) {
    MavenRepository repository = new MavenRepository(folder);
    Path lib = checkout.file("lib/src/main/java");
    Path kernel = checkout.file("kernel/src/main/java");
    byte[] manual = zip(List.of(javadoc));
    repository.put("parent", ".pom", Disk.bytes(checkout.file("pom.xml")));
    repository.put("lib", ".pom", Disk.bytes(checkout.file("lib/pom.xml")));
    repository.put("lib", ".jar", Disk.bytes(checkout.own(Kernel.LIBRARY)));
    repository.put("lib", "-sources.jar", zip(List.of(lib)));
    repository.put("lib", "-javadoc.jar", manual);
    repository.put("kernel", ".pom", KERNEL_POM.formatted(VERSION).getBytes(UTF_8));
    repository.put("kernel", ".jar", Disk.bytes(checkout.own(Kernel.EXTENSION)));
    repository.put("kernel", "-sources.jar", zip(List.of(lib, kernel)));
    repository.put("kernel", "-javadoc.jar", manual);
  }

  private void put(String module, String ending, byte[] content) {
    Path home = Disk.folder(folder.resolve("soomp/soomp-" + module + "/" + VERSION));
    Path file = home.resolve("soomp-" + module + "-" + VERSION + ending);
    Disk.attempt("write", file, () -> Files.write(file, content));
    for (String hash : List.of("SHA-1", "MD5")) {
      try {
        String sum = HexFormat.of().formatHex(MessageDigest.getInstance(hash).digest(content));
        Disk.write(Path.of(file + "." + hash.replace("-", "").toLowerCase(Locale.ROOT)), sum);
      } catch (NoSuchAlgorithmException everyJavaHasBoth) {
        throw new AssertionError(everyJavaHasBoth);
      }
    }
  }

  /** The files of some folders. All bear one date, so that the same files give the same bytes. */
  private static byte[] zip(List<Path> folders) {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    return Disk.attempt(
        "pack",
        folders.get(0),
        () -> {
          try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Path top : folders) {
              for (Path file : Disk.tree(top).stream().filter(Files::isRegularFile).toList()) {
                ZipEntry entry =
                    new ZipEntry(top.relativize(file).toString().replace(File.separatorChar, '/'));
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                Files.copy(file, zip);
              }
            }
          }
          return archive.toByteArray();
        });
  }
}
