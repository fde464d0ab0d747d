package soomp.solvers;

/**
 * λ Σₙ ‖c(n)‖, where c(n) holds the coefficients of atom n in all the signals. For one signal that
 * is λ ‖c‖₁. Tables are Q × M.
 */
record Penalty(double lambda, boolean nonNegative) {
  double of(double[][] c) {
    double sum = 0;
    for (int n = 0; n < c[0].length; n++) {
      sum += size(c, n);
    }
    return lambda * sum;
  }

  /**
   * Soft thresholding of atom n, in place: the c(n) that minimises ½ ‖c(n) − v‖² + step · λ ‖c(n)‖
   * is v, made shorter by step · λ, or 0. Source: Donoho (1995).
   */
  void shrink(double[][] c, int n, double step) {
    double size = size(c, n);
    double factor = size > step * lambda ? 1 - step * lambda / size : 0;
    for (double[] row : c) {
      row[n] = factor * allowed(row[n]);
    }
  }

  /**
   * By how much atom n misses its optimality condition, given g = Dᵀr. An atom in use needs g(n) =
   * λ c(n) / ‖c(n)‖, and any other needs ‖g(n)‖ ≤ λ.
   */
  double violation(double[][] c, double[][] g, int n) {
    double size = size(c, n);
    if (size == 0) {
      return Math.max(0, size(g, n) - lambda);
    }
    double sum = 0;
    for (int q = 0; q < c.length; q++) {
      double miss = c[q][n] == 0 ? allowed(g[q][n]) : g[q][n] - lambda * c[q][n] / size;
      sum += miss * miss;
    }
    return Math.sqrt(sum);
  }

  /** The norm of column n, without what is not allowed. */
  double size(double[][] table, int n) {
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
