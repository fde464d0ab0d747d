package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Signals;
import soomp.pursuit.internal.Stopping;
import soomp.signal.SoompException;

/**
 * What a {@link Solver} has found so far: some atoms, and their coefficients for each signal.
 * Immutable, so {@link #step} returns a new solution, which remembers the steps before it.
 *
 * <p>Coefficients are those of {@link Dictionary#atom} and {@link Dictionary#combine}. Each method
 * that takes them wants one array for each signal, and throws a {@link SoompException} if an array
 * has the wrong length or a value that is not finite, or if an atom is unknown or listed twice.
 */
public final class Solution {
  /** Only a loop that drops the result of {@link #step} asks one solution this often. */
  private static final int STUCK = 10_000;

  final Problem problem;
  final Iterate iterate;
  final double[][] residuals;
  private final AtomicInteger asked = new AtomicInteger();

  private Solution(
      Problem problem, @Nullable Iterate previous, int[] indices, double[][] coefficients) {
    requireShape(problem, indices.length, coefficients);
    requireDistinct(indices);
    this.problem = problem;
    residuals = problem.signals();
    for (int q = 0; q < residuals.length; q++) {
      Vectors.addScaled(residuals[q], -1, problem.dictionary().combine(indices, coefficients[q]));
    }
    double[] errors = Signals.energies(residuals);
    double error = Vectors.dot(problem.signals.weights, errors);
    require(Double.isFinite(error), "the residual is too large to square: the solver diverges");
    iterate = new Iterate(previous, indices.clone(), Matrices.copy(coefficients), errors);
    problem.meter.show(iterate.steps, error);
  }

  /** No atoms yet: the residuals are the signals. */
  public static Solution start(Problem problem) {
    return of(problem, new int[0], new double[problem.signals.count()][0]);
  }

  /** A solution without steps: these atoms, with a coefficient for each. */
  public static Solution of(Problem problem, int[] indices, double[]... coefficients) {
    return new Solution(problem, null, indices, coefficients);
  }

  /** A solution without steps: a coefficient for every atom of the dictionary, most of them 0. */
  public static Solution of(Problem problem, double[]... dense) {
    return sparse(problem, null, dense);
  }

  /**
   * The solution after one more step: all the atoms that it has now, with a coefficient for each.
   */
  public Solution step(int[] indices, double[]... coefficients) {
    return new Solution(problem, iterate, indices, coefficients);
  }

  /** The solution after one more step, with a coefficient for every atom of the dictionary. */
  public Solution step(double[]... dense) {
    return sparse(problem, iterate, dense);
  }

  /**
   * Whether to stop: the pursuit's rule is met, no atom can help, or there have been 100 steps for
   * each sample. It costs one product with the dictionary for each signal.
   *
   * @throws SoompException if a loop asks the same solution again and again
   */
  public boolean done() {
    require(
        asked.incrementAndGet() < STUCK,
        "the loop never moves on: write solution = solution.step(…), to keep the new solution");
    return reasonToStop() != null;
  }

  /** The atoms in use. */
  public int[] indices() {
    return iterate.indices.clone();
  }

  /**
   * The residual r = f − Σ c(n) d(ℓₙ).
   *
   * @throws SoompException if there are several signals
   */
  public double[] residual() {
    require(residuals.length == 1, "there are %s signals: call residuals()", residuals.length);
    return residuals[0].clone();
  }

  /** The residuals r{q}, Q × N. */
  public double[][] residuals() {
    return Matrices.copy(residuals);
  }

  @Override
  public String toString() {
    return iterate.indices.length + " atom(s) after " + iterate.steps + " step(s)";
  }

  @Nullable StopReason reasonToStop() {
    double error = Vectors.dot(problem.signals.weights, iterate.errors);
    if (problem.stopping.isMet(problem.signals, iterate.errors)) {
      return StopReason.TOLERANCE;
    }
    if (iterate.indices.length >= problem.stopping.atoms()) {
      return StopReason.ATOM_COUNT;
    }
    if (error <= Stopping.EXACT * problem.signals.energy) {
      return StopReason.EXACT;
    }
    if (iterate.steps >= Stopping.STEPS_PER_SAMPLE * problem.dictionary().length()) {
      return StopReason.STEP_LIMIT;
    }
    double gain = Arrays.stream(problem.squaredCorrelations(residuals)).max().orElseThrow();
    return gain <= Stopping.NO_GAIN * error ? StopReason.NO_GAIN : null;
  }

  /** Keeps the atoms that any signal uses. */
  private static Solution sparse(Problem problem, @Nullable Iterate previous, double[][] dense) {
    int size = problem.dictionary().size();
    requireShape(problem, size, dense);
    int[] used =
        IntStream.range(0, size)
            .filter(n -> Arrays.stream(dense).anyMatch(row -> row[n] != 0))
            .toArray();
    double[][] kept = new double[dense.length][];
    Arrays.setAll(kept, q -> Arrays.stream(used).mapToDouble(n -> dense[q][n]).toArray());
    return new Solution(problem, previous, used, kept);
  }

  private static void requireShape(Problem problem, int atoms, double[][] coefficients) {
    int signals = problem.signals.count();
    require(
        coefficients.length == signals,
        "%s signal(s) need as many arrays of coefficients, not %s",
        signals,
        coefficients.length);
    for (int q = 0; q < signals; q++) {
      int count = coefficients[q].length;
      require(count == atoms, "%s atoms cannot take %s coefficients", atoms, count);
      Matrices.requireFinite(coefficients[q], "the array of coefficients for signal", q);
    }
  }

  private static void requireDistinct(int[] indices) {
    Set<Integer> seen = new HashSet<>();
    for (int atom : indices) {
      require(seen.add(atom), "atom %s is listed twice", atom);
    }
  }
}
