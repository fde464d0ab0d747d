package soomp.sensing;

import java.util.Arrays;
import java.util.Locale;
import soomp.linalg.Matrices;

/**
 * The result of a {@link RecoveryExperiment}: the share of successes over the plane of δ = m / N
 * and ρ = k / m. Immutable.
 */
public final class PhaseTransition {
  private final String name;
  private final double[] ratios;
  private final double[][] successes;

  PhaseTransition(String name, double[] ratios, double[][] successes) {
    this.name = name;
    this.ratios = ratios;
    this.successes = successes;
  }

  /** The name of the pursuit. */
  public String name() {
    return name;
  }

  /** The values of δ, which are also those of ρ: the centres of equal cells from 0 to 1. */
  public double[] ratios() {
    return ratios.clone();
  }

  /** The share of trials that succeeded, with a row for each ρ and a column for each δ. */
  public double[][] successes() {
    return Matrices.copy(successes);
  }

  /**
   * For each δ, the ρ at which success turns to failure. It is estimated as the mean of the column:
   * the height of a sharp edge with as many successes below it.
   */
  public double[] boundary() {
    return Arrays.stream(Matrices.transpose(successes))
        .mapToDouble(column -> Arrays.stream(column).average().orElseThrow())
        .toArray();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s recovers on %.0f%% of the plane",
        name,
        100 * Arrays.stream(boundary()).average().orElseThrow());
  }
}
