package soomp.cli;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import soomp.ecg.PanTompkins;
import soomp.internal.Warnings;
import soomp.signal.LeadInfo;
import soomp.signal.SampleSource;

/** Prints where the heartbeats of a lead are. */
@Command(
    name = "beats",
    description =
        "Print the sample index of each R peak in the first lead that has any, or in the one named.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BeatsCommand implements Runnable {
  @Mixin private RecordingInput input;
  @Mixin private Output output;

  @SuppressWarnings("ArrayRecordComponent") // Only ever written as JSON.
  private record Result(String lead, double rate, int[] beats) {}

  @Override
  public void run() {
    SampleSource source = input.open();
    output.warnings(source.origin());
    Result result = firstWithBeats(source, input.namesLeads() ? 1 : source.leadInfos().size());
    output.result(
        result,
        Arrays.stream(result.beats())
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(System.lineSeparator())));
  }

  private Result firstWithBeats(SampleSource source, int leads) {
    Result first = detect(source, 0);
    if (first.beats().length > 0 || leads == 1) {
      return first;
    }
    // One line says what became of the other leads, not one for each.
    Consumer<String> listener = Warnings.reportTo(warning -> {});
    try {
      for (int lead = 1; lead < leads; lead++) {
        Result other = detect(source, lead);
        if (other.beats().length > 0) {
          listener.accept(
              "took lead %d, %s, the first that has beats".formatted(lead, other.lead()));
          return other;
        }
      }
    } finally {
      Warnings.reportTo(listener);
    }
    listener.accept("no other lead has beats either");
    return first;
  }

  private static Result detect(SampleSource source, int lead) {
    LeadInfo info = source.leadInfos().get(lead);
    return new Result(
        info.name(), info.rate(), PanTompkins.detect(source.select("" + lead)).samples());
  }
}
