package soomp.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.course.experiments.Experiments;
import soomp.course.experiments.TextTable;
import soomp.signal.Parallel;

/** Recomputes the ECG figures of the paper and of the docs. */
@Command(
    name = "tables",
    description = "Recompute the paper's ECG tables, or other figures, on public records.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TablesCommand implements Runnable {
  @Parameters(
      paramLabel = "NAME",
      description = {
        "The paper's tables 1a, 1b, 2 and 3 (all four by default), or:",
        "methods: the three methods at PRDN 2, 5, 10 and 20",
        "ladder: each rung from paper to best",
        "guarantee: the cost of --max-beat-prdn",
        "detector: the detector, before and after compression",
        "leads: two leads together and apart",
        "even: the worst half second of each record",
        "strips: ten seconds of twelve leads, and of one, from LUDB",
        "peers: lossless against FLAC, and --max-error against SZ3"
      })
  private List<String> names = List.of("1a", "1b", "2", "3");

  @Option(
      names = "--records",
      split = ",",
      paramLabel = "RECORD",
      description = "Only these records, separated by commas.")
  private List<String> records = List.of();

  @Option(names = "--threads", paramLabel = "T", description = "One a processor by default.")
  private int threads = Parallel.defaultThreads();

  @Mixin private Output output;

  @Override
  public void run() {
    output.showProgress();
    Experiments experiments = new Experiments(records, threads);
    Map<String, Object> json = new LinkedHashMap<>();
    List<Object> text = new ArrayList<>();
    // Looked up first, so that a slip in the last name does not waste the work on the others.
    var chosen = names.stream().map(experiments::named).toList();
    for (int n = 0; n < names.size(); n++) {
      TextTable table = chosen.get(n).get();
      json.put(names.get(n), table.records());
      text.addAll(List.of("Table " + names.get(n), table));
    }
    output.result(json, Output.paragraphs(text));
  }
}
