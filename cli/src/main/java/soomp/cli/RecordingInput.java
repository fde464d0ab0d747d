package soomp.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.io.Recordings;
import soomp.signal.SampleSource;

/** The arguments of every command that takes a recording. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RecordingInput {
  @Parameters(
      index = "0",
      paramLabel = "RECORDING",
      description = "WFDB, EDF, CSV or text, MATLAB, NumPy, .secg, or sound in any format.")
  private Path path;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate of a file that states none.")
  private @Nullable Double rate;

  @Option(
      names = "--lead",
      paramLabel = "INDEX|NAME",
      description = "Only this lead or channel; indices count from 0. May be repeated.")
  private String[] leads = {};

  /** The path as it was given. */
  Path path() {
    return path;
  }

  /** True if the user has chosen leads. */
  boolean namesLeads() {
    return leads.length > 0;
  }

  /** Every file of the recording, which no output may replace. */
  List<Path> files() {
    return Recordings.files(path);
  }

  /** The chosen leads of the recording, or all. */
  SampleSource open() {
    return open(path);
  }

  /** The same for another file, such as one in the folder that was given. */
  SampleSource open(Path file) {
    SampleSource all = rate == null ? Recordings.open(file) : Recordings.open(file, rate);
    return leads.length == 0 ? all : all.select(leads);
  }
}
