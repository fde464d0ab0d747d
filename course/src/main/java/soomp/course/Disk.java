package soomp.course;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import soomp.signal.AtomicOutput;
import soomp.signal.SoompException;

/** Files, with errors that name them. */
final class Disk {
  static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  private Disk() {}

  /** Work that can fail for the file's sake. */
  interface Work<T> {
    T run() throws IOException;
  }

  static <T> T attempt(String verb, Path file, Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw SoompException.cannot(verb, file, e);
    }
  }

  static String read(Path file) {
    return attempt("read", file, () -> Files.readString(file));
  }

  /** True if the file exists and holds this text. */
  static boolean holds(Path file, String text) {
    return Files.isRegularFile(file) && read(file).equals(text);
  }

  /** Writes the file, unless it holds this text already. */
  static void write(Path file, String text) {
    if (!holds(file, text)) {
      write(file, out -> out.write(text.getBytes(UTF_8)));
    }
  }

  static void write(Path file, AtomicOutput.Content content) {
    folder(file.toAbsolutePath().resolveSibling(""));
    AtomicOutput.write(file, List.of(), content);
  }

  static void copy(Path from, Path to) {
    write(to, out -> Files.copy(from, out));
  }

  static Path folder(Path folder) {
    return attempt("make the folder", folder, () -> Files.createDirectories(folder));
  }

  /** A file or folder with all that is in it, each folder before its contents. */
  static List<Path> tree(Path top) {
    return attempt(
        "list",
        top,
        () -> {
          try (Stream<Path> all = Files.exists(top) ? Files.walk(top) : Stream.empty()) {
            return all.sorted().toList();
          }
        });
  }

  static void delete(Path top) {
    tree(top).stream()
        .sorted(Comparator.reverseOrder())
        .forEach(path -> attempt("delete", path, () -> Files.deleteIfExists(path)));
  }
}
