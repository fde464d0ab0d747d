package soomp.course.experiments;

import static soomp.course.experiments.Records.firstLead;
import static soomp.course.experiments.Records.geometricMean;
import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import soomp.datasets.Datasets;
import soomp.ecg.BitBudget.Part;
import soomp.ecg.Compressed;
import soomp.ecg.DetectionScore;
import soomp.ecg.EcgCodec;
import soomp.ecg.PanTompkins;
import soomp.ecg.PublishedResult;
import soomp.ecg.Rung;
import soomp.ecg.SecgFile;
import soomp.signal.Lead;
import soomp.signal.Recording;
import soomp.signal.SoompException;

/** The measurements behind {@code soomp tables}. All are of whole files. */
public final class Experiments {
  private static final List<String> ECTOPIC = List.of("119", "208", "213");
  static final EcgCodec AT_TEN = EcgCodec.best().prdn(10);

  private final Records records;

  /** On these records, or with none on the usual ones. */
  public Experiments(List<String> chosen, int threads) {
    records = new Records(chosen, Workers.within(threads));
  }

  /** The work that makes a table. */
  public Supplier<TextTable> named(String name) {
    return switch (name) {
      case "1a", "1b", "2", "3" -> () -> published(name);
      case "methods" -> this::methods;
      case "ladder" -> this::ladder;
      case "guarantee" -> this::guarantee;
      case "detector" -> this::detector;
      case "leads" -> this::leads;
      case "even" -> new ArchiveExperiments(records)::even;
      case "strips" -> new ArchiveExperiments(records)::strips;
      case "peers" -> new ArchiveExperiments(records)::peers;
      default -> throw new SoompException("there is no table '" + name + "'; see tables --help");
    };
  }

  private TextTable published(String name) {
    List<PublishedResult> rows =
        PublishedResult.table(name).stream()
            .filter(row -> records.chosen().isEmpty() || records.chosen().contains(row.record()))
            .toList();
    require(!rows.isEmpty(), "table %s has none of the records %s", name, records.chosen());
    TextTable table =
        new TextTable(
            "record",
            "PRDN",
            "published other",
            "published wavelet",
            "published SOOMP",
            "wavelet",
            "paper",
            "best",
            "PRDN of paper",
            "PRDN of best");
    records.each("Table " + name, rows, Experiments::recompute).forEach(table::row);
    return table.meanRow();
  }

  private static Object[] recompute(PublishedResult row) {
    Lead lead = firstLead(row.record());
    Compressed paper = EcgCodec.paper().prdn(row.prdn()).compress(lead);
    Compressed best = EcgCodec.best().prdn(row.prdn()).compress(lead);
    double wavelet = EcgCodec.wavelet().prdn(row.prdn()).compress(lead).cr();
    return new Object[] {
      row.record(),
      row.prdn(),
      row.otherCr(),
      row.waveletCr(),
      row.soompCr(),
      wavelet,
      paper.cr(),
      best.cr(),
      paper.prdn(),
      best.prdn()
    };
  }

  /** Geometric means of the CR, and the least that best gains on any record over either rival. */
  private TextTable methods() {
    TextTable table = new TextTable("PRDN", "wavelet", "paper", "best", "least gain of best");
    List<EcgCodec> codecs = List.of(EcgCodec.wavelet(), EcgCodec.paper(), EcgCodec.best());
    for (int prdn : new int[] {2, 5, 10, 20}) {
      List<double[]> crs =
          records.each(
              "PRDN " + prdn,
              records.or(Records.MIT_BIH),
              name -> {
                Lead lead = firstLead(name);
                return codecs.stream().mapToDouble(c -> c.prdn(prdn).compress(lead).cr()).toArray();
              });
      table.row(
          prdn,
          geometricMean(crs, cr -> cr[0]),
          geometricMean(crs, cr -> cr[1]),
          geometricMean(crs, cr -> cr[2]),
          crs.stream().mapToDouble(cr -> cr[2] / Math.max(cr[0], cr[1])).min().orElseThrow());
    }
    return table;
  }

  /** At PRDN 10: the geometric mean of the CR, and the mean bytes of each part. */
  private TextTable ladder() {
    List<Part> parts =
        List.of(
            Part.HEADER, Part.TIMING, Part.BASIS, Part.COEFFICIENTS, Part.WAVELET, Part.REPAIRS);
    List<String> columns = new ArrayList<>(List.of("rung", "CR"));
    parts.forEach(part -> columns.add(part.label()));
    TextTable table = new TextTable(columns.toArray(String[]::new));
    List<Rung> rungs = List.of(Rung.values());
    for (int height = 0; height <= rungs.size(); height++) {
      EcgCodec codec = EcgCodec.paper().with(Arrays.copyOf(Rung.values(), height)).prdn(10);
      String label = height == 0 ? "paper" : "+ " + rungs.get(height - 1).label();
      List<SecgFile> files =
          records.each(
              label, records.or(Records.MIT_BIH), n -> codec.compress(firstLead(n)).file());
      var budgets = files.stream().map(SecgFile::budget).toList();
      List<Object> row = new ArrayList<>(List.of(label, geometricMean(files, SecgFile::cr)));
      for (Part part : parts) {
        row.add(budgets.stream().mapToLong(b -> b.bits(part)).sum() / Byte.SIZE / files.size());
      }
      table.row(row.toArray());
    }
    return table;
  }

  /** PRDN 10, without and with a bound of 20 on every beat. */
  private TextTable guarantee() {
    TextTable table =
        new TextTable(
            "record",
            "CR",
            "worst beat",
            "beats above 20",
            "bounded CR",
            "bounded worst beat",
            "more bytes (%)");
    records.each("Guarantee", records.or(ECTOPIC), Experiments::guarantee).forEach(table::row);
    return table;
  }

  private static Object[] guarantee(String name) {
    Lead lead = firstLead(name);
    Compressed free = AT_TEN.compress(lead);
    Compressed bounded = AT_TEN.maxBeatPrdn(20).compress(lead);
    return new Object[] {
      name,
      free.cr(),
      free.worstBeats(1).get(0).prdn(),
      free.beats().stream().filter(beat -> beat.prdn() > 20).count(),
      bounded.cr(),
      bounded.worstBeats(1).get(0).prdn(),
      100.0 * bounded.size() / free.size() - 100
    };
  }

  private TextTable detector() {
    List<List<DetectionScore>> scores =
        records.each("Detector", records.or(Records.MIT_BIH), Experiments::scores);
    TextTable table =
        new TextTable("signal", "sensitivity", "predictivity", "matched", "missed", "invented");
    for (int n : new int[] {0, 1}) {
      DetectionScore all =
          scores.stream().map(s -> s.get(n)).reduce(DetectionScore::plus).orElseThrow();
      String signal = n == 0 ? "original" : "decoded from PRDN 10";
      table.row(
          signal,
          all.sensitivity(),
          all.predictivity(),
          all.matched(),
          all.missed(),
          all.invented());
    }
    return table;
  }

  private static List<DetectionScore> scores(String name) {
    Lead lead = firstLead(name);
    return List.of(
        DetectionScore.of(PanTompkins.detect(lead), lead.annotations()),
        DetectionScore.of(PanTompkins.detect(AT_TEN.compress(lead).file()), lead.annotations()));
  }

  /** Bytes at PRDN 10. */
  private TextTable leads() {
    TextTable table = new TextTable("record", "together", "apart", "saved (%)");
    records.each("Leads", records.or(Records.MIT_BIH), Experiments::leads).forEach(table::row);
    return table.meanRow();
  }

  private static Object[] leads(String name) {
    Recording both = Datasets.mitBih(name);
    int together = AT_TEN.compress(both).size();
    int apart = both.leads().stream().mapToInt(lead -> AT_TEN.compress(lead).size()).sum();
    return new Object[] {name, together, apart, 100 - 100.0 * together / apart};
  }
}
