package soomp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.ecg.BeatError;
import soomp.ecg.BeatTypeError;
import soomp.ecg.Compressed;

/** What {@code compress} says of one recording. The names of the fields are the keys in JSON. */
record CompressReport(
    String input,
    String output,
    String method,
    boolean synthetic,
    int bytes,
    double cr,
    String crBasis,
    double prdn,
    List<LeadPrdn> leads,
    Map<String, Long> bits,
    List<BeatError> worstBeats,
    List<BeatTypeError> beatTypes) {
  private static final int WORST_BEATS = 5;

  record LeadPrdn(String name, double prdn) {}

  static CompressReport of(Path input, Path output, Compressed result) {
    var infos = result.source().leadInfos();
    return new CompressReport(
        input.toString(),
        output.toString(),
        result.file().method(),
        result.source().origin().synthetic(),
        result.size(),
        result.cr(),
        result.file().crBasis(),
        result.prdn(),
        IntStream.range(0, infos.size())
            .mapToObj(lead -> new LeadPrdn(infos.get(lead).name(), result.prdn(lead)))
            .toList(),
        InfoCommand.bits(result.budget()),
        result.worstBeats(WORST_BEATS),
        result.beatTypes());
  }

  double worstBeat() {
    return worstBeats.isEmpty() ? Double.NaN : worstBeats.get(0).prdn();
  }

  String text() {
    List<Object> parts = new ArrayList<>();
    parts.add(
        Output.oneLine(
            String.format(
                Locale.ROOT,
                "%s%s: %d bytes by %s, CR %.2f against %s",
                output,
                synthetic ? " (synthetic)" : "",
                bytes,
                method,
                cr,
                crBasis)));
    TextTable byLead = new TextTable("lead", "PRDN");
    leads.forEach(lead -> byLead.row(lead.name(), lead.prdn()));
    parts.add(byLead);
    if (!worstBeats.isEmpty()) {
      TextTable worst = new TextTable("worst beats: lead", "time (s)", "label", "prdn");
      worstBeats.forEach(
          b -> worst.row(leads.get(b.lead()).name(), b.seconds(), b.label(), b.prdn()));
      parts.add(worst);
    }
    if (!beatTypes.isEmpty()) {
      TextTable types = new TextTable("type of beat", "beats", "mean prdn", "worst prdn");
      beatTypes.forEach(t -> types.row(t.label(), t.count(), t.meanPrdn(), t.worstPrdn()));
      parts.add(types);
    }
    return Output.paragraphs(parts);
  }
}
