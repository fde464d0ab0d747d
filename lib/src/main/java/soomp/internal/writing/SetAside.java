package soomp.internal.writing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Keeps files that are about to be replaced, in a new folder {@code set-aside/N} beside them. They
 * keep their names, and a file of a WFDB record takes the whole record along, so that it opens.
 */
public final class SetAside {
  private static final int NAMES_SHOWN = 6;

  private final Path folder;
  private final int headerBytes;

  /** The folder of the files, absolute and without links; and how much of a header to read. */
  public SetAside(Path folder, int headerBytes) {
    this.headerBytes = headerBytes;
    this.folder = folder;
  }

  /**
   * Keeps files, and says where.
   *
   * @param foreign the files that soomp did not write
   * @param changing all that will get other bytes, soomp's own too
   * @param shown the folder as the user named it
   */
  public String keep(Collection<Path> foreign, Collection<Path> changing, Path shown)
      throws IOException {
    Set<Path> kept = new TreeSet<>(foreign);
    List<Path> orphans = new ArrayList<>();
    for (Path header : headers()) {
      Set<Path> parts = new TreeSet<>();
      addParts(header, parts);
      Path labels = Path.of(header.toString().replaceFirst("...$", "atr"));
      if (!Collections.disjoint(parts, foreign) || foreign.contains(labels)) {
        kept.addAll(parts);
        Stream.of(labels).filter(Files::isRegularFile).forEach(kept::add);
        if (!changing.contains(header) && !Collections.disjoint(parts, changing)) {
          orphans.add(header);
        }
      }
    }
    Path place = newPlace();
    for (Path file : kept) {
      duplicate(file, place.resolve(folder.relativize(file)));
    }
    // Left here, such a header would describe the new samples as if they were the old ones.
    for (Path header : orphans) {
      Files.delete(header);
    }
    return "kept the old %s in %s".formatted(names(kept), shown.resolve(folder.relativize(place)));
  }

  private List<Path> headers() throws IOException {
    List<Path> headers = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder, "*.{hea,HEA}")) {
      all.forEach(headers::add);
    }
    headers.removeIf(header -> !Files.isRegularFile(header));
    return headers;
  }

  /**
   * A header, its signal files and its segments: each line begins with the name of one. The reader
   * of WFDB is of no use here, because a record that it refuses must stay together too.
   */
  private void addParts(Path header, Set<Path> parts) throws IOException {
    if (!parts.add(header) || !Files.isReadable(header)) {
      return;
    }
    for (String name : firstWords(header)) {
      existing(name).forEach(parts::add);
      for (Path segment : existing(name + ".hea").toList()) {
        addParts(segment, parts);
      }
    }
  }

  private List<String> firstWords(Path header) throws IOException {
    try (InputStream in = Files.newInputStream(header)) {
      return new String(in.readNBytes(headerBytes), UTF_8)
          .lines()
          .map(line -> line.replace('\uFEFF', ' ').strip().split("\\s", 2)[0])
          .filter(word -> !word.isEmpty() && !word.startsWith("#"))
          .skip(1)
          .distinct()
          .toList();
    }
  }

  /** The file of this name within the folder; the name may begin with a folder that is no more. */
  private Stream<Path> existing(String name) {
    try {
      return Stream.of(name, name.replaceFirst(".*[/\\\\]", ""))
          .map(it -> folder.resolve(it).normalize())
          .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
          .findFirst()
          .stream();
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }

  /** Making a folder is atomic, so two programs never share one. */
  private Path newPlace() throws IOException {
    Path all = Files.createDirectories(folder.resolve("set-aside"));
    for (int n = 1; ; n++) {
      try {
        return Files.createDirectory(all.resolve(Integer.toString(n)));
      } catch (FileAlreadyExistsException taken) {
        // Try the next number.
      }
    }
  }

  /** A second name for a file takes no time or space; not every file system has them. */
  private static void duplicate(Path file, Path copy) throws IOException {
    Files.createDirectories(copy.resolveSibling(""));
    try {
      Files.createLink(copy, file.toRealPath());
    } catch (IOException | UnsupportedOperationException noLinks) {
      Files.copy(file, copy, COPY_ATTRIBUTES);
    }
  }

  private String names(Set<Path> files) {
    return files.stream()
            .limit(NAMES_SHOWN)
            .map(f -> "" + folder.relativize(f))
            .collect(joining(", "))
        + (files.size() > NAMES_SHOWN ? " and " + (files.size() - NAMES_SHOWN) + " more" : "");
  }
}
