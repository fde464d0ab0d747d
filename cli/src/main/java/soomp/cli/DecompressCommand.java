package soomp.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.ecg.SecgFile;
import soomp.io.Recordings;
import soomp.io.Written;
import soomp.signal.SampleSource;

/** Decodes a compressed recording, or a part of it. */
@Command(name = "decompress", description = "Decode a .secg file to WFDB, EDF, CSV or WAV.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DecompressCommand implements Runnable {
  @Parameters(paramLabel = "IN.secg", description = "The compressed file.")
  private Path path;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "Its extension sets the format: .hea, .edf, .csv or .wav.")
  private Path target;

  @Option(
      names = "--lead",
      paramLabel = "INDEX|NAME",
      description = "Only this lead; indices count from 0. May be repeated.")
  private String[] leads = {};

  @Option(names = "--from", paramLabel = "SECONDS", description = "Decode from this time on.")
  private double from;

  @Option(names = "--to", paramLabel = "SECONDS", description = "Decode up to this time.")
  private double to = Double.POSITIVE_INFINITY;

  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Override
  public void run() {
    output.showProgress();
    SecgFile file = SecgFile.open(path);
    SampleSource chosen = leads.length == 0 ? file : file.select(leads);
    boolean whole = from == 0 && to == Double.POSITIVE_INFINITY;
    Written written =
        Recordings.write(whole ? chosen : chosen.during(from, to), target, List.of(path));
    output.warnings(written.warnings());
    List<String> files = written.files().stream().map(Path::toString).toList();
    output.result(Map.of("files", files), String.join(System.lineSeparator(), files));
  }
}
