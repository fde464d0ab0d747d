package soomp.plot;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import soomp.ecg.BeatApproximation;
import soomp.ecg.BeatError;
import soomp.ecg.Beats;
import soomp.ecg.BitBudget.Part;
import soomp.ecg.Coefficients;
import soomp.ecg.Compressed;
import soomp.ecg.Layers;
import soomp.ecg.PanTompkins;
import soomp.ecg.Peaks;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;
import soomp.signal.Span;

/**
 * Figures of each stage of ECG compression.
 *
 * <pre>{@code
 * EcgPlots.peaks(lead, PanTompkins.detect(lead)).seconds(0, 10);
 * }</pre>
 */
public final class EcgPlots {
  private static final int BEATS_IN_STACK = 80;

  /** The colours of coefficients span this many powers of ten; odd, so never from −a to a. */
  private static final int DECADES = 5;

  private EcgPlots() {}

  /** A lead with its peaks marked. */
  public static Figure peaks(Lead lead, Peaks peaks) {
    double[] values = lead.values();
    double[] heights =
        Arrays.stream(peaks.samples())
            .mapToDouble(peak -> peak < values.length ? values[peak] : Double.NaN)
            .toArray();
    return Plots.of(lead).points("R peak", peaks.seconds(), heights).colour(Colour.RED);
  }

  /** Each RR interval against the time of the beat that ends it. */
  public static Figure intervals(Peaks peaks) {
    double[] ends = Arrays.stream(peaks.seconds()).skip(1).toArray();
    return Figure.of("The rhythm: " + peaks, SignalPlots.TIME, "RR interval (s)")
        .points("", ends, peaks.intervals());
  }

  /** The steps of the detector, above each other. */
  public static Figure stages(PanTompkins.Stages stages) {
    Lead envelope = stages.envelope();
    return Figure.column(
            stage(stages.filtered(), "").height(140),
            stage(stages.slope(), "").height(140),
            stage(envelope, SignalPlots.TIME)
                .signal("threshold", stages.threshold().values(), envelope.rate())
                .colour(Colour.RED)
                .height(190))
        .title("Pan–Tompkins on " + SignalPlots.name(envelope.origin()));
  }

  /** The first 80 beats on top of each other. */
  public static Figure stack(Beats beats) {
    int count = Math.min(BEATS_IN_STACK, beats.count());
    double[][] rows = IntStream.range(0, count).mapToObj(beats::row).toArray(double[][]::new);
    String title = SignalPlots.name(beats.lead().origin()) + ": " + count + " beats";
    return Figure.of(title, "sample", amplitude(beats.lead().leadInfos().get(0)))
        .signals("", rows, 1);
  }

  /** The magnitude of all beats as an image, one beat a row. */
  public static Figure image(Beats beats) {
    double[][] rows = beats.rows();
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> Math.abs(row[i])));
    String title = SignalPlots.name(beats.lead().origin()) + ": all " + beats.count() + " beats";
    return Figure.of(title, "sample", "beat")
        .heatMap(withUnits("magnitude", beats.lead().leadInfos().get(0)), rows);
  }

  /** The prdn of each approximated beat. */
  public static Figure beatPrdn(BeatApproximation fit) {
    double[] prdn = fit.beatPrdn();
    double[] numbers = IntStream.range(0, prdn.length).asDoubleStream().toArray();
    return Figure.of(
            SignalPlots.name(fit.beats().lead().origin()) + ": the error of each beat",
            "beat q",
            "prdn(q) (%)")
        .points("", numbers, prdn)
        .level("PRDN of the whole", fit.prdn());
  }

  /** One beat, numbered from 0, and its approximation. */
  public static Figure beat(BeatApproximation fit, int q) {
    double[] row = fit.beats().row(q);
    Lead lead = fit.beats().lead();
    String title =
        format("%s, beat %d: prdn %.1f", SignalPlots.name(lead.origin()), q, fit.beatPrdn()[q]);
    return Figure.of(title, "sample", amplitude(lead.leadInfos().get(0)))
        .line("beat", row)
        .line("approximation", fit.result().approximation(q));
  }

  /** The magnitudes of an array of coefficients, on a logarithmic scale of colours. */
  public static Figure image(Coefficients coefficients) {
    double[][] rows = coefficients.rows();
    require(rows[0].length > 0, "there are no coefficients to show");
    double top =
        Math.ceil(
            Math.log10(
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1)
                    + 1e-300));
    for (double[] row : rows) {
      Arrays.setAll(row, n -> Math.max(top - DECADES, Math.log10(Math.abs(row[n]))));
    }
    return Figure.of(coefficients.toString(), "column n", "row")
        .heatMap("log₁₀ magnitude", rows)
        .colourRange(top - DECADES, top);
  }

  /** The two layers of the method best, above each other. */
  public static Figure layers(Layers layers) {
    return Figure.column(
            stage(layers.beatLayer(), "").height(190),
            stage(layers.waveletLayer(), SignalPlots.TIME).height(170))
        .title(layers.toString());
  }

  /**
   * The mean beat of each class, beside the first three axes of the largest class.
   *
   * @throws SoompException if there are no beats
   */
  public static Figure shapes(Layers layers) {
    require(layers.classCount() > 0, "there are no beats to show");
    LeadInfo lead = layers.beatLayer().leadInfos().get(0);
    int[] counts = new int[layers.classCount()];
    Arrays.stream(layers.classes()).forEach(c -> counts[c]++);
    Figure means = Figure.of("Mean beats", SignalPlots.TIME, amplitude(lead));
    int largest = 0;
    for (int c = 0; c < counts.length; c++) {
      means = means.signal("class " + c + " (" + counts[c] + ")", layers.meanBeat(c), lead.rate());
      largest = counts[c] > counts[largest] ? c : largest;
    }
    double[][] all = layers.axes(largest);
    Figure axes =
        Figure.of("Class " + largest + " has " + all.length + " axes", SignalPlots.TIME, "weight");
    for (int n = 0; n < Math.min(3, all.length); n++) {
      axes = axes.signal("axis " + n, all[n], lead.rate());
    }
    return all.length == 0 ? means : Figure.row(means, axes);
  }

  /** The prdn of each beat in each lead against time, by annotated type. */
  public static Figure beatPrdn(Compressed result) {
    Map<String, List<BeatError>> byLabel =
        result.beats().stream()
            .collect(Collectors.groupingBy(BeatError::label, TreeMap::new, Collectors.toList()));
    long leads = result.beats().stream().mapToInt(BeatError::lead).distinct().count();
    String each = leads > 1 ? ", each beat in each of " + leads + " leads" : ", each beat";
    String title = SignalPlots.name(result.source().origin()) + each + " after decoding";
    Figure figure = Figure.of(title, SignalPlots.TIME, "prdn (%)");
    // The commonest first, so that rare beats are drawn on top.
    for (List<BeatError> beats :
        byLabel.values().stream().sorted((a, b) -> b.size() - a.size()).toList()) {
      figure =
          figure.points(
              beats.get(0).label(),
              beats.stream().mapToDouble(BeatError::seconds).toArray(),
              beats.stream().mapToDouble(BeatError::prdn).toArray());
    }
    return figure.level("PRDN", result.prdn());
  }

  /** Two seconds around one beat, before and after compression. */
  public static Figure beat(Compressed result, BeatError beat) {
    LeadInfo info = result.source().leadInfos().get(beat.lead());
    double from = Math.max(0, beat.seconds() - 1);
    Span span = Span.ofSeconds(from, beat.seconds() + 1, info.rate(), info.length());
    double[] times =
        IntStream.range(span.from(), span.to()).mapToDouble(i -> i / info.rate()).toArray();
    String name = (beat.label() + " beat").strip();
    String title =
        format("%s: %s, prdn %.1f", SignalPlots.name(result.source().origin()), name, beat.prdn());
    return Figure.of(title, SignalPlots.TIME, amplitude(info))
        .line("original", times, values(result.source(), beat.lead(), span))
        .line("decoded", times, values(result.file(), beat.lead(), span))
        .band("", beat.seconds() - 0.1, beat.seconds() + 0.1);
  }

  /** The bytes of some files, a bar each, split by what they were spent on. */
  public static Figure budgets(List<String> names, List<Compressed> results) {
    require(
        names.size() == results.size(), "%s names for %s results", names.size(), results.size());
    Figure figure = Figure.of("Where the bytes go", "bytes", "");
    var budgets = results.stream().map(Compressed::budget).toList();
    for (Part part : Part.values()) {
      double[] bytes = budgets.stream().mapToDouble(budget -> budget.bits(part) / 8.0).toArray();
      if (part != Part.REPAIRS || Arrays.stream(bytes).sum() > 0) {
        figure = figure.bars(part.label(), bytes);
      }
    }
    return figure
        .stacked()
        .yCategories(names.toArray(String[]::new))
        .height(110 + 28 * names.size());
  }

  private static double[] values(SampleSource source, int lead, Span span) {
    return Arrays.stream(source.read(lead, span.from(), span.count()))
        .mapToDouble(source.leadInfos().get(lead).calibration()::physical)
        .toArray();
  }

  private static Figure stage(Lead lead, String xLabel) {
    return Figure.of("", xLabel, withUnits(lead.name(), lead.leadInfos().get(0)))
        .signal("", lead.values(), lead.rate());
  }

  static String amplitude(LeadInfo lead) {
    return withUnits("amplitude", lead);
  }

  private static String withUnits(String name, LeadInfo lead) {
    String units = lead.calibration().units();
    return units.isEmpty() ? name : name + " (" + units + ")";
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
