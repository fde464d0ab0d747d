package soomp.pursuit.internal;

/** Σ p(q) ⟨dₙ, r{q}⟩² for every atom n, updated from step to step rather than computed again. */
public interface Numerators {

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
