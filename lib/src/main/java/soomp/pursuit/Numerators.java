package soomp.pursuit;

import soomp.dictionary.Dictionary;

/** Σ p(q) ⟨dₙ, r{q}⟩² for every atom n, updated from step to step rather than computed again. */
interface Numerators {
  /** The cheaper of the two ways to keep them, for signals of this number and length. */
  static Numerators of(
      Algorithm algorithm, Dictionary dictionary, Dictionary.Correlator correlator, int signals) {
    double length = dictionary.length();
    boolean many = signals >= 32 && (double) signals * dictionary.size() > 2 * length * length;
    return many && algorithm != Algorithm.SOMP_TROPP
        ? new CovarianceNumerators(dictionary, correlator)
        : new CorrelationNumerators(
            dictionary, correlator, signals, algorithm == Algorithm.SOMP_TROPP);
  }

  /** One value an atom, not copied. */
  double[] values();

  /** Computes the values from these residuals. */
  void reset(double[][] residuals, double[] weights);

  /**
   * Follows the residuals as they lose their part along the basis's newest vector w̃.
   *
   * @param overlaps ⟨dₙ, w̃⟩ for every atom
   * @return the energy that they lose, Σ p(q) ⟨w̃, f{q}⟩²
   */
  double update(Basis basis, double[] overlaps, Residuals residuals, double[] weights);
}
