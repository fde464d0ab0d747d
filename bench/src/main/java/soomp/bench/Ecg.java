package soomp.bench;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import soomp.datasets.Datasets;
import soomp.ecg.Beats;
import soomp.ecg.Compressed;
import soomp.ecg.EcgCodec;
import soomp.ecg.PanTompkins;
import soomp.ecg.SecgFile;
import soomp.pursuit.Algorithm;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Origin;
import soomp.signal.Parallel;
import soomp.signal.Quality;
import soomp.signal.Recording;
import soomp.signal.SampleSource;

/** The jobs on record 100, all at a PRDN of 10. */
final class Ecg {
  private static final double PRDN = 10;
  private static final int HALF_HOURS_A_DAY = 48;

  /** A recording played so many times in a row, which takes no more memory than once. */
  private record Looped(Recording once, int times) implements SampleSource {
    @Override
    public Origin origin() {
      return once.origin();
    }

    @Override
    public List<LeadInfo> leadInfos() {
      return once.leadInfos().stream().map(lead -> lead.withLength(times * lead.length())).toList();
    }

    @Override
    public int[] read(int lead, int from, int count) {
      int[] stored = once.lead(lead).stored();
      int[] samples = new int[count];
      Arrays.setAll(samples, i -> stored[(from + i) % stored.length]);
      return samples;
    }
  }

  private Ecg() {}

  /** In a JVM of its own: prints the seconds of a method's first call, or does the whole day. */
  public static void main(String[] args) {
    if (args[0].equals("day")) {
      wholeDay();
    } else {
      System.out.println(Times.once(encoding(args[0], record().lead(0))));
    }
  }

  static void race(Race race) throws IOException {
    Lead lead = record().lead(0);
    Beats beats = Beats.align(lead, PanTompkins.detect(lead));
    String name = "SOOMP, " + beats.count() + " beats of " + lead.origin().title() + ", 25 atoms";
    race.run(new Workload(name, Algorithm.SOOMP, beats.length(), 0, 25), beats.rows());
  }

  static Report codecs() throws IOException {
    Lead lead = record().lead(0);
    Report report =
        Report.of(
            "One lead of " + lead.origin().title() + ", 30 minutes, PRDN 10, one thread",
            "Method",
            "CR",
            "Compress (s)",
            "Times `paper`",
            "First call (s)",
            "Decompress (s)",
            "Share of compressing by `paper`");
    double paper = 0;
    for (String method : List.of("paper", "best")) {
      Supplier<Compressed> job = encoding(method, lead);
      Compressed result = job.get();
      Times encode = Times.warm(job);
      Times decode = Times.warm(() -> SecgFile.of(result.bytes()).decompress());
      paper = paper == 0 ? encode.median() : paper;
      double first = Double.parseDouble(Child.java(Ecg.class, method));
      report.add(
          "`" + method + "`",
          result.cr(),
          encode,
          encode.median() / paper,
          first,
          decode,
          decode.median() / paper);
    }
    return report;
  }

  static void scale(Report report) {
    Recording record = record();
    String name = "`best`, 30 minutes of " + record.origin().title();
    Bench.scale(report, name, times -> encoding("best", new Looped(record, times).select("0")));
  }

  static Report day() throws IOException {
    Report report =
        Report.of(
            "24 hours of two leads in a 1 GB heap",
            "Threads",
            "Compress (s)",
            "Decompress (s)",
            "Worst PRDN");
    List<String> figures = Child.java(Ecg.class, "day").lines().toList();
    report.add(Parallel.defaultThreads(), figures.get(0), figures.get(1), figures.get(2));
    return report;
  }

  private static void wholeDay() {
    SampleSource day = new Looped(record(), HALF_HOURS_A_DAY);
    long start = System.nanoTime();
    byte[] bytes = EcgCodec.best().prdn(PRDN).compress(day).bytes();
    long middle = System.nanoTime();
    Recording decoded = SecgFile.of(bytes).decompress();
    long end = System.nanoTime();
    double worst = 0;
    for (int lead = 0; lead < 2; lead++) {
      worst = Math.max(worst, prdn(day, decoded, lead));
    }
    require(worst <= PRDN, "the day decodes to a PRDN of %s", worst);
    for (double figure : new double[] {(middle - start) / 1e9, (end - middle) / 1e9, worst}) {
      System.out.println(Report.number(figure));
    }
  }

  /** Every half hour has the same variance, so the squares of their PRDNs average. */
  private static double prdn(SampleSource day, SampleSource decoded, int lead) {
    int length = day.leadInfos().get(lead).length() / HALF_HOURS_A_DAY;
    double[] original = Arrays.stream(day.read(lead, 0, length)).asDoubleStream().toArray();
    double sum = 0;
    for (int part = 0; part < HALF_HOURS_A_DAY; part++) {
      int[] samples = decoded.read(lead, part * length, length);
      sum += Math.pow(Quality.prdn(original, Arrays.stream(samples).asDoubleStream().toArray()), 2);
    }
    return Math.sqrt(sum / HALF_HOURS_A_DAY);
  }

  private static Supplier<Compressed> encoding(String method, SampleSource source) {
    return () -> EcgCodec.named(method).prdn(PRDN).threads(1).compress(source);
  }

  private static Recording record() {
    return Datasets.mitBihOrSynthetic("100");
  }
}
