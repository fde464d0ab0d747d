package soomp.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Σₙ λₙ ‖c(n)‖, where c(n) holds the coefficients of atom n in all the signals. For one signal that
 * is an ℓ₁ norm. Tables are Q × M.
 *
 * <p>All methods of the lasso work with atoms at unit norm, so that no scale of an atom can spoil
 * their arithmetic. The same problem then has the price λₙ = λ / ‖dₙ‖ for atom n.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Prices(double[] prices, boolean nonNegative) {
  /** More than any correlation, and yet finite. */
  private static final double HIGHEST_PRICE = 1e200;

  static Prices of(double lambda, boolean nonNegative, AtomScale scale) {
    return new Prices(
        IntStream.range(0, scale.dictionary().size())
            .mapToDouble(n -> lambda == 0 ? 0 : Math.min(lambda / scale.of(n), HIGHEST_PRICE))
            .toArray(),
        nonNegative);
  }

  /** The penalty of some atoms, which are numbered anew. */
  Prices on(int[] set) {
    return new Prices(Arrays.stream(set).mapToDouble(n -> prices[n]).toArray(), nonNegative);
  }

  double of(double[][] c) {
    double sum = 0;
    for (int n = 0; n < prices.length; n++) {
      sum += prices[n] * size(c, n);
    }
    return sum;
  }

  /**
   * Soft thresholding of atom n, in place: the c(n) that minimises ½ ‖c(n) − v‖² + step · λₙ ‖c(n)‖
   * is v, made shorter by step · λₙ, or 0. Source: Donoho (1995).
   */
  void shrink(double[][] c, int n, double step) {
    double size = size(c, n);
    double factor = size > step * prices[n] ? 1 - step * prices[n] / size : 0;
    for (double[] row : c) {
      row[n] = factor * allowed(row[n]);
    }
  }

  /**
   * By how much atom n misses its optimality condition, given g = Dᵀr. An atom in use needs g(n) =
   * λₙ c(n) / ‖c(n)‖, and any other needs ‖g(n)‖ ≤ λₙ.
   */
  double violation(double[][] c, double[][] g, int n) {
    double size = size(c, n);
    if (size == 0) {
      return Math.max(0, size(g, n) - prices[n]);
    }
    double sum = 0;
    for (int q = 0; q < c.length; q++) {
      double miss = c[q][n] == 0 ? allowed(g[q][n]) : g[q][n] - prices[n] * (c[q][n] / size);
      sum += miss * miss;
    }
    return Math.sqrt(sum);
  }

  /** The norm of column n, without what is not allowed. */
  double size(double[][] table, int n) {
    if (table.length == 1) {
      return Math.abs(allowed(table[0][n]));
    }
    double sum = 0;
    for (double[] row : table) {
      sum += allowed(row[n]) * allowed(row[n]);
    }
    return Math.sqrt(sum);
  }

  private double allowed(double value) {
    return nonNegative ? Math.max(0, value) : value;
  }
}
