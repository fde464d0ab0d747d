package soomp.solvers;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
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

  private final LassoIterate iterate;

  /** For atoms at unit norm, the step 1 / L becomes ‖dₙ‖² / L. */
  private final double[] steps;

  ProximalGradient(LassoIterate iterate) {
    this.iterate = iterate;
    AtomScale scale = iterate.scale;
    // Only the ratios of the norms matter, and their squares cannot overflow.
    double[] norms = IntStream.range(0, scale.dictionary().size()).mapToDouble(scale::of).toArray();
    Vectors.scale(norms, 1 / Arrays.stream(norms).max().orElseThrow());
    double heaviest = Arrays.stream(iterate.weights).max().orElseThrow();
    double lipschitz = iterate.done() ? 1 : heaviest * squaredNorm(scale, norms);
    steps = Arrays.stream(norms).map(norm -> norm * norm / lipschitz).toArray();
  }

  /** cₖ₊₁ = step(cₖ). */
  void ista() {
    while (!iterate.done()) {
      stepFrom(Matrices.copy(iterate.coefficients), iterate.correlations);
    }
  }

  /**
   * Each step starts a little beyond the last coefficients. With t₁ = 1 and y₁ = c₀:
   *
   * <pre>
   * cₖ   = step(yₖ)
   * tₖ₊₁ = (1 + √(1 + 4tₖ²)) / 2
   * yₖ₊₁ = cₖ + (tₖ − 1) / tₖ₊₁ · (cₖ − cₖ₋₁)
   * </pre>
   */
  void fista() {
    double[][] before = iterate.coefficients;
    double[][] correlationsBefore = iterate.correlations;
    double t = 1;
    double momentum = 0;
    while (!iterate.done()) {
      double[][] y = beyond(iterate.coefficients, before, momentum);
      // The gradient is affine in c, so that at y needs no product of its own.
      double[][] correlations = beyond(iterate.correlations, correlationsBefore, momentum);
      before = iterate.coefficients;
      correlationsBefore = iterate.correlations;
      stepFrom(y, correlations);
      double nextT = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      momentum = (t - 1) / nextT;
      t = nextT;
    }
  }

  /** step(y) = shrink(y + Dᵀr / L, λ / L), where the correlations Dᵀr are those at y. */
  private void stepFrom(double[][] y, double[][] correlations) {
    for (int n = 0; n < steps.length; n++) {
      for (int q = 0; q < y.length; q++) {
        y[q][n] += steps[n] * correlations[q][n];
      }
      iterate.penalty.shrink(y, n, steps[n]);
    }
    iterate.moveTo(y);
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
   * ‖D‖², the largest eigenvalue of DᵀD, for atoms of these norms. The power method comes from
   * below, so we add 1%.
   */
  private static double squaredNorm(AtomScale scale, double[] norms) {
    Dictionary dictionary = scale.dictionary();
    Dictionary.Correlator correlator = scale.correlator();
    double[] products = new double[dictionary.size()];
    double[] vector = new Random(0).doubles(dictionary.size(), -1, 1).toArray();
    double estimate = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      Progress.checkInterrupt();
      double length = Vectors.norm(vector);
      Arrays.setAll(vector, n -> scale.given(n, norms[n] * vector[n] / length));
      correlator.correlate(dictionary.combine(vector), products);
      Arrays.setAll(vector, n -> norms[n] * products[n]);
      double before = estimate;
      estimate = Vectors.norm(vector);
      if (estimate - before < 1e-5 * estimate) {
        break;
      }
    }
    return 1.01 * estimate;
  }
}
