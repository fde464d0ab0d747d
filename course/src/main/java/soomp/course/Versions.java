package soomp.course;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.internal.Version;

/** The versions that have been released, and the texts that name the current one. */
final class Versions {
  private static final Pattern NAMED =
      Pattern.compile(
          "(?m)(^version: |soomp-kernel:|soomp-(?=[\\d.]+-py3)|soomp-lib</artifactId>\\s*<version>)"
              + "\\d+\\.\\d+\\.\\d+");

  private Versions() {}

  /** Those before the current one. */
  static List<String> earlier(Checkout checkout) {
    return Disk.read(checkout.file("releases.txt"))
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" ", 2)[0])
        .filter(version -> !version.equals(Version.CURRENT))
        .distinct()
        .toList();
  }

  /** The citation and the pages of the manual that name another version. */
  static List<Path> outdated(Checkout checkout) {
    List<Path> files = new ArrayList<>(Disk.tree(checkout.file("docs")));
    files.removeIf(file -> !file.toString().endsWith(".md"));
    files.addAll(Disk.tree(checkout.file("README.md")));
    files.addAll(Disk.tree(checkout.file("CITATION.cff")));
    files.removeIf(file -> Disk.holds(file, current(file)));
    return files;
  }

  /** Writes the current version into those files, and returns them. */
  static List<Path> update(Checkout checkout) {
    List<Path> files = outdated(checkout);
    files.forEach(file -> Disk.write(file, current(file)));
    return files;
  }

  private static String current(Path file) {
    return NAMED.matcher(Disk.read(file)).replaceAll(named -> "$1" + Version.CURRENT);
  }
}
