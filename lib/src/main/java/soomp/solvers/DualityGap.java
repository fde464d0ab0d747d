package soomp.solvers;

import soomp.linalg.Vectors;
import soomp.pursuit.internal.Signals;

/**
 * A proof of how good some coefficients are. Take any θ with |⟨dₙ, θ⟩| ≤ λₙ for all atoms. Then no
 * objective is below ⟨f, θ⟩ − ½ ‖θ‖², and that of c lies above this bound by
 *
 * <pre>
 * ½ ‖r − θ‖² + Σₙ (λₙ |cₙ| − cₙ ⟨dₙ, θ⟩).
 * </pre>
 *
 * <p>No term is negative, and at the optimum θ = r makes all of them 0. Source: Kim, Koh, Lustig,
 * Boyd and Gorinevsky (2007).
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record DualityGap(Prices penalty, double[] weights, double[][] c, double[][] residuals) {
  /** A correlation below this share of ‖θ‖ is rounding error. */
  private static final double ROUNDING = 1e-14;

  /** The gap for a guess at θ, which is scaled down until it is allowed, given Q p(q) Dᵀθ{q}. */
  double at(double[][] theta, double[][] correlations) {
    double[] prices = penalty.prices();
    double slack = ROUNDING * Math.sqrt(Vectors.dot(weights, Signals.energies(theta)));
    double scale = 1;
    for (int n = 0; n < prices.length; n++) {
      double size = penalty.size(correlations, n);
      scale = scale * size > prices[n] + slack ? (prices[n] + slack) / size : scale;
    }
    double gap = 0;
    for (int q = 0; q < c.length; q++) {
      double[] miss = residuals[q].clone();
      Vectors.addScaled(miss, -scale, theta[q]);
      gap += weights[q] * Vectors.dot(miss, miss) / 2;
    }
    for (int n = 0; n < prices.length; n++) {
      double term = prices[n] * penalty.size(c, n);
      for (int q = 0; q < c.length; q++) {
        term -= c[q][n] * scale * correlations[q][n];
      }
      gap += Math.abs(term);
    }
    return gap;
  }
}
