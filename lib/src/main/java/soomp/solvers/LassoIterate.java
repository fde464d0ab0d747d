package soomp.solvers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;
import soomp.pursuit.internal.Stopping;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * Where a method for the lasso stands, and whether it is there yet. Tables are Q × M, and for atoms
 * in one {@link AtomScale}.
 */
final class LassoIterate {
  /** The rounding error of a correlation, as a share of the sizes that the residual comes from. */
  private static final double ROUNDING = 1e-15;

  /** A precision below this is asked for in vain, as the objective has no more digits. */
  static final double FINEST = 1e-13;

  final Problem problem;
  final double lambda;
  final Prices penalty;
  final AtomScale scale;

  /** Q p(q), which is 1 unless the pursuit has weights. */
  final double[] weights;

  private final Dictionary dictionary;
  private final Dictionary.Correlator correlator;
  private final double precision;
  private final int mostSteps;

  /** The missing samples of each signal. */
  private final int[][] gaps;

  /** √(Q Σ p(q) ‖f{q}‖²). */
  private final double signalNorm;

  /** The largest correlation with the signals. */
  private final double peak;

  /** An atom of an operator takes a whole product to make, so those of the last set are reused. */
  private Map<Integer, double[]> stored = Map.of();

  /** NaN until it is asked for. */
  private double gap;

  private double rounding;
  private boolean conditionsHold;
  private int nextCloseLook;

  int steps;
  Solution solution;
  double[][] coefficients;

  /** Q p(q) Dᵀr{q}: the negative gradient of the error. */
  double[][] correlations;

  LassoIterate(
      Problem problem,
      AtomScale scale,
      double lambda,
      boolean nonNegative,
      double precision,
      int steps) {
    this.problem = problem;
    this.scale = scale;
    this.lambda = lambda;
    this.precision = precision;
    mostSteps = steps;
    dictionary = problem.dictionary();
    weights = problem.weights();
    Vectors.scale(weights, weights.length);
    Limits.requireMemory(
        64.0 * weights.length * dictionary.size(), "the lasso for this many signals and atoms");
    penalty = Prices.of(lambda, nonNegative, scale);
    correlator = scale.correlator();
    gaps =
        Arrays.stream(problem.signals())
            .map(f -> IntStream.range(0, f.length).filter(i -> Double.isNaN(f[i])).toArray())
            .toArray(int[][]::new);
    solution = Solution.start(problem);
    signalNorm = Math.sqrt(weights.length * solution.meanSquaredNorm());
    coefficients = solution.dense();
    correlations = correlate(solution.residuals());
    peak =
        IntStream.range(0, dictionary.size())
            .mapToDouble(n -> penalty.size(correlations, n))
            .max()
            .orElseThrow();
    assess();
  }

  /** Takes a step to new coefficients, which the caller no longer changes. */
  void moveTo(double[][] next) {
    double[][] own = new double[next.length][dictionary.size()];
    for (int q = 0; q < next.length; q++) {
      double[] unit = next[q];
      Arrays.setAll(own[q], n -> scale.given(n, unit[n]));
    }
    solution = solution.descend(penalty.of(next), own);
    coefficients = next;
    correlations = correlate(solution.residuals());
    steps++;
    assess();
  }

  /** The same for the coefficients of some atoms. All others become 0. */
  void moveTo(int[] atoms, double[][] theirs) {
    double[][] next = new double[theirs.length][dictionary.size()];
    for (int q = 0; q < next.length; q++) {
      for (int i = 0; i < atoms.length; i++) {
        next[q][atoms[i]] = theirs[q][i];
      }
    }
    moveTo(next);
  }

  /** The same for the coefficients of another iterate. */
  void moveTo(LassoIterate other) {
    double[][] next = Matrices.copy(other.coefficients);
    for (double[] row : next) {
      Arrays.setAll(row, n -> row[n] == 0 ? 0 : row[n] * (scale.of(n) / other.scale.of(n)));
    }
    moveTo(next);
  }

  boolean done() {
    return outOfSteps() || withinTolerance() || converged();
  }

  boolean outOfSteps() {
    return steps >= mostSteps;
  }

  /** An exact fit is no reason to stop: other coefficients may have a smaller penalty. */
  boolean withinTolerance() {
    return problem.squaredTolerance() > 0 && solution.accurate();
  }

  /** The gap is closed, and the coefficients have settled too. */
  boolean converged() {
    return conditionsHold && gapWithin(precision);
  }

  /** The same for a method that had to end, whose coefficients may lack their last digits. */
  boolean optimal() {
    double share = Math.max(precision, FINEST);
    return gapWithin(share) && conditionsHold(share, Math.sqrt(share));
  }

  boolean conditionsHold() {
    return conditionsHold;
  }

  /** The objective is at most this far above its least value. */
  double gap() {
    if (Double.isNaN(gap)) {
      gap = findGap();
    }
    return gap;
  }

  /** If no atom misses its condition by more than this, the gap is closed. */
  double target(int n) {
    double size = lambda > 0 ? Math.min(peak, penalty.prices()[n]) : peak;
    return (precision * size / 4 + rounding) / 2;
  }

  double objective() {
    return weights.length * solution.meanSquaredNorm() / 2 + penalty.of(coefficients);
  }

  /** Before the first step: the λ from which on all coefficients are 0. */
  double highestLambda() {
    return IntStream.range(0, dictionary.size())
        .mapToDouble(n -> Math.min(scale.of(n) * penalty.size(correlations, n), Double.MAX_VALUE))
        .max()
        .orElseThrow();
  }

  Prices penaltyAt(double other) {
    return other == lambda ? penalty : Prices.of(other, penalty.nonNegative(), scale);
  }

  /** The problem on these atoms, from the present coefficients and residuals. */
  WorkingSet workingSet(int[] set, Prices prices) {
    Limits.requireMemory(
        16.0 * set.length * dictionary.length(),
        "a working set of " + set.length + " atoms, which fista() does without,");
    Map<Integer, double[]> last = stored;
    stored = new HashMap<>();
    double[][] atoms = new double[set.length][];
    for (int i = 0; i < set.length; i++) {
      Progress.checkInterrupt();
      double[] known = last.get(set[i]);
      atoms[i] = known == null ? new double[dictionary.length()] : known;
      if (known == null) {
        scale.write(set[i], atoms[i]);
      }
      stored.put(set[i], atoms[i]);
    }
    double[][] c =
        Arrays.stream(coefficients)
            .map(row -> Arrays.stream(set).mapToDouble(n -> row[n]).toArray())
            .toArray(double[][]::new);
    return new WorkingSet(atoms, prices.on(set), weights, gaps, c, solution.residuals());
  }

  private void assess() {
    double sizes = signalNorm;
    for (int n = 0; n < dictionary.size(); n++) {
      sizes += penalty.size(coefficients, n);
    }
    rounding = ROUNDING * sizes;
    conditionsHold = conditionsHold(precision, precision);
    gap = Double.NaN;
  }

  /** The residual is a quick dual point. Close to the end, Newton's step gives a far better one. */
  private double findGap() {
    double[][] residuals = solution.residuals();
    DualityGap bound = new DualityGap(penalty, weights, coefficients, residuals);
    double quick = bound.at(residuals, correlations);
    int[] used = solution.indices();
    if (!conditionsHold
        || quick <= allowedGap(precision, quick)
        || (steps < nextCloseLook && !outOfSteps())
        || !Newton.affordable(used.length, weights.length, dictionary.length())) {
      return quick;
    }
    nextCloseLook = steps < 64 ? 0 : steps + steps / 8;
    double[][] ahead = new Newton(workingSet(used, penalty)).residualsAhead();
    double closer = bound.at(ahead, correlate(ahead));
    return closer < quick ? closer : quick;
  }

  private boolean gapWithin(double share) {
    return gap() <= allowedGap(share, gap());
  }

  private double allowedGap(double share, double found) {
    // Without a penalty the least objective may be 0, of which no share can be reached.
    double floor = lambda == 0 ? Stopping.EXACT * signalNorm * signalNorm : 0;
    return share * (objective() - found) + floor;
  }

  /**
   * An atom that matters little beside the others can be wrong though the gap is closed. So each
   * must meet its own condition: to a share of the largest correlation, and to the root of a share
   * of its own λₙ, as the gap grows with the square of a miss.
   */
  private boolean conditionsHold(double share, double shareOfPeak) {
    for (int n = 0; n < dictionary.size(); n++) {
      double own = lambda > 0 ? Math.sqrt(share) * penalty.prices()[n] : peak;
      double allowed = Math.min(shareOfPeak * peak, own) / 4 + rounding;
      if (penalty.violation(coefficients, correlations, n) > allowed) {
        return false;
      }
    }
    return true;
  }

  private double[][] correlate(double[][] vectors) {
    double[][] table = new double[vectors.length][dictionary.size()];
    for (int q = 0; q < table.length; q++) {
      Progress.checkInterrupt();
      correlator.correlate(vectors[q], table[q]);
      Vectors.scale(table[q], weights[q]);
    }
    return table;
  }
}
