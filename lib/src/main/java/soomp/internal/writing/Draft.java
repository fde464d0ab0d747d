package soomp.internal.writing;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/**
 * The hidden twin of a file that is being written.
 *
 * @param target the file, in a folder that is absolute and without links
 */
public record Draft(Path target, Path twin) {
  /** What lies at the target, compared with the draft. */
  public enum Old {
    /** Nothing, or soomp's own output. */
    OURS,
    /** Somebody else's file with the same bytes, which are therefore not lost. */
    SAME,
    /** Somebody else's file with other bytes. */
    FOREIGN
  }

  /** Makes the folder of the target, if it is missing. */
  public static Draft of(Path target) throws IOException {
    Path folder = target.toAbsolutePath().resolveSibling("");
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    folder = folder.toRealPath();
    Path twin = folder.resolve(".soomp-" + UUID.randomUUID());
    twin.toFile().deleteOnExit();
    // The real name of a file may differ in case from the one that was given.
    boolean plain = Files.exists(target) && !Files.isSymbolicLink(target);
    return new Draft(plain ? target.toRealPath() : folder.resolve(target.getFileName()), twin);
  }

  /** What goes into the file. */
  @FunctionalInterface
  public interface Filling {
    void writeTo(OutputStream out) throws IOException;
  }

  public void write(Filling content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(twin), 1 << 16)) {
      takePermissions(Set.of(OWNER_READ, OWNER_WRITE)); // Before the first byte is there to see.
      content.writeTo(out);
    }
    try (FileChannel written = FileChannel.open(twin, WRITE)) {
      written.force(false);
    }
  }

  public Old old() throws IOException {
    if (!Files.exists(target) || Seal.holds(target)) {
      return Old.OURS;
    }
    return changes() ? Old.FOREIGN : Old.SAME;
  }

  /** True if the target exists, and is to get other bytes. */
  public boolean changes() throws IOException {
    return Files.exists(target) && !(Files.isReadable(target) && Files.mismatch(target, twin) < 0);
  }

  /** Takes the name of the target. Bytes that are somebody else's too are not sealed as ours. */
  public void commit(Old old) throws IOException {
    if (old != Old.SAME) {
      Seal.put(twin, target);
    }
    takePermissions(Set.of());
    Files.move(twin, target, ATOMIC_MOVE);
  }

  /** A private file stays private when it is replaced. */
  private void takePermissions(Set<PosixFilePermission> more) throws IOException {
    boolean posix = target.getFileSystem().supportedFileAttributeViews().contains("posix");
    if (posix && Files.exists(target)) {
      Set<PosixFilePermission> wanted = new HashSet<>(Files.getPosixFilePermissions(target));
      wanted.addAll(more);
      // FAT has one mode for all files, and refuses to set it.
      if (!wanted.equals(Files.getPosixFilePermissions(twin))) {
        Files.setPosixFilePermissions(twin, wanted);
      }
    }
  }

  /** Removes the twin, unless it was committed. */
  public void discard() {
    twin.toFile().delete();
  }
}
