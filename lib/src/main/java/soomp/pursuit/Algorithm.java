package soomp.pursuit;

/**
 * The rule by which the next atom is chosen. Below, r is a residual, p(q) a signal's weight, and
 * the denominator 1 − Σᵢ ⟨dₙ, w̃ᵢ⟩² is the share of atom n that the chosen atoms do not yet span.
 */
public enum Algorithm {
  /** Matching pursuit: the largest ⟨dₙ, r⟩², and earlier coefficients stay as they are. */
  MP("MP"),
  /** Orthogonal matching pursuit: the largest ⟨dₙ, r⟩², then a projection on all chosen atoms. */
  OMP("OMP"),
  /** Optimized OMP: the largest ⟨dₙ, r⟩² / denominator, which leaves the smallest residual. */
  OOMP("OOMP"),
  /** Simultaneous OMP as in the paper: the largest Σ p(q) ⟨dₙ, r{q}⟩². */
  SOMP("SOMP"),
  /** Simultaneous OMP as Tropp, Gilbert and Strauss have it: the largest Σ p(q) |⟨dₙ, r{q}⟩|. */
  SOMP_TROPP("SOMP (Tropp)"),
  /** Simultaneous OOMP: the largest Σ p(q) ⟨dₙ, r{q}⟩² / denominator. */
  SOOMP("SOOMP");

  private final String title;

  Algorithm(String title) {
    this.title = title;
  }

  /** True if it chooses one set of atoms for several signals. */
  public boolean simultaneous() {
    return this == SOMP || this == SOMP_TROPP || this == SOOMP;
  }

  /** True if it divides by the denominator. */
  public boolean optimized() {
    return this == OOMP || this == SOOMP;
  }

  @Override
  public String toString() {
    return title;
  }
}
