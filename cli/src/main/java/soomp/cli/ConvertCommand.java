package soomp.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import soomp.io.Recordings;
import soomp.io.Written;
import soomp.signal.Annotations;
import soomp.signal.Calibration;
import soomp.signal.LeadInfo;
import soomp.signal.Origin;
import soomp.signal.SampleSource;

/** {@code soomp convert}: a recording from one format to another. */
@Command(name = "convert", description = "Write a recording in another format.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ConvertCommand implements Runnable {
  @Mixin private RecordingInput input;
  @Mixin private Output output;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write: .hea (WFDB), .edf, .csv or .wav.")
  private Path target;

  @Option(
      names = "--digital",
      description = "In CSV, write the stored integers instead of physical values.")
  private boolean digital;

  private record Result(List<String> files, List<String> leads, List<String> warnings) {}

  /** A source whose physical values are its stored integers. */
  private record Digital(SampleSource source) implements SampleSource {
    @Override
    public Origin origin() {
      return source.origin();
    }

    @Override
    public List<LeadInfo> leadInfos() {
      return source.leadInfos().stream().map(Digital::uncalibrated).toList();
    }

    private static LeadInfo uncalibrated(LeadInfo lead) {
      Calibration counts = Calibration.adc(1, 0, "adu", lead.calibration().bits());
      return new LeadInfo(lead.name(), lead.rate(), lead.length(), counts);
    }

    @Override
    public int[] read(int lead, int from, int count) {
      return source.read(lead, from, count);
    }

    @Override
    public Annotations annotations() {
      return source.annotations();
    }
  }

  @Override
  public void run() {
    SampleSource source = input.open();
    output.warnings(source.origin());
    // The other formats hold the stored integers anyway, with their calibration.
    boolean csv = target.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
    Written written =
        Recordings.write(digital && csv ? new Digital(source) : source, target, input.files());
    written.warnings().forEach(warning -> output.warn("warning: " + warning));
    List<String> files = written.files().stream().map(Path::toString).toList();
    output.result(
        new Result(
            files,
            source.leadInfos().stream().map(LeadInfo::name).toList(),
            Stream.concat(source.origin().warnings().stream(), written.warnings().stream())
                .toList()),
        Output.oneLine("wrote " + String.join(", ", files)));
  }
}
