package soomp.internal.files;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** File access and file names, with failures in plain words and no checked exceptions. */
public final class Disk {
  private Disk() {}

  public static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
  }

  /** The first bytes of a file; fewer if it is shorter. */
  public static byte[] start(Path file, int count) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(count);
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
  }

  /** All of a file that is expected to be small. */
  public static byte[] all(Path file, int limit) {
    long size = size(file);
    require(size <= limit, "%s has %s bytes; the limit is %s", name(file), size, limit);
    return start(file, limit);
  }

  /** Fills the start of an array with {@code count} bytes from a position in a file. */
  public static byte[] read(Path file, long position, int count, byte[] into) {
    Progress.checkInterrupt();
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      require(
          position + count <= in.length(),
          "%s is cut short: expected at least %s bytes, found %s",
          name(file),
          position + count,
          in.length());
      in.seek(position);
      in.readFully(into, 0, count);
      return into;
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
  }

  public static byte[] read(Path file, long position, int count) {
    return read(file, position, count, new byte[count]);
  }

  /** The file that a header names, which must lie in the header's folder or below it. */
  public static Path namedBy(Path header, String name) {
    Path folder = header.toAbsolutePath().resolveSibling("");
    Path relative = path(name);
    Path file = folder.resolve(relative);
    String outside = "%s names '%s', which lies outside the record's folder";
    require(
        relative.getRoot() == null && !relative.normalize().startsWith(".."),
        outside,
        name(header),
        Text.brief(name));
    require(
        Files.isRegularFile(file),
        "%s names the file '%s', which is missing",
        name(header),
        Text.brief(name));
    try {
      // A record may be linked as a whole, but no single link may lead elsewhere.
      Path real = file.toRealPath();
      require(
          real.startsWith(folder.toRealPath())
              || real.equals(header.toRealPath().resolveSibling(relative)),
          outside,
          name(header),
          Text.brief(name));
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
    return file;
  }

  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new SoompException("'" + Text.brief(text) + "' is no file name: " + e.getReason(), e);
    }
  }

  public static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** The name without its extension. */
  public static String stem(Path file) {
    String name = name(file);
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  /** The extension in lower case, without its dot. */
  public static String extension(Path file) {
    return name(file).substring(stem(file).length()).replace(".", "").toLowerCase(Locale.ROOT);
  }

  /** The file beside this one with another extension. */
  public static Path sibling(Path file, String extension) {
    return file.resolveSibling(stem(file) + "." + extension);
  }
}
