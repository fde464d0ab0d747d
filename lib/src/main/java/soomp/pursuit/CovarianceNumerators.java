package soomp.pursuit;

import java.util.Arrays;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * For many signals: the numerator is dₙᵀ C dₙ with the N × N matrix C = Σ p(q) r{q} r{q}ᵀ. Once C
 * is known, the cost of a step does not depend on the number of signals.
 */
final class CovarianceNumerators implements Numerators {
  /** The signals added to C in one sweep; they stay in the cache meanwhile. */
  private static final int BLOCK = 64;

  private final Dictionary dictionary;
  private final Dictionary.Correlator correlator;
  private final double[][] covariance;
  private final double[] values;
  private final double[] vector;
  private final double[] cross;

  CovarianceNumerators(Dictionary dictionary) {
    int length = dictionary.length();
    Limits.requireMemory(8.0 * length * length, "the covariance of signals this long");
    this.dictionary = dictionary;
    correlator = dictionary.correlator();
    covariance = new double[length][length];
    values = new double[dictionary.size()];
    vector = new double[length];
    cross = new double[dictionary.size()];
  }

  @Override
  public double[] values() {
    return values;
  }

  @Override
  public void reset(double[][] residuals, double[] weights) {
    sumOuterProducts(residuals, weights);
    for (int n = 0; n < values.length; n++) {
      Progress.checkInterrupt();
      dictionary.unitAtom(n, vector);
      values[n] = quadraticForm(vector);
    }
  }

  /**
   * With gain = w̃ᵀ C w̃, and u the part of C w̃ outside the span, the numerator loses 2 ⟨dₙ, w̃⟩
   * ⟨dₙ, u⟩ + gain ⟨dₙ, w̃⟩².
   */
  @Override
  public double update(Basis basis, double[] overlaps, Residuals residuals, double[] weights) {
    double[] w = basis.newest();
    Arrays.fill(vector, 0);
    Vectors.addRows(vector, w, covariance, 0, w.length);
    double gain = Vectors.dot(w, vector);
    basis.orthogonalise(vector);
    correlator.correlate(vector, cross);
    for (int n = 0; n < values.length; n++) {
      values[n] -= overlaps[n] * (2 * cross[n] + gain * overlaps[n]);
    }
    return gain;
  }

  /** Sums the lower triangle of C, and mirrors it. */
  private void sumOuterProducts(double[][] rows, double[] weights) {
    Arrays.stream(covariance).forEach(row -> Arrays.fill(row, 0));
    double[] factors = new double[rows.length];
    for (int first = 0; first < rows.length; first += BLOCK) {
      Progress.checkInterrupt();
      int end = Math.min(rows.length, first + BLOCK);
      for (int i = 0; i < covariance.length; i++) {
        for (int q = first; q < end; q++) {
          factors[q] = weights[q] * rows[q][i];
        }
        // A few entries past the diagonal make whole vectors of it.
        int entries = Math.min(covariance.length, (i | 7) + 1);
        Vectors.addRows(covariance[i], entries, factors, rows, first, end);
      }
    }
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < i; j++) {
        covariance[j][i] = covariance[i][j];
      }
    }
  }

  /** dᵀ C d, over the stretch where d is not zero: most wavelets are short. */
  private double quadraticForm(double[] atom) {
    int from = 0;
    int to = atom.length;
    while (atom[from] == 0) {
      from++;
    }
    while (atom[to - 1] == 0) {
      to--;
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      double left = Vectors.dot(covariance[i], from, atom, from, i - from);
      sum += atom[i] * (2 * left + covariance[i][i] * atom[i]);
    }
    return sum;
  }
}
