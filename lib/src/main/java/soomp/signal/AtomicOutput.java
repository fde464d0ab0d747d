package soomp.signal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;
import static soomp.signal.SoompException.require;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Writes a file completely or not at all, and never over an input. The bytes go to a hidden file in
 * the same folder, which takes the name of the target only when all went well. Missing folders are
 * made.
 *
 * <pre>{@code
 * AtomicOutput.write(Path.of("100.secg"), Recordings.files(record), out -> out.write(bytes));
 * }</pre>
 */
public final class AtomicOutput {

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes all of it to a buffered stream. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final List<Path> inputs;
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  private AtomicOutput(List<Path> inputs) {
    this.inputs = inputs;
  }

  /** Writes a file, replacing an older one unless that is among the inputs. */
  public static void write(Path target, List<Path> inputs, Content content) {
    together(inputs, output -> output.draft(target, content));
  }

  /** Writes several files, none of which appears unless the work drafts them all; lists them. */
  public static List<Path> together(List<Path> inputs, Consumer<AtomicOutput> work) {
    AtomicOutput output = new AtomicOutput(inputs);
    try {
      work.accept(output);
      return output.commit();
    } finally {
      output.discard();
    }
  }

  /** Throws if {@link #write} would refuse this target, so that long work need not be wasted. */
  public static void check(Path target, List<Path> inputs) {
    if (!Files.exists(target)) {
      return;
    }
    require(Files.isRegularFile(target), "cannot write %s: it is a folder or a device", target);
    try {
      for (Path input : inputs) {
        require(
            !Files.exists(input) || !Files.isSameFile(input, target),
            "will not write %s over the input; choose another name",
            target);
      }
    } catch (IOException e) {
      throw SoompException.cannot("write", target, e);
    }
  }

  /** Writes the hidden twin of a target, afresh if there is one already. */
  public void draft(Path target, Content content) {
    check(target, inputs);
    Path draft =
        drafts.computeIfAbsent(
            target, t -> t.toAbsolutePath().resolveSibling(".soomp-" + UUID.randomUUID()));
    try {
      Path folder = draft.resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      draft.toFile().deleteOnExit();
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
        content.writeTo(out);
      }
      try (FileChannel written = FileChannel.open(draft, WRITE)) {
        written.force(false);
      }
    } catch (IOException e) {
      throw SoompException.cannot("write", target, e);
    }
  }

  /** Gives the drafts their names, in the order in which they were begun. */
  private List<Path> commit() {
    drafts.forEach(
        (target, draft) -> {
          try {
            Files.move(draft, target, ATOMIC_MOVE);
          } catch (IOException e) {
            throw SoompException.cannot("write", target, e);
          }
        });
    return List.copyOf(drafts.keySet());
  }

  /** Removes what was not committed. */
  private void discard() {
    drafts.values().forEach(draft -> draft.toFile().delete());
  }
}
