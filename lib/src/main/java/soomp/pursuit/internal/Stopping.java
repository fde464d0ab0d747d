package soomp.pursuit.internal;

import soomp.linalg.Vectors;

/** When to stop: at a number of atoms or below a tolerance, whichever comes first. */
public record Stopping(int atoms, Measure measure, double value) {
  /** What a tolerance bounds. */
  public enum Measure {
    NOTHING,
    SNR,
    MEAN_SQUARED_NORM,
    MEAN_NORM
  }

  public static final Stopping NEVER = new Stopping(Integer.MAX_VALUE, Measure.NOTHING, 0);

  /** A residual with less than this share of the signals' energy is rounding error. */
  public static final double EXACT = 1e-26;

  /** An atom that would remove less than this share of the residual's energy is no gain. */
  public static final double NO_GAIN = 1e-18;

  /** A solver that may go on for ever takes at most so many steps for each sample of a signal. */
  public static final int STEPS_PER_SAMPLE = 100;

  /** Whether residuals with these energies ‖r{q}‖² meet the tolerance. */
  public boolean isMet(Signals signals, double[] errors) {
    return Vectors.dot(signals.weights, errors) < squaredTolerance(signals.energy)
        || signals.meanNorm(errors) < normTolerance();
  }

  /** The bound on Σ p(q) ‖r{q}‖² for signals of this energy; 0 if the rule is of another kind. */
  public double squaredTolerance(double energy) {
    return switch (measure) {
      case SNR -> energy * StrictMath.pow(10, -value / 10);
      case MEAN_SQUARED_NORM -> value;
      case NOTHING, MEAN_NORM -> 0;
    };
  }

  /** The bound on Σ p(q) ‖r{q}‖; 0 if the rule is of another kind. */
  public double normTolerance() {
    return measure == Measure.MEAN_NORM ? value : 0;
  }

  /** The bound on ‖r‖² for a single signal, for which the rules coincide. */
  public double singleTolerance(double energy) {
    return Math.max(squaredTolerance(energy), normTolerance() * normTolerance());
  }

  @Override
  public String toString() {
    String count = atoms == Integer.MAX_VALUE ? "" : atoms + " atoms";
    String or = count.isEmpty() ? "" : " or " + count;
    return switch (measure) {
      case SNR -> "an SNR of " + value + " dB" + or;
      case MEAN_SQUARED_NORM -> "a mean squared norm below " + value + or;
      case MEAN_NORM -> "a mean norm below " + value + or;
      case NOTHING -> count.isEmpty() ? "nothing is left" : count;
    };
  }

  /** The words for a result that had too many atoms. */
  public static String refitted(int kept, int found) {
    return "the " + kept + " largest of " + found + " atoms were kept and fitted again";
  }
}
