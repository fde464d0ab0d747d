package soomp.io;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import soomp.signal.Recording;
import soomp.signal.SampleSource;

/** Reads and writes recordings. */
public final class Recordings {
  private Recordings() {}

  /** Reads a recording into memory. */
  public static Recording read(Path file) {
    return open(file).load();
  }

  /** Reads a recording into memory. */
  public static Recording read(String file) {
    return read(Disk.path(file));
  }

  /** Opens a recording to be read a stretch at a time. */
  public static SampleSource open(Path file) {
    return WfdbReader.open(locate(file));
  }

  /** Opens a recording, with the rate for text that states none. */
  public static SampleSource open(Path file, double rate) {
    return open(file);
  }

  /** Every file that a recording is made of. */
  public static List<Path> files(Path file) {
    return WfdbReader.files(WfdbHeader.read(locate(file)));
  }

  /** The recordings in a folder. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> Disk.extension(file).equals("hea")).sorted().toList();
    } catch (IOException e) {
      throw Disk.failure("list", folder, e);
    }
  }

  /** Writes a recording in the format of the file's extension. */
  public static Written write(SampleSource source, Path file) {
    return write(source, file, source instanceof FileSource opened ? opened.files() : List.of());
  }

  /** Writes a recording, but over none of these inputs. */
  public static Written write(SampleSource source, Path file, List<Path> inputs) {
    require(Disk.extension(file).equals("hea"), "cannot write %s: name it .hea", file);
    AtomicOutput.check(file, inputs);
    AtomicOutput output = new AtomicOutput(inputs);
    List<String> warnings = new ArrayList<>();
    try {
      WfdbWriter.write(source, file, output, warnings);
      return new Written(output.commit(), warnings);
    } finally {
      output.discard();
    }
  }

  private static Path locate(Path file) {
    return Disk.sibling(file, "hea");
  }
}
