package soomp.pursuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Vectors;
import soomp.signal.Parallel;

/**
 * Several algorithms on the same signals, dictionary and stopping rule. In a notebook it shows as
 * one table and one plot. Immutable.
 *
 * <pre>{@code
 * Comparison.of(Pursuit.soomp().over(dictionary).untilSnr(25), signals)
 * }</pre>
 *
 * <p>An algorithm that is not simultaneous takes each signal by itself.
 */
public final class Comparison {

  /**
   * What one algorithm did.
   *
   * @param algorithm the algorithm
   * @param atomsPerSignal the mean number of coefficients of a signal
   * @param indices the indices to be stored: one list if the signals share it, else one for each
   * @param distinctAtoms the atoms that at least one signal uses
   * @param snrByStep the SNR of the whole set in dB after 0, 1, 2 … steps on every signal
   * @param seconds the time taken
   */
  public record Entry(
      Algorithm algorithm,
      double atomsPerSignal,
      int indices,
      int distinctAtoms,
      List<Double> snrByStep,
      double seconds) {

    /** Copies the list. */
    public Entry {
      snrByStep = List.copyOf(snrByStep);
    }

    /** The SNR at the end, in dB. */
    public double snr() {
      return snrByStep.get(snrByStep.size() - 1);
    }
  }

  /** The atoms of one run, and its error before each step and after the last. */
  private static final class Run {
    final int[] indices;
    final double[] errors;

    Run(Pursuit pursuit, Signals signals) {
      Approximation fit =
          pursuit.run(signals, new Workspace(pursuit, signals.count()), Gauge.HIDDEN);
      indices = fit.indices();
      List<Step> trace = fit.trace();
      errors = new double[trace.size() + 1];
      Arrays.setAll(errors, k -> k == 0 ? signals.energy : trace.get(k - 1).meanSquaredNorm());
    }
  }

  private final List<Entry> entries;
  private final @Nullable SvdBound bound;

  private Comparison(List<Entry> entries, @Nullable SvdBound bound) {
    this.entries = entries;
    this.bound = bound;
  }

  /** Runs the pursuit on one signal with each algorithm; without any, with MP, OMP and OOMP. */
  public static Comparison of(Pursuit pursuit, double[] signal, Algorithm... algorithms) {
    return of(pursuit, new double[][] {signal}, algorithms);
  }

  /** The same for several signals, one a row; without any algorithm, OOMP, SOMP and SOOMP. */
  public static Comparison of(Pursuit pursuit, double[][] rows, Algorithm... algorithms) {
    Signals signals = pursuit.checked(rows);
    List<Algorithm> usual =
        rows.length == 1
            ? List.of(Algorithm.MP, Algorithm.OMP, Algorithm.OOMP)
            : List.of(Algorithm.OOMP, Algorithm.SOMP, Algorithm.SOOMP);
    List<Entry> entries =
        (algorithms.length == 0 ? usual : List.of(algorithms))
            .stream().map(algorithm -> entry(pursuit.using(algorithm), signals)).toList();
    // Few signals span few dimensions, and the bound then says nothing.
    int dimensions = Math.min(rows.length, rows[0].length);
    boolean bounded =
        dimensions <= SvdBound.MOST_DIMENSIONS
            && entries.stream()
                .anyMatch(e -> e.algorithm().simultaneous() && e.indices() < dimensions);
    return new Comparison(entries, bounded ? SvdBound.of(signals) : null);
  }

  /** One entry for each algorithm, in their order. */
  public List<Entry> entries() {
    return entries;
  }

  /** What no shared atoms can beat, if the signals share fewer atoms than there are signals. */
  public Optional<SvdBound> bound() {
    return Optional.ofNullable(bound);
  }

  @Override
  public String toString() {
    return entries.stream()
        .map(
            e ->
                String.format(
                    Locale.ROOT,
                    "%s: %.1f atoms, %.2f dB",
                    e.algorithm(),
                    e.atomsPerSignal(),
                    e.snr()))
        .collect(Collectors.joining("; "));
  }

  private static Entry entry(Pursuit pursuit, Signals signals) {
    boolean shared = pursuit.algorithm().simultaneous();
    Pursuit single = pursuit.unweighted();
    long start = System.nanoTime();
    List<Run> runs =
        Parallel.map(
            pursuit.algorithm().toString(),
            shared ? 1 : signals.count(),
            pursuit.threads(),
            q ->
                shared
                    ? new Run(pursuit, signals)
                    : new Run(single, single.checked(new double[][] {signals.rows[q]})));
    double seconds = (System.nanoTime() - start) / 1e9;
    BitSet used = new BitSet();
    runs.forEach(run -> Arrays.stream(run.indices).forEach(used::set));
    int indices = runs.stream().mapToInt(run -> run.indices.length).sum();
    List<Double> snrs = snrByStep(runs, shared ? new double[] {1} : signals.weights, signals);
    return new Entry(
        pursuit.algorithm(),
        (double) indices / runs.size(),
        indices,
        used.cardinality(),
        snrs,
        seconds);
  }

  /** A run that has stopped keeps its last error. */
  private static List<Double> snrByStep(List<Run> runs, double[] weights, Signals signals) {
    int longest = runs.stream().mapToInt(run -> run.errors.length).max().orElseThrow();
    List<Double> snrs = new ArrayList<>();
    double[] errors = new double[runs.size()];
    for (int k = 0; k < longest; k++) {
      for (int q = 0; q < errors.length; q++) {
        errors[q] = runs.get(q).errors[Math.min(k, runs.get(q).errors.length - 1)];
      }
      snrs.add(signals.snr(Vectors.dot(weights, errors)));
    }
    return snrs;
  }
}
