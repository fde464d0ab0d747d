package soomp.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** The lasso on a few stored atoms at unit norm, while all others stay at 0. */
final class WorkingSet {
  final double[][] atoms;
  final Prices penalty;

  /** Q p(q). */
  final double[] weights;

  /** The coefficients, Q × k, and the residuals that belong to them, Q × N. */
  final double[][] c;

  final double[][] residuals;

  /** The missing samples of each signal. */
  private final int[][] gaps;

  /** Takes over both tables. */
  WorkingSet(
      double[][] atoms,
      Prices penalty,
      double[] weights,
      int[][] gaps,
      double[][] c,
      double[][] residuals) {
    this.atoms = atoms;
    this.penalty = penalty;
    this.weights = weights;
    this.gaps = gaps;
    this.c = c;
    this.residuals = residuals;
  }

  /** One signal by itself and without a penalty, which is least squares. It shares its rows. */
  WorkingSet leastSquares(int q) {
    Prices none = new Prices(new double[atoms.length], penalty.nonNegative());
    return new WorkingSet(
        atoms,
        none,
        new double[] {1},
        new int[][] {gaps[q]},
        new double[][] {c[q]},
        new double[][] {residuals[q]});
  }

  /** The places of the atoms in use. */
  int[] used() {
    return IntStream.range(0, atoms.length).filter(i -> penalty.size(c, i) > 0).toArray();
  }

  /**
   * One pass of coordinate descent: cₙ ← shrink(cₙ + ⟨dₙ, r⟩, λₙ) is the best cₙ if all others
   * stay. Returns whether every atom missed its optimality condition by no more than its target.
   */
  boolean pass(double[] targets) {
    Progress.checkInterrupt();
    // The step that is safe for the signal with the largest weight.
    double step = 1 / Arrays.stream(weights).max().orElseThrow();
    double[] before = new double[c.length];
    boolean close = true;
    for (int i = 0; i < atoms.length; i++) {
      for (int q = 0; q < c.length; q++) {
        before[q] = c[q][i];
        c[q][i] += step * weights[q] * Vectors.dot(atoms[i], residuals[q]);
      }
      penalty.shrink(c, i, step);
      for (int q = 0; q < c.length; q++) {
        if (c[q][i] != before[q]) {
          Vectors.addScaled(residuals[q], before[q] - c[q][i], atoms[i]);
          withoutGaps(q, residuals[q]);
          close &= Math.abs(c[q][i] - before[q]) <= step * targets[i];
        }
      }
    }
    return close;
  }

  /** Adds a move to the coefficients if that is allowed and lowers the objective. */
  boolean tryMove(double[][] move) {
    double[][] made = combine(move);
    // The change itself, since it may be far below the rounding error of the objective.
    double change = 0;
    for (int q = 0; q < c.length; q++) {
      change +=
          weights[q] * (Vectors.dot(made[q], made[q]) / 2 - Vectors.dot(made[q], residuals[q]));
    }
    for (int i = 0; i < atoms.length; i++) {
      change += penaltyChange(move, i);
    }
    if (!(change < 0)) {
      return false;
    }
    for (int q = 0; q < c.length; q++) {
      Vectors.addScaled(c[q], 1, move[q]);
      Vectors.addScaled(residuals[q], -1, made[q]);
    }
    return true;
  }

  /** D c for each signal, at its known samples. */
  double[][] combine(double[][] table) {
    double[][] made = new double[c.length][residuals[0].length];
    for (int q = 0; q < c.length; q++) {
      Vectors.addRows(made[q], table[q], atoms, 0, atoms.length);
      withoutGaps(q, made[q]);
    }
    return made;
  }

  /** Writes 0 where signal q is missing, and returns the same array. */
  double[] withoutGaps(int q, double[] vector) {
    for (int missing : gaps[q]) {
      vector[missing] = 0;
    }
    return vector;
  }

  /** λₙ (‖a‖ − ‖b‖) = λₙ ⟨a − b, a + b⟩ / (‖a‖ + ‖b‖), in which nothing cancels. */
  private double penaltyChange(double[][] move, int i) {
    double product = 0;
    double squares = 0;
    for (int q = 0; q < c.length; q++) {
      double next = c[q][i] + move[q][i];
      if (penalty.nonNegative() && next < 0) {
        return Double.POSITIVE_INFINITY;
      }
      product += move[q][i] * (next + c[q][i]);
      squares += next * next;
    }
    return product == 0
        ? 0
        : penalty.prices()[i] * (product / (Math.sqrt(squares) + penalty.size(c, i)));
  }
}
