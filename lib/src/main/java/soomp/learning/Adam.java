package soomp.learning;

import soomp.linalg.Matrices;

/**
 * Gradient descent in which each weight has a step of its own: the running mean of its gradient,
 * over the root of the running mean of its square. Source: Kingma and Ba (2015).
 */
final class Adam {
  private static final double MEAN_MEMORY = 0.9;
  private static final double SQUARE_MEMORY = 0.999;

  /** The caller changes no weight while it adds up their gradient here. */
  final double[][] weights;

  final double[][] gradient;

  private final double[][] means;
  private final double[][] squares;
  private int steps;

  /** Works on these arrays themselves. */
  Adam(double[][] weights) {
    this.weights = weights;
    gradient = new double[weights.length][weights[0].length];
    means = Matrices.copy(gradient);
    squares = Matrices.copy(gradient);
  }

  /** Moves each weight by about the rate at most, and sets the gradient back to 0. */
  void step(double rate) {
    steps++;
    // Both means start at 0, which makes them too small at first.
    double length =
        rate
            * Math.sqrt(1 - StrictMath.pow(SQUARE_MEMORY, steps))
            / (1 - StrictMath.pow(MEAN_MEMORY, steps));
    for (int i = 0; i < weights.length; i++) {
      step(weights[i], gradient[i], means[i], squares[i], length);
    }
  }

  private static void step(double[] w, double[] g, double[] mean, double[] square, double length) {
    for (int j = 0; j < w.length; j++) {
      mean[j] = MEAN_MEMORY * mean[j] + (1 - MEAN_MEMORY) * g[j];
      square[j] = SQUARE_MEMORY * square[j] + (1 - SQUARE_MEMORY) * g[j] * g[j];
      w[j] -= length * mean[j] / (Math.sqrt(square[j]) + Double.MIN_NORMAL);
      g[j] = 0;
    }
  }
}
