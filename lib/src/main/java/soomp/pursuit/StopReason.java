package soomp.pursuit;

/** Why a pursuit stopped. */
public enum StopReason {
  /** The error fell below the tolerance, or the SNR was reached. */
  TOLERANCE("the tolerance was met"),
  /** As many atoms were chosen as were asked for. */
  ATOM_COUNT("the number of atoms was reached"),
  /** Nothing is left of the signals but rounding error. A silent signal ends so, with no atom. */
  EXACT("nothing is left to approximate"),
  /** The chosen atoms span the whole dictionary. */
  RANK("the rank of the dictionary was reached"),
  /** What is left of the signals is orthogonal to every atom. */
  NO_GAIN("no atom can reduce the residual"),
  /** MP, basis pursuit or a {@link Solver} took 100 steps for each sample of the signal. */
  STEP_LIMIT("the limit on steps was reached"),
  /** The atoms were given, or revised after the pursuit, or a {@link Solver} ended by itself. */
  GIVEN("the atoms were given"),
  /** Basis pursuit found the coefficients of the least ℓ₁ norm. */
  OPTIMAL("the least ℓ₁ norm was found");

  private final String text;

  StopReason(String text) {
    this.text = text;
  }

  /** The reason in words, such as "the tolerance was met". */
  public String description() {
    return text;
  }
}
