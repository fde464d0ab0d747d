package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Signals;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * Several pursuits or results side by side. In a notebook it shows as one table and one plot.
 * Immutable.
 *
 * <pre>{@code
 * Comparison.of(pursuit, signals);              // other algorithms, with the same settings
 * Comparison.of(signal, pursuit, another);      // any pursuits
 * Comparison.of(result, anotherResult);         // results that you have already
 * }</pre>
 *
 * <p>An algorithm that is not simultaneous takes each signal by itself. The methods throw a {@link
 * SoompException} if there is nothing to compare, and where {@link Pursuit#run} does.
 */
public final class Comparison {

  /**
   * What one algorithm did.
   *
   * @param algorithm the built-in algorithm
   * @param atomsPerSignal the mean number of coefficients of a signal
   * @param indices the indices to be stored: one list if the signals share it, else one for each
   * @param distinctAtoms the atoms that at least one signal uses
   * @param snrByStep the SNR of the whole set in dB after 0, 1, 2 … steps on every signal; only the
   *     SNR at the end if the steps are not known
   * @param seconds the time taken; NaN for a result that was given
   */
  public record Entry(
      @Nullable Algorithm algorithm,
      double atomsPerSignal,
      int indices,
      int distinctAtoms,
      List<Double> snrByStep,
      double seconds) {

    /** Copies the list. */
    public Entry {
      snrByStep = List.copyOf(snrByStep);
    }

    /**
     * The built-in algorithm.
     *
     * @throws SoompException for your own algorithm or a {@link SparseCode}; {@link
     *     Comparison#names} names every entry
     */
    @Override
    public Algorithm algorithm() {
      if (algorithm == null) {
        throw new SoompException(
            "this entry has no built-in Algorithm: ask the comparison for its names()");
      }
      return algorithm;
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

    Run(SearchPath path) {
      indices = path.indices();
      List<Step> trace = path.trace();
      errors = new double[trace.size() + 1];
      Arrays.setAll(errors, k -> k == 0 ? path.firstError() : trace.get(k - 1).meanSquaredNorm());
    }
  }

  private final List<String> names;
  private final List<Entry> entries;
  private final @Nullable SvdBound bound;

  private Comparison(List<Label> labels, List<Entry> entries, @Nullable SvdBound bound) {
    require(!entries.isEmpty(), "there is nothing to compare");
    this.names = Label.distinct(labels);
    this.entries = entries;
    this.bound = bound;
  }

  /**
   * Runs the pursuit on one signal with each algorithm; without any, with MP, OMP and OOMP. A rule
   * or a solver of your own runs too, before them.
   */
  public static Comparison of(Pursuit pursuit, double[] signal, Algorithm... algorithms) {
    return of(pursuit, new double[][] {signal}, algorithms);
  }

  /** The same for several signals, one a row; without any algorithm, OOMP, SOMP and SOOMP. */
  public static Comparison of(Pursuit pursuit, double[][] rows, Algorithm... algorithms) {
    List<Algorithm> usual =
        rows.length == 1
            ? List.of(Algorithm.MP, Algorithm.OMP, Algorithm.OOMP)
            : List.of(Algorithm.OOMP, Algorithm.SOMP, Algorithm.SOOMP);
    Stream<Pursuit> own = Stream.of(pursuit).filter(it -> it.settings.method().builtIn() == null);
    Stream<Pursuit> ours =
        (algorithms.length == 0 ? usual : List.of(algorithms)).stream().map(pursuit::using);
    return of(rows, Stream.concat(own, ours).toArray(Pursuit[]::new));
  }

  /** The same for an EJML matrix. */
  public static Comparison of(Pursuit pursuit, SimpleMatrix rows, Algorithm... algorithms) {
    return of(pursuit, pursuit.rows(rows), algorithms);
  }

  /** The same for an EJML matrix. */
  public static Comparison of(Pursuit pursuit, DMatrixRMaj rows, Algorithm... algorithms) {
    return of(pursuit, SimpleMatrix.wrap(rows), algorithms);
  }

  /** Runs and times each pursuit on one signal, with its own dictionary and stopping rule. */
  public static Comparison of(double[] signal, Pursuit... pursuits) {
    return of(new double[][] {signal}, pursuits);
  }

  /** The same for several signals, one a row. */
  public static Comparison of(double[][] rows, Pursuit... pursuits) {
    List<Settings> all = Arrays.stream(pursuits).map(pursuit -> pursuit.settings).toList();
    List<Entry> entries = all.stream().map(settings -> run(settings, rows)).toList();
    List<Label> labels =
        all.stream()
            .map(it -> new Label(it.method().name(), it.dictionary(), it.stopping()))
            .toList();
    return new Comparison(labels, entries, bound(all, entries, rows));
  }

  /** The same for an EJML matrix. */
  public static Comparison of(SimpleMatrix rows, Pursuit... pursuits) {
    return of(pursuits.length == 0 ? new double[0][] : pursuits[0].rows(rows), pursuits);
  }

  /** The same for an EJML matrix. */
  public static Comparison of(DMatrixRMaj rows, Pursuit... pursuits) {
    return of(SimpleMatrix.wrap(rows), pursuits);
  }

  /** Results that you have already, of any solvers, dictionaries and tolerances. */
  public static Comparison of(SparseResult first, SparseResult... others) {
    return of(Stream.concat(Stream.of(first), Arrays.stream(others)).toList());
  }

  /** The same for a list of results. */
  public static Comparison of(List<? extends SparseResult> results) {
    return new Comparison(
        results.stream().map(Label::of).toList(),
        results.stream().map(Comparison::entry).toList(),
        null);
  }

  /** One entry for each pursuit or result, in their order. */
  public List<Entry> entries() {
    return entries;
  }

  /**
   * A name for each entry: its algorithm, and its dictionary or stopping rule where those differ.
   */
  public List<String> names() {
    return names;
  }

  /** What no shared atoms can beat, if the signals share fewer atoms than there are signals. */
  public Optional<SvdBound> bound() {
    return Optional.ofNullable(bound);
  }

  @Override
  public String toString() {
    return IntStream.range(0, entries.size())
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "%s: %.1f atoms, %.2f dB",
                    names.get(i),
                    entries.get(i).atomsPerSignal(),
                    entries.get(i).snr()))
        .collect(Collectors.joining("; "));
  }

  private static @Nullable SvdBound bound(
      List<Settings> all, List<Entry> entries, double[][] rows) {
    // Few signals span few dimensions, and the bound then says nothing.
    int dimensions = all.isEmpty() ? 0 : Math.min(rows.length, rows[0].length);
    boolean useful =
        IntStream.range(0, all.size())
            .anyMatch(
                i -> all.get(i).method().simultaneous() && entries.get(i).indices() < dimensions);
    boolean sameWeights =
        all.stream().allMatch(it -> Arrays.equals(it.weights(), all.get(0).weights()));
    return useful
            && sameWeights
            && all.stream().noneMatch(Settings::gaps)
            && dimensions <= SvdBound.MOST_DIMENSIONS
        ? SvdBound.of(all.get(0).checked(rows))
        : null;
  }

  private static Entry run(Settings settings, double[][] rows) {
    Signals signals = settings.checked(rows);
    Signals.requireAudible(rows);
    Method method = settings.method();
    boolean shared = method.simultaneous();
    Settings each = shared ? settings : settings.weighted(null);
    long start = System.nanoTime();
    List<Run> runs =
        Parallel.map(
            method.name(),
            shared ? 1 : rows.length,
            settings.threads(),
            q -> {
              double[][] own = shared ? rows : new double[][] {rows[q]};
              return new Run(method.run(each.problem(own), each.memory(own.length)));
            });
    double seconds = (System.nanoTime() - start) / 1e9;
    BitSet used = new BitSet();
    runs.forEach(run -> Arrays.stream(run.indices).forEach(used::set));
    int indices = runs.stream().mapToInt(run -> run.indices.length).sum();
    List<Double> snrs = snrByStep(runs, shared ? new double[] {1} : signals.weights, signals);
    return new Entry(
        method.builtIn(),
        (double) indices / runs.size(),
        indices,
        used.cardinality(),
        snrs,
        seconds);
  }

  private static Entry entry(SparseResult result) {
    int atoms = result.indices().length;
    if (result instanceof Approximation fit) {
      List<Double> snrs =
          snrByStep(List.of(new Run(fit.path)), new double[] {1}, fit.path.problem.signals);
      return new Entry(fit.method.builtIn(), atoms, atoms, atoms, snrs, Double.NaN);
    }
    return new Entry(null, atoms, atoms, atoms, List.of(result.snr()), Double.NaN);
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
