package soomp.plot;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import soomp.audio.Frames;
import soomp.dictionary.Dictionary;
import soomp.internal.files.Text;
import soomp.pursuit.Approximation;
import soomp.pursuit.Blocks;
import soomp.pursuit.Comparison;
import soomp.pursuit.SparseCode;
import soomp.pursuit.SvdBound;

/** The figures of dictionaries and of what pursuits return. */
final class PursuitPlots {
  private static final int COLUMNS = 3;
  private static final int SAMPLE_ATOMS = 9;
  private static final int MOST_ATOMS = 48;
  private static final int MOST_SIGNALS = 3;

  /** Beyond this, an SNR measures rounding error and would only flatten the plot. */
  private static final double MOST_DECIBELS = 130;

  private PursuitPlots() {}

  /** Atoms from all over the dictionary, more from its start, where the slow ones are. */
  static int[] sample(Dictionary dictionary) {
    int size = dictionary.size();
    return size <= SAMPLE_ATOMS
        ? IntStream.range(0, size).toArray()
        : IntStream.rangeClosed(1, SAMPLE_ATOMS)
            .map(i -> (int) (size * Math.pow(i / (SAMPLE_ATOMS + 0.6), 2.5)))
            .distinct()
            .toArray();
  }

  static Figure gallery(Dictionary dictionary, int[] indices) {
    require(
        indices.length >= 1 && indices.length <= MOST_ATOMS,
        "a gallery shows 1 to %s atoms, not %s",
        MOST_ATOMS,
        indices.length);
    List<Figure> panels = new ArrayList<>();
    for (int index : indices) {
      String label = dictionary.label(index);
      String title =
          "atom " + index + (label.matches("(atom|column) " + index) ? "" : ": " + label);
      boolean lastLine = panels.size() >= indices.length - COLUMNS;
      panels.add(
          Figure.of(title, lastLine ? "sample" : "", panels.size() % COLUMNS == 0 ? "value" : "")
              .line("", dictionary.atom(index))
              .height(lastLine ? 150 : 130));
    }
    return Figure.grid(Math.min(COLUMNS, indices.length), panels).title(dictionary.toString());
  }

  static Figure approximation(Approximation fit, List<String> names) {
    List<Figure> panels = new ArrayList<>();
    int shown = Math.min(MOST_SIGNALS, fit.signalCount());
    for (int q = 0; q < shown; q++) {
      String name =
          q < names.size() ? names.get(q) : fit.signalCount() == 1 ? "value" : "signal " + q;
      panels.add(
          Figure.of("", q == shown - 1 ? "sample" : "", name)
              .line(q == 0 ? "signal" : "", fit.signal(q))
              .colour(Colour.BLUE)
              .line(q == 0 ? "approximation" : "", fit.approximation(q))
              .colour(Colour.RED)
              .height(shown == 1 ? 260 : 180));
    }
    String some =
        shown < fit.signalCount()
            ? ", the first " + shown + " of " + fit.signalCount() + " signals"
            : "";
    return Figure.grid(1, panels)
        .title(fit.name() + " with " + Text.count(fit.atomCount(), "atom") + some);
  }

  static Figure code(SparseCode code) {
    double[] places = Arrays.stream(code.indices()).asDoubleStream().toArray();
    double margin = 0.5 + 0.01 * code.dictionary().size();
    return Figure.of(
            "The code: " + code.atomCount() + " of " + code.dictionary().size() + " atoms",
            "atom",
            "coefficient")
        .stems("", places, code.coefficients())
        .xRange(-margin, code.dictionary().size() - 1 + margin)
        .height(230);
  }

  static Figure comparison(Comparison comparison) {
    Figure figure =
        Figure.of(
                "The SNR of each method, step by step",
                "steps (for a greedy pursuit, atoms picked for each signal)",
                "SNR (dB)")
            .height(320);
    int steps = 0;
    for (int i = 0; i < comparison.entries().size(); i++) {
      Comparison.Entry entry = comparison.entries().get(i);
      double[] snrs = entry.snrByStep().stream().mapToDouble(PursuitPlots::finite).toArray();
      // An exact fit is off the scale, so the legend tells of it.
      String exact = snrs.length == 1 ? " (exact)" : " (exact after " + (snrs.length - 1) + ")";
      String name = comparison.names().get(i) + (entry.snr() > MOST_DECIBELS ? exact : "");
      if (snrs.length == 1) {
        // Its steps are unknown, so it stands where a greedy pursuit of as many atoms would end.
        figure = figure.points(name, new double[] {entry.atomsPerSignal()}, snrs);
      } else {
        figure =
            snrs.length <= 30
                ? figure.curve(name, counts(snrs.length), snrs)
                : figure.line(name, snrs);
      }
      steps = Math.max(steps, snrs.length);
    }
    if (comparison.bound().isEmpty()) {
      return figure;
    }
    SvdBound bound = comparison.bound().orElseThrow();
    double top = comparison.entries().stream().mapToDouble(Comparison.Entry::snr).max().orElse(0);
    double[] best =
        IntStream.range(0, steps)
            .mapToDouble(k -> finite(bound.snr(k)))
            .filter(snr -> snr <= 1.5 * top)
            .toArray();
    return figure
        .dashed("SVD bound on shared atoms", counts(best.length), best)
        .colour(Colour.BLACK);
  }

  static Figure bound(SvdBound bound) {
    int dimensions = bound.singularValues().length;
    double[] snrs = IntStream.range(0, dimensions).mapToDouble(k -> finite(bound.snr(k))).toArray();
    return Figure.of("The best that any subspace can do", "dimensions", "SNR (dB)").line("", snrs);
  }

  static Figure atomsPerFrame(List<Frames> results) {
    Figure figure =
        Figure.of(
            SignalPlots.name(results.get(0).original().origin())
                + ": the atoms that each frame took",
            "time (s)",
            "atoms in the frame");
    for (Frames frames : results) {
      Blocks blocks = frames.blocks();
      String name =
          results.size() == 1
              ? blocks.name()
              : String.format(
                  Locale.ROOT,
                  "%s over %s: %d atoms, %.1f dB",
                  blocks.name(),
                  blocks.dictionary().name(),
                  frames.atomCount(),
                  frames.snr());
      double[] counts = Arrays.stream(blocks.atomCounts()).asDoubleStream().toArray();
      figure = figure.signal(name, counts, frames.original().rate() / blocks.dictionary().length());
    }
    return figure;
  }

  private static double finite(double snr) {
    return snr <= MOST_DECIBELS ? snr : Double.NaN;
  }

  private static double[] counts(int count) {
    return IntStream.range(0, count).asDoubleStream().toArray();
  }
}
