package soomp.learning;

import java.util.Arrays;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Soft;

/**
 * The network of {@link Lista}: from c₀ = 0, layer t finds uₜ = W f + S cₜ₋₁ and cₜ = shrink(uₜ,
 * θₜ). Each threshold is kept as its logarithm, so it stays above 0 and has no unit.
 */
final class Unrolled {
  /** W, a row for each atom. */
  final double[][] input;

  /** Row n holds what cₙ adds to u: column n of S. Most cₙ are 0, and their rows are skipped. */
  final double[][] feedback;

  /** log θ, a row for each layer. */
  final double[][] thresholds;

  Unrolled(double[][] input, double[][] feedback, double[][] thresholds) {
    this.input = Matrices.copy(input);
    this.feedback = Matrices.copy(feedback);
    this.thresholds = Matrices.copy(thresholds);
  }

  /** θ. */
  double[][] levels() {
    return Arrays.stream(thresholds)
        .map(row -> Arrays.stream(row).map(StrictMath::exp).toArray())
        .toArray(double[][]::new);
  }

  /** c₀ to c_T. */
  double[][] forward(double[] signal, double[][] theta) {
    double[] drive = Matrices.innerProducts(new double[][] {signal}, input)[0];
    double[][] c = new double[theta.length + 1][drive.length];
    for (int t = 1; t < c.length; t++) {
      double[] u = drive.clone();
      for (int n = 0; n < u.length; n++) {
        if (c[t - 1][n] != 0) {
          Vectors.addScaled(u, c[t - 1][n], feedback[n]);
        }
      }
      for (int n = 0; n < u.length; n++) {
        c[t][n] = Soft.shrink(u[n], theta[t - 1][n]);
      }
    }
    return c;
  }

  /**
   * Adds the gradient of the loss ½ ‖c_T − goal‖², and returns that loss. Backwards from δ = c_T −
   * goal, each layer sets δ to 0 where cₜ is 0, and then has
   *
   * <pre>
   * ∂/∂W += δ fᵀ,    ∂/∂S += δ cₜ₋₁ᵀ,    ∂/∂log θₜ = −δ sign(cₜ) θₜ,    δ ← Sᵀδ.
   * </pre>
   */
  double backward(
      double[] signal,
      double[] goal,
      double[][] theta,
      double[][] byInput,
      double[][] byFeedback,
      double[][] byThresholds) {
    double[][] c = forward(signal, theta);
    double[] delta = c[theta.length].clone();
    Vectors.addScaled(delta, -1, goal);
    double loss = Vectors.dot(delta, delta) / 2;
    double[] total = new double[delta.length];
    for (int t = theta.length; t >= 1; t--) {
      for (int n = 0; n < delta.length; n++) {
        delta[n] = c[t][n] == 0 ? 0 : delta[n];
        byThresholds[t - 1][n] -= delta[n] * Math.signum(c[t][n]) * theta[t - 1][n];
      }
      Vectors.addScaled(total, 1, delta);
      double[] earlier = new double[delta.length];
      for (int n = 0; n < delta.length; n++) {
        if (c[t - 1][n] != 0) {
          Vectors.addScaled(byFeedback[n], c[t - 1][n], delta);
          earlier[n] = Vectors.dot(feedback[n], delta);
        }
      }
      delta = earlier;
    }
    for (int n = 0; n < total.length; n++) {
      Vectors.addScaled(byInput[n], total[n], signal);
    }
    return loss;
  }
}
