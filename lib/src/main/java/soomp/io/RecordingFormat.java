package soomp.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import soomp.internal.files.Disk;
import soomp.signal.AtomicOutput;
import soomp.signal.Lead;
import soomp.signal.Recording;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;

/**
 * A file format for recordings. After {@link Recordings#register}, every method of {@link
 * Recordings} knows it. The built-in formats have the same interface.
 */
public interface RecordingFormat {
  /** The name of the format, such as "EDF". */
  String name();

  /** The extensions of its files, in lower case and without the dot. It writes the first. */
  List<String> extensions();

  /**
   * Whether a file is of this format. Unless you look at the content, the extension decides.
   *
   * @param start the first 256 bytes, or all of a shorter file
   */
  default boolean recognises(Path file, byte[] start) {
    return extensions().contains(Disk.extension(file));
  }

  /**
   * The recording in a file: a {@link Lead}, a {@link Recording}, or a source that reads on demand.
   *
   * @param rate the sampling rate that the user gave, for a file that states none
   * @throws IOException if the file cannot be read; the user gets it with the name of the file
   */
  SampleSource open(Path file, OptionalDouble rate) throws IOException;

  /**
   * Writes a recording by {@code output.draft(file, out -> …)}, so that the file appears completely
   * or not at all.
   *
   * @param warnings add to it what the format cannot hold exactly
   * @throws SoompException unless it is overridden, since the format is then only read
   */
  default void write(SampleSource source, Path file, AtomicOutput output, List<String> warnings) {
    throw new SoompException("cannot write " + file + ": the format " + name() + " is only read");
  }
}
