package soomp.course.internal.marking;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import soomp.course.internal.Disk;

/** The notebooks in a folder or a zip, and in the zips that students have put in there. */
final class Inbox {
  static final int MOST_MEGABYTES = 200;
  private static final int MOST_NOTEBOOKS = 5000;
  private static final int DEEPEST_ZIP = 2;

  /** What Jupyter, macOS and Windows leave beside a file. */
  private static final String LITTER =
      "(?si)(.*/)?(\\.ipynb_checkpoints/.*|__MACOSX/.*|\\.git/.*|\\._.*|\\.DS_Store|Thumbs\\.db)";

  final List<Submission> notebooks = new ArrayList<>();

  /** The names of the files that are no notebooks. */
  final List<String> others = new ArrayList<>();

  private interface Opener {
    InputStream open() throws IOException;
  }

  private Inbox() {}

  static Inbox of(Path place) {
    require(Files.exists(place), "there is no folder or zip %s", place);
    Inbox inbox = new Inbox();
    if (Files.isDirectory(place)) {
      Path top = Disk.attempt("read", place, place::toRealPath);
      Disk.tree(top).stream()
          .filter(file -> !Files.isDirectory(file))
          .forEach(
              file ->
                  inbox.take(
                      top.relativize(file)
                          .toString()
                          .replace(top.getFileSystem().getSeparator(), "/"),
                      file));
    } else if (isNotebook(place.toString())) {
      inbox.take(place.toFile().getName(), place);
    } else {
      Disk.attempt("read the zip", place, () -> inbox.unpack(place, "", 1));
    }
    inbox.notebooks.sort(Comparator.comparing(Submission::file));
    return inbox;
  }

  private void take(String name, Path file) {
    take(
        name,
        () -> {
          if (!Files.isRegularFile(file)) {
            throw new IOException("it is no plain file");
          }
          return Files.newInputStream(file);
        },
        0);
  }

  private void take(String name, Opener opener, int depth) {
    boolean isZip = name.matches("(?si).*\\.zip") && depth < DEEPEST_ZIP;
    if (name.matches(LITTER)) {
      return;
    } else if (!isZip && !isNotebook(name)) {
      others.add(name);
      return;
    }
    require(notebooks.size() < MOST_NOTEBOOKS, "there are more than %s notebooks", MOST_NOTEBOOKS);
    try (InputStream in = opener.open()) {
      byte[] bytes = in.readNBytes(MOST_MEGABYTES << 20);
      if (in.read() >= 0) {
        notebooks.add(Submission.unreadable(name, "it has more than " + MOST_MEGABYTES + " MB"));
      } else if (isZip) {
        unpack(bytes, name + "/", depth + 1);
      } else {
        notebooks.add(Submission.parse(name, bytes));
      }
    } catch (IOException e) {
      notebooks.add(Submission.unreadable(name, String.valueOf(e.getMessage())));
    }
  }

  private void unpack(byte[] zip, String prefix, int depth) throws IOException {
    Path copy = Files.createTempFile("soomp", ".zip");
    try {
      unpack(Files.write(copy, zip), prefix, depth);
    } finally {
      Files.delete(copy);
    }
  }

  /** Reads the entries where they are: no name in a zip is ever used as a path. */
  private Inbox unpack(Path file, String prefix, int depth) throws IOException {
    try (ZipFile zip = open(file)) {
      for (ZipEntry entry : zip.stream().filter(it -> !it.isDirectory()).toList()) {
        take(prefix + entry.getName(), () -> zip.getInputStream(entry), depth);
      }
    }
    return this;
  }

  private static ZipFile open(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile());
    } catch (ZipException notUtf8) {
      return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }
  }

  /** A browser may have added an ending. */
  private static boolean isNotebook(String name) {
    return name.matches("(?si).*\\.ipynb(\\.txt|\\.json)?");
  }
}
