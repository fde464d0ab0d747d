package soomp.course.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import soomp.internal.Version;

/**
 * soomp as pip has installed it.
 *
 * @param home the folder of the Python package
 */
public record Wheel(Path home, Python python) {
  public static final String FILE = "soomp-" + Version.CURRENT + "-py3-none-any.whl";

  /** The installation that started this program; nothing in a clone. */
  public static Optional<Wheel> running() {
    return Optional.ofNullable(System.getProperty("soomp.package"))
        .map(
            home ->
                new Wheel(Path.of(home), new Python(Path.of(System.getProperty("soomp.python")))));
  }

  /** Packs the jars that a clone has built, into a folder. */
  public static void build(Checkout checkout, Python python, Path folder, boolean solutions) {
    Checkout.say("making the wheel");
    python
        .module(checkout.root(), "hatchling", "build", "--target=wheel", "--directory=" + folder)
        .env("SOOMP_JARS", checkout.own(""))
        .env("SOOMP_NO_SOLUTIONS", solutions ? "" : "1")
        .env("SOOMP_CLI_JAR", Checkout.program())
        .env("JAVA_HOME", System.getProperty("java.home"))
        .quietly("the wheel could not be made");
  }

  /**
   * Copies the course. A file that is there gives way only if it is a notebook of ours in which
   * nobody has worked.
   */
  public void copyCourse(Path folder) {
    Path course = home.resolve("notebooks");
    int copied = 0;
    for (Path file : Disk.files(course)) {
      Path name = course.relativize(file);
      String ours = Disk.read(file);
      Path target = folder.resolve(name);
      String theirs = Files.isRegularFile(target) ? new String(Disk.bytes(target), UTF_8) : "";
      if (NotebookFile.seal(theirs).equals(NotebookFile.seal(ours))) {
        continue;
      }
      if (Files.exists(target, NOFOLLOW_LINKS)
          && (Files.isSymbolicLink(target) || NotebookFile.isEdited(theirs))) {
        Checkout.say("kept your " + name + "; to get this version's, rename yours and start again");
      } else {
        Disk.write(target, ours.getBytes(UTF_8));
        retireFormer(target);
        copied++;
      }
    }
    if (copied > 0) {
      Checkout.say(
          "copied " + copied + (copied == 1 ? " notebook to " : " notebooks to ") + folder);
    }
  }

  /** The same notebook under its former name goes, unless somebody has worked in it. */
  private static void retireFormer(Path notebook) {
    String name = notebook.toFile().getName();
    Optional<Path> former =
        FormerNames.of(name.replace(".ipynb", ""))
            .map(it -> notebook.resolveSibling(it + ".ipynb"))
            .filter(it -> Files.isRegularFile(it, NOFOLLOW_LINKS));
    if (former.isEmpty()) {
      return;
    }
    if (NotebookFile.isEdited(new String(Disk.bytes(former.get()), UTF_8))) {
      Checkout.say("kept your " + former.get().getFileName() + "; that lesson is now " + name);
    } else {
      Disk.delete(former.get());
    }
  }
}
