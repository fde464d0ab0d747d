package soomp.pursuit.internal;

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
  private static final int BLOCK = 32;

  /**
   * The numerators are sums that cancel, with an error of about this share of the energy. They are
   * lowered by as much, or an atom all but inside the span could win on rounding error alone.
   */
  private static final double NOISE = 4e-15;

  private final Dictionary dictionary;
  private final Dictionary.Correlator correlator;
  private final double[][] covariance;
  private final double[] values;
  private final double[] vector;
  private final double[] cross;

  CovarianceNumerators(Dictionary dictionary, Dictionary.Correlator correlator) {
    int length = dictionary.length();
    Limits.requireMemory(8.0 * length * length, "the covariance of signals this long");
    this.dictionary = dictionary;
    this.correlator = correlator;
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
    double energy = 0;
    for (int i = 0; i < covariance.length; i++) {
      energy += covariance[i][i];
    }
    for (int n = 0; n < values.length; n++) {
      Progress.checkInterrupt();
      dictionary.unitAtom(n, vector);
      values[n] = quadraticForm(vector) - NOISE * energy;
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
    basis.orthogonalise(vector, 0);
    correlator.correlate(vector, cross);
    for (int n = 0; n < values.length; n++) {
      values[n] -= overlaps[n] * (2 * cross[n] + gain * overlaps[n]);
    }
    return gain;
  }

  /** Sums the lower triangle of C, and mirrors it. */
  private void sumOuterProducts(double[][] rows, double[] weights) {
    for (double[] row : covariance) {
      Arrays.fill(row, 0);
    }
    double[][] factors = new double[4][rows.length];
    for (int first = 0; first < rows.length; first += BLOCK) {
      Progress.checkInterrupt();
      int end = Math.min(rows.length, first + BLOCK);
      for (int top = 0; top < covariance.length; top += factors.length) {
        int bottom = Math.min(covariance.length, top + factors.length);
        // Rows of unequal length come padded with zeros, which add nothing.
        if (gather(rows, weights, first, end, top, bottom, factors)) {
          double[][] sums = Arrays.copyOfRange(covariance, top, bottom);
          Vectors.addProduct(sums, bottom, factors, rows, first, end);
        }
      }
    }
    for (int i = 0; i < covariance.length; i++) {
      mirror(i);
    }
  }

  /** Copies a few weighted samples of a block of signals; false if all are zero. */
  private static boolean gather(
      double[][] rows, double[] weights, int first, int end, int top, int bottom, double[][] out) {
    boolean any = false;
    for (int i = top; i < bottom; i++) {
      for (int q = first; q < end; q++) {
        out[i - top][q] = weights[q] * rows[q][i];
        any |= rows[q][i] != 0;
      }
    }
    return any;
  }

  private void mirror(int row) {
    for (int j = 0; j < row; j++) {
      covariance[j][row] = covariance[row][j];
    }
  }

  /** dᵀ C d, over the stretch where d is not zero: most wavelets are short. */
  private double quadraticForm(double[] atom) {
    int from = 0;
    int to = atom.length;
    while (from < to && atom[from] == 0) {
      from++;
    }
    while (to > from && atom[to - 1] == 0) {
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
