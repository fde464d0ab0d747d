package soomp.cli;

import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import soomp.ecg.PanTompkins;
import soomp.signal.LeadInfo;
import soomp.signal.SampleSource;

/** Prints where the heartbeats of a lead are. */
@Command(
    name = "beats",
    description = "Print the sample index of each R peak in the first lead, or in the one named.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BeatsCommand implements Runnable {
  @Mixin private RecordingInput input;
  @Mixin private Output output;

  @SuppressWarnings("ArrayRecordComponent") // Only ever written as JSON.
  private record Result(String lead, double rate, int[] beats) {}

  @Override
  public void run() {
    SampleSource source = input.open();
    LeadInfo lead = source.leadInfos().get(0);
    int[] beats = PanTompkins.detect(source).samples();
    output.warnings(source.origin());
    output.result(
        new Result(lead.name(), lead.rate(), beats),
        Arrays.stream(beats)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(System.lineSeparator())));
  }
}
