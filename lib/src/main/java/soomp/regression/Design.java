package soomp.regression;

import java.util.Arrays;
import java.util.List;
import soomp.linalg.Vectors;

/** The columns less their means and over their scales, all divided by √n. */
final class Design {
  /** A deviation below this share of the mean is rounding error. */
  private static final double CONSTANT = 1e-14;

  /**
   * The way back to the table's units.
   *
   * @param factors w is the coefficient of the design times its factor, which is 0 if it is
   *     constant
   * @param deviations the root mean square of each column, less its mean
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Scales(
      List<String> names,
      double[] means,
      double[] factors,
      double[] deviations,
      String target,
      double targetMean) {}

  final double[][] x;
  final double[] y;
  final Scales scales;

  /** It uses the numbers up. */
  Design(Variables data, boolean intercept, boolean standardise) {
    int count = data.x().length;
    double root = Math.sqrt(data.y().length);
    double[] ones = new double[data.y().length];
    Arrays.fill(ones, intercept ? 1 : 0);
    y = data.y();
    scales =
        new Scales(
            data.names(),
            new double[count],
            new double[count],
            new double[count],
            data.target(),
            centre(y, ones));
    Vectors.scale(y, 1 / root);
    x = data.x();
    for (int j = 0; j < count; j++) {
      scales.means[j] = centre(x[j], ones);
      double deviation = Vectors.norm(x[j]) / root;
      scales.deviations[j] = deviation;
      scales.factors[j] = deviation == 0 ? 0 : standardise ? 1 / deviation : 1;
      Vectors.scale(x[j], scales.factors[j] / root);
    }
  }

  /**
   * Takes the mean off, and returns it. The second pass removes the rounding error of the first.
   */
  private static double centre(double[] values, double[] ones) {
    double mean = 0;
    for (int pass = 0; pass < 2; pass++) {
      double rest = Vectors.dot(values, ones) / values.length;
      Vectors.addScaled(values, -rest, ones);
      mean += rest;
    }
    double least = CONSTANT * Math.abs(mean);
    if (Arrays.stream(values).allMatch(it -> Math.abs(it) <= least)) {
      Arrays.fill(values, 0);
    }
    return mean;
  }
}
