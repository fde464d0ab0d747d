package soomp.pursuit.internal;

import java.util.Arrays;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Limits;

/**
 * For a few signals: keeps every ⟨dₙ, r{q}⟩. As r{q} loses ⟨w̃, f{q}⟩ w̃, they lose ⟨w̃, f{q}⟩ ⟨dₙ,
 * w̃⟩, so a step takes one product with the dictionary, however many signals there are.
 */
final class CorrelationNumerators implements Numerators {
  private final Dictionary.Correlator correlator;

  /** √p(q) ⟨dₙ, r{q}⟩ at [q][n]. */
  private final double[][] correlations;

  /** √p(q) ⟨w̃, f{q}⟩ for the newest vector. */
  private final double[] lost;

  private final double[] values;
  private final boolean absolute;

  /** With {@code absolute}, the values are Tropp's (Σ p(q) |⟨dₙ, r{q}⟩|)². */
  CorrelationNumerators(
      Dictionary dictionary, Dictionary.Correlator correlator, int signals, boolean absolute) {
    Limits.requireMemory(8.0 * signals * dictionary.size(), "a table of this many correlations");
    this.correlator = correlator;
    this.correlations = new double[signals][dictionary.size()];
    this.values = new double[dictionary.size()];
    this.lost = new double[signals];
    this.absolute = absolute;
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public void reset(double[][] residuals, double[] weights) {
    Arrays.fill(values, 0);
    correlator.correlateAll(residuals, correlations);
    for (int q = 0; q < residuals.length; q++) {
      Vectors.scale(correlations[q], Math.sqrt(weights[q]));
      Vectors.addSquares(values, 1, correlations[q]);
    }
    if (absolute) {
      sumAbsolute(weights);
    }
  }

  @Override
  public double update(Basis basis, double[] overlaps, Residuals residuals, double[] weights) {
    double[][] coordinates = residuals.coordinates();
    for (int q = 0; q < lost.length; q++) {
      lost[q] = Math.sqrt(weights[q]) * coordinates[q][basis.size() - 1];
    }
    Vectors.subtractAndSquare(correlations, lost, overlaps, values);
    if (absolute) {
      sumAbsolute(weights);
    }
    return Vectors.dot(lost, lost);
  }

  private void sumAbsolute(double[] weights) {
    Arrays.fill(values, 0);
    for (int q = 0; q < weights.length; q++) {
      double root = Math.sqrt(weights[q]);
      for (int n = 0; n < values.length; n++) {
        values[n] += root * Math.abs(correlations[q][n]);
      }
    }
    for (int n = 0; n < values.length; n++) {
      values[n] *= values[n];
    }
  }
}
