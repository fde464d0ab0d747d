package soomp.course.experiments;

import static soomp.course.experiments.Experiments.AT_TEN;
import static soomp.course.experiments.Records.firstLead;
import static soomp.course.experiments.Records.geometricMean;
import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.course.Compressors;
import soomp.datasets.Datasets;
import soomp.ecg.BitBudget.Part;
import soomp.ecg.Compressed;
import soomp.ecg.EcgCodec;
import soomp.linalg.Vectors;
import soomp.signal.Lead;
import soomp.signal.Recording;
import soomp.signal.SampleSource;

/**
 * The tables on what an archive asks for: an even error, twelve leads, and bounds on every sample.
 */
final class ArchiveExperiments {
  private final Records records;

  ArchiveExperiments(Records records) {
    this.records = records;
  }

  /** At PRDN 10: the RMS error of the worst half second, against what the whole lead may have. */
  TextTable even() {
    TextTable table =
        new TextTable("record", "CR", "worst half second", "repairs (%)", "largest error (mV)");
    List<Object[]> rows =
        records.each("Even", records.or(Records.MIT_BIH), ArchiveExperiments::even);
    rows.forEach(table::row);
    return table.row("geometric mean", geometricMean(rows, row -> (Double) row[1]), "", "", "");
  }

  private static Object[] even(String name) {
    Lead lead = firstLead(name);
    Compressed result = AT_TEN.compress(lead);
    double[] errors = lead.values();
    Vectors.addScaled(errors, -1, result.decompress().lead(0).values());
    int window = (int) (lead.rate() / 2);
    double worst =
        IntStream.rangeClosed(0, errors.length - window)
            .mapToDouble(from -> Vectors.dot(errors, from, errors, from, window) / window)
            .max()
            .orElseThrow();
    double mean = Arrays.stream(lead.values()).average().orElseThrow();
    double allowed =
        Arrays.stream(lead.values()).map(x -> Math.pow(0.1 * (x - mean), 2)).sum() / errors.length;
    return new Object[] {
      name,
      result.cr(),
      Math.sqrt(worst / allowed),
      result.budget().percent(Part.REPAIRS),
      result.maxError()
    };
  }

  /** Geometric means of the bytes at PRDN 10. */
  TextTable strips() {
    TextTable table = new TextTable("leads", "wavelet", "best", "header of best (%)");
    for (boolean all : new boolean[] {true, false}) {
      List<double[]> sizes =
          records.each(
              "Strips",
              records.or(Records.STRIPS),
              name -> {
                SampleSource strip = all ? strip(name) : strip(name).lead(0);
                Compressed best = AT_TEN.compress(strip);
                return new double[] {
                  EcgCodec.wavelet().prdn(10).compress(strip).size(),
                  best.size(),
                  best.budget().percent(Part.HEADER)
                };
              });
      table.row(
          all ? "all twelve" : "I alone",
          geometricMean(sizes, s -> s[0]),
          geometricMean(sizes, s -> s[1]),
          geometricMean(sizes, s -> s[2]));
    }
    return table;
  }

  /** Geometric means of the bytes. The peers code each lead by itself. */
  TextTable peers() {
    Compressors peers = new Compressors();
    TextTable table =
        new TextTable(
            "records",
            "largest error (mV)",
            "peer",
            "peer's bytes",
            "our bytes",
            "ours / peer's (%)");
    Map<String, List<Recording>> sets = new LinkedHashMap<>();
    sets.put(
        "MIT-BIH, first leads",
        records.or(Records.MIT_BIH).stream()
            .filter(Datasets.mitBihNames()::contains)
            .map(n -> Recording.of(n, firstLead(n)))
            .toList());
    sets.put(
        "LUDB, twelve leads",
        records.or(Records.STRIPS).stream()
            .filter(n -> !Datasets.mitBihNames().contains(n))
            .map(ArchiveExperiments::strip)
            .toList());
    sets.values().removeIf(List::isEmpty);
    sets.forEach(
        (label, set) -> {
          for (String bound : List.of("0", "0.025", "0.05")) {
            double error = Double.parseDouble(bound);
            EcgCodec codec =
                error == 0 ? EcgCodec.best().lossless() : EcgCodec.best().maxError(error);
            long[] byLead =
                peers.sizes(set.stream().flatMap(r -> r.leads().stream()).toList(), error);
            int leads = byLead.length / set.size();
            double theirs =
                geometricMean(
                    IntStream.range(0, set.size()).boxed().toList(),
                    n -> Arrays.stream(byLead, n * leads, (n + 1) * leads).sum());
            double ours =
                geometricMean(
                    records.each(label, set, r -> checkedSize(codec.compress(r), error)),
                    size -> size);
            table.row(
                label,
                bound,
                error == 0 ? "flac -8" : "SZ3",
                Math.round(theirs),
                Math.round(ours),
                100 * ours / theirs);
          }
        });
    return table;
  }

  private static int checkedSize(Compressed result, double bound) {
    require(result.maxError() <= bound * (1 + 1e-12), "%s breaks its bound", result);
    return result.size();
  }

  private static Recording strip(String name) {
    require(name.matches("\\d{1,3}"), "LUDB has no record '%s'", name);
    return Datasets.ludb(Integer.parseInt(name));
  }
}
