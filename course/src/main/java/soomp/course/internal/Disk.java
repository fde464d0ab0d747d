package soomp.course.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import soomp.signal.AtomicOutput;
import soomp.signal.SoompException;

/** Files, with errors that name them. */
public final class Disk {
  public static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  private Disk() {}

  /** Work that can fail for the file's sake. */
  public interface Work<T> {
    T run() throws IOException;
  }

  public static <T> T attempt(String verb, Path file, Work<T> work) {
    try {
      return work.run();
    } catch (IOException e) {
      throw SoompException.cannot(verb, file, e);
    }
  }

  public static String read(Path file) {
    return attempt("read", file, () -> Files.readString(file));
  }

  public static byte[] bytes(Path file) {
    return attempt("read", file, () -> Files.readAllBytes(file));
  }

  /** A text in the jar, by its name beside the course's classes, or its whole path. */
  public static String resource(String name) {
    return new String(resourceBytes(name), UTF_8);
  }

  public static byte[] resourceBytes(String resource) {
    return attempt(
        "read",
        Path.of(resource),
        () -> {
          try (InputStream in =
              Disk.class.getResourceAsStream(
                  resource.startsWith("/") ? resource : "/soomp/course/" + resource)) {
            if (in == null) {
              throw new FileNotFoundException("it is not in the jar");
            }
            return in.readAllBytes();
          }
        });
  }

  /** True if the file exists and holds this text. */
  public static boolean holds(Path file, String text) {
    return Files.isRegularFile(file) && read(file).equals(text);
  }

  /** Writes a file that is known to be ours, unless it holds this text already. */
  public static void write(Path file, String text) {
    if (!holds(file, text)) {
      replace(file, draft -> Files.writeString(draft, text));
    }
  }

  public static void write(Path file, byte[] bytes) {
    replace(file, draft -> Files.write(draft, bytes));
  }

  /** Copies to a file that is known to be ours. */
  public static void copy(Path from, Path to) {
    replace(to, draft -> Files.copy(from, draft));
  }

  /** Writes where the user's files may be: one that soomp did not write is set aside. */
  public static void publish(Path file, String text) {
    if (!holds(file, text)) {
      AtomicOutput.write(file, List.of(), out -> out.write(text.getBytes(UTF_8)));
    }
  }

  /** Publishes in one folder those files of another that it lacks, or has with other bytes. */
  public static List<Path> publishAll(Path from, Path to) {
    List<Path> files =
        files(from).stream()
            .filter(file -> !isCopy(to.resolve(from.relativize(file)), file))
            .toList();
    return AtomicOutput.together(
        List.of(),
        output ->
            files.forEach(
                file ->
                    output.draft(to.resolve(from.relativize(file)), out -> Files.copy(file, out))));
  }

  private static boolean isCopy(Path copy, Path file) {
    return Files.isRegularFile(copy) && attempt("read", copy, () -> Files.mismatch(copy, file) < 0);
  }

  /** The files in a folder, and in its folders. */
  public static List<Path> files(Path top) {
    return tree(top).stream().filter(Files::isRegularFile).toList();
  }

  /** The way from a folder to a file in it, with slashes on any system. */
  public static String within(Path top, Path file) {
    return top.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** The files of some folders. All bear one date, so that the same files give the same bytes. */
  public static byte[] zip(List<Path> folders) {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    return attempt(
        "pack",
        folders.get(0),
        () -> {
          try (ZipOutputStream zip = new ZipOutputStream(archive)) {
            for (Path top : folders) {
              for (Path file : files(top)) {
                ZipEntry entry = new ZipEntry(within(top, file));
                entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                Files.copy(file, zip);
              }
            }
          }
          return archive.toByteArray();
        });
  }

  public static Path temporaryFolder() {
    return attempt("write in", TEMPORARY, () -> Files.createTempDirectory("soomp"));
  }

  /** Lends a temporary folder. */
  public static <T> T inTemporaryFolder(Function<Path, T> work) {
    Path folder = temporaryFolder();
    try {
      return work.apply(folder);
    } finally {
      delete(folder);
    }
  }

  private interface Filling {
    void fill(Path draft) throws IOException;
  }

  /** By renaming, so that a program which has the old file open keeps it. */
  private static void replace(Path file, Filling filling) {
    Path draft = folder(file.toAbsolutePath().resolveSibling("")).resolve("." + UUID.randomUUID());
    attempt(
        "write",
        file,
        () -> {
          filling.fill(draft);
          return Files.move(draft, file, ATOMIC_MOVE);
        });
  }

  public static Path folder(Path folder) {
    return attempt("make the folder", folder, () -> Files.createDirectories(folder));
  }

  /** What is in a folder, by name. */
  public static List<Path> list(Path folder) {
    return attempt(
        "list",
        folder,
        () -> {
          try (Stream<Path> all = Files.list(folder)) {
            return all.sorted().toList();
          }
        });
  }

  /** A file or folder with all that is in it, each folder before its contents. */
  public static List<Path> tree(Path top) {
    return attempt(
        "list",
        top,
        () -> {
          try (Stream<Path> all = Files.exists(top) ? Files.walk(top) : Stream.empty()) {
            return all.sorted().toList();
          }
        });
  }

  public static void delete(Path top) {
    tree(top).stream()
        .sorted(Comparator.reverseOrder())
        .forEach(path -> attempt("delete", path, () -> Files.deleteIfExists(path)));
  }
}
