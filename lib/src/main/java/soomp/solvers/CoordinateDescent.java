package soomp.solvers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * The lasso, one coefficient at a time: cₙ ← shrink(cₙ + ⟨dₙ, r⟩ / ‖dₙ‖², λ / ‖dₙ‖²) is the best cₙ
 * if all others stay. Most atoms stay at 0, so the passes go over a working set only: the atoms in
 * use, and those that miss their optimality condition the most.
 *
 * <p>Sources: Friedman, Hastie and Tibshirani (2010); for the working sets, Massias, Gramfort and
 * Salmon (2018).
 */
final class CoordinateDescent {
  private static final int LEAST_NEW_ATOMS = 100;
  private static final int MOST_PASSES = 500;

  /**
   * While better atoms wait outside, a working set is solved only to this share of the worst
   * violation.
   */
  private static final double ROUGH = 0.1;

  private final LassoIterate iterate;
  private final Dictionary dictionary;

  /** The missing samples of each signal. */
  private final int[][] gaps;

  /** The step that is safe for the signal with the largest weight, at unit norm. */
  private final double step;

  private Map<Integer, double[]> stored = Map.of();

  CoordinateDescent(LassoIterate iterate) {
    this.iterate = iterate;
    dictionary = iterate.problem.dictionary();
    gaps =
        Arrays.stream(iterate.problem.signals())
            .map(f -> IntStream.range(0, f.length).filter(i -> Double.isNaN(f[i])).toArray())
            .toArray(int[][]::new);
    step = 1 / Arrays.stream(iterate.weights).max().orElseThrow();
  }

  void run() {
    while (!iterate.done()) {
      int[] used = iterate.solution.indices();
      double[] waiting = iterate.violations.clone();
      Arrays.stream(used).forEach(n -> waiting[n] = 0);
      int[] fresh = Supports.largest(waiting, Math.max(LEAST_NEW_ATOMS, used.length));
      double target = fresh.length == 0 ? 0 : ROUGH * waiting[fresh[0]];
      iterate.moveTo(solve(Supports.union(used, fresh), Math.max(target, iterate.tolerance / 2)));
    }
  }

  /** New coefficients, after passes until no atom of the set moves by more than the target. */
  private double[][] solve(int[] set, double target) {
    double[][] atoms = atoms(set);
    double[][] residuals = iterate.solution.residuals();
    double[][] c =
        Arrays.stream(iterate.coefficients)
            .map(row -> Arrays.stream(set).mapToDouble(n -> row[n]).toArray())
            .toArray(double[][]::new);
    double[] norms = Arrays.stream(set).mapToDouble(dictionary::norm).toArray();
    Extrapolation extrapolation = new Extrapolation(iterate);
    for (int passes = 0;
        passes < MOST_PASSES && pass(atoms, norms, c, residuals) > target;
        passes++) {
      extrapolation.improve(c, residuals);
    }
    double[][] dense = new double[c.length][dictionary.size()];
    for (int q = 0; q < c.length; q++) {
      for (int i = 0; i < set.length; i++) {
        dense[q][set[i]] = c[q][i];
      }
    }
    return dense;
  }

  /** Updates each coefficient once. Returns the largest move, in the unit of a violation. */
  private double pass(double[][] atoms, double[] norms, double[][] c, double[][] residuals) {
    Progress.checkInterrupt();
    double[] before = new double[c.length];
    double largest = 0;
    for (int i = 0; i < atoms.length; i++) {
      double length = step / (norms[i] * norms[i]);
      for (int q = 0; q < c.length; q++) {
        before[q] = c[q][i];
        c[q][i] += length * iterate.weights[q] * Vectors.dot(atoms[i], residuals[q]);
      }
      iterate.penalty.shrink(c, i, length);
      for (int q = 0; q < c.length; q++) {
        if (c[q][i] != before[q]) {
          Vectors.addScaled(residuals[q], before[q] - c[q][i], atoms[i]);
          for (int missing : gaps[q]) {
            residuals[q][missing] = 0;
          }
          largest = Math.max(largest, Math.abs(c[q][i] - before[q]) / length);
        }
      }
    }
    return largest;
  }

  /** An atom of an operator takes a whole product to make, so those of the last set are reused. */
  private double[][] atoms(int[] set) {
    Limits.requireMemory(
        16.0 * set.length * dictionary.length(),
        "a working set of " + set.length + " atoms, which fista() does without,");
    Map<Integer, double[]> last = stored;
    stored = new HashMap<>();
    double[][] atoms = new double[set.length][];
    for (int i = 0; i < set.length; i++) {
      Progress.checkInterrupt();
      double[] known = last.get(set[i]);
      atoms[i] = known == null ? dictionary.atom(set[i]) : known;
      stored.put(set[i], atoms[i]);
    }
    return atoms;
  }
}
