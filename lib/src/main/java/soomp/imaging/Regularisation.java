package soomp.imaging;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.convex.Reconstruction;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;
import soomp.pursuit.internal.Signals;

/** What MRI and CT share. σ and λ are NaN until they are set. */
record Regularisation(Convex method, double sigma, double lambda) {
  /**
   * Noise below this share of the largest value counts as so much, or there would be no penalty.
   */
  static final double LEAST_NOISE = 2e-4;

  /** Half of all normal values lie within so many deviations. */
  private static final double QUARTILE = 0.6745;

  Regularisation(Convex method) {
    this(method, Double.NaN, Double.NaN);
  }

  Regularisation withSigma(double deviation) {
    Signals.requireMagnitude(deviation, "sigma");
    return new Regularisation(method, deviation, lambda);
  }

  Regularisation withLambda(double weight) {
    Signals.requireMagnitude(weight, "lambda");
    return new Regularisation(method, sigma, weight);
  }

  Regularisation by(Convex other) {
    return new Regularisation(other, sigma, lambda);
  }

  /** Runs the method with total variation. The name of the result tells λ, and σ if it was used. */
  Reconstruction run(
      Measurement scanner, Grid data, DoubleSupplier estimate, DoubleUnaryOperator rule) {
    require(Arrays.stream(data.values()).anyMatch(it -> it != 0), "%s are all 0", data);
    String how = "";
    double weight = lambda;
    if (Double.isNaN(lambda)) {
      double noise = Double.isNaN(sigma) ? estimate.getAsDouble() : sigma;
      weight = rule.applyAsDouble(noise);
      how =
          String.format(
              Locale.ROOT, ", σ = %.3g%s", noise, Double.isNaN(sigma) ? ", estimated" : "");
    }
    String work = String.format(Locale.ROOT, "total variation (λ = %.3g%s)", weight, how);
    return method
        .measuredBy(scanner)
        .plus(Penalty.totalVariation(weight))
        .run(data.withOrigin(data.origin().then(work)));
  }

  /** The deviation of normal values, by their median size, which a few large ones do not move. */
  static double deviation(double[] values) {
    require(values.length >= 16, "there are too few values to estimate the noise: give sigma");
    return Arrays.stream(values).map(Math::abs).sorted().toArray()[values.length / 2] / QUARTILE;
  }

  @Override
  public String toString() {
    return " by total variation and "
        + method
        + (Double.isNaN(lambda)
            ? ", σ " + (Double.isNaN(sigma) ? "estimated" : sigma)
            : ", λ " + lambda);
  }
}
