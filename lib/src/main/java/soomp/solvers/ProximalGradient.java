package soomp.solvers;

import java.util.Arrays;
import java.util.Random;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * ISTA and FISTA: a gradient step on the error, and then soft thresholding, c ← shrink(y + Dᵀ(f − D
 * y) / L, λ / L), where L = ‖D‖². Each step takes one product with D and one with Dᵀ.
 *
 * <p>Sources: Daubechies, Defrise and De Mol (2004) for ISTA; Beck and Teboulle (2009) for FISTA.
 */
final class ProximalGradient {
  private static final int POWER_STEPS = 100;

  private final Descent descent;
  private final double lipschitz;

  ProximalGradient(Descent descent) {
    this.descent = descent;
    lipschitz =
        descent.done() ? 1 : squaredNorm() * Arrays.stream(descent.weights).max().orElseThrow();
  }

  /** Each step starts from the last coefficients. */
  void ista() {
    while (!descent.done()) {
      stepFrom(Matrices.copy(descent.coefficients), descent.downhill);
    }
  }

  /** Each step starts a little beyond them, in the direction of the step before. */
  void fista() {
    double[][] before = descent.coefficients;
    double[][] downhillBefore = descent.downhill;
    double t = 1;
    double momentum = 0;
    while (!descent.done()) {
      double[][] y = beyond(descent.coefficients, before, momentum);
      // The gradient is affine in c, so that at y needs no product of its own.
      double[][] downhill = beyond(descent.downhill, downhillBefore, momentum);
      before = descent.coefficients;
      downhillBefore = descent.downhill;
      stepFrom(y, downhill);
      double nextT = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      momentum = (t - 1) / nextT;
      t = nextT;
    }
  }

  private void stepFrom(double[][] y, double[][] downhill) {
    for (int q = 0; q < y.length; q++) {
      Vectors.addScaled(y[q], 1 / lipschitz, downhill[q]);
    }
    for (int n = 0; n < y[0].length; n++) {
      descent.penalty.shrink(y, n, 1 / lipschitz);
    }
    descent.moveTo(y);
  }

  /** now + momentum · (now − before). */
  private static double[][] beyond(double[][] now, double[][] before, double momentum) {
    double[][] y = Matrices.copy(now);
    for (int q = 0; q < y.length; q++) {
      Vectors.scale(y[q], 1 + momentum);
      Vectors.addScaled(y[q], -momentum, before[q]);
    }
    return y;
  }

  /**
   * ‖D‖², the largest eigenvalue of DᵀD, by the power method. That comes from below, so we add 1%.
   */
  private double squaredNorm() {
    Dictionary dictionary = descent.problem.dictionary();
    double[] vector = new Random(0).doubles(dictionary.size(), -1, 1).toArray();
    double estimate = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      Progress.checkInterrupt();
      Vectors.scale(vector, 1 / Vectors.norm(vector));
      vector = descent.products(dictionary.combine(vector));
      double before = estimate;
      estimate = Vectors.norm(vector);
      if (estimate - before < 1e-5 * estimate) {
        break;
      }
    }
    return 1.01 * estimate;
  }
}
