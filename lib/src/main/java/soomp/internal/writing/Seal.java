package soomp.internal.writing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import soomp.internal.Sha256;

/**
 * The proof that soomp wrote a file: the hash of its bytes, which any edit breaks. It is kept in an
 * extended attribute, so the bytes are those of the format alone. A file system without such
 * attributes gets a small hidden file instead.
 */
final class Seal {
  private static final String ATTRIBUTE = "user:soomp.sha256";

  private Seal() {}

  /** Seals a draft that is about to become the target. */
  static void put(Path draft, Path target) throws IOException {
    byte[] hash = hash(draft);
    try {
      Files.setAttribute(draft, ATTRIBUTE, hash);
    } catch (IOException | UnsupportedOperationException noAttributes) {
      Files.deleteIfExists(beside(target)); // It may be a link to something else.
      Files.write(beside(target), hash);
    }
  }

  /** True if soomp wrote this file, and nobody has changed it since. In doubt, false. */
  static boolean holds(Path file) {
    try {
      return Arrays.equals(read(file), hash(file));
    } catch (IOException noSeal) {
      return false;
    }
  }

  private static byte[] read(Path file) throws IOException {
    try {
      return (byte[]) Files.getAttribute(file, ATTRIBUTE);
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException none) {
      return Files.readAllBytes(beside(file));
    }
  }

  private static Path beside(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".soomp");
  }

  private static byte[] hash(Path file) throws IOException {
    return Sha256.of(file).getBytes(US_ASCII);
  }
}
