package soomp.signal;

import static soomp.signal.SoompException.require;

/**
 * All that is known of a lead without reading its samples.
 *
 * <p>Throws a {@link SoompException} for a rate or a length beyond the {@link Limits}.
 *
 * @param name such as "MLII"
 * @param rate samples a second; leads of one recording may differ in it
 * @param length the number of samples
 * @param calibration what the stored integers mean
 */
public record LeadInfo(String name, double rate, int length, Calibration calibration) {

  /** Checks the values. */
  public LeadInfo {
    Limits.requireRate(rate);
    require(
        length >= 0 && length <= Limits.SAMPLES,
        "a lead has 0 to %s samples, not %s",
        Limits.SAMPLES,
        length);
  }

  /** The duration in seconds. */
  public double seconds() {
    return length / rate;
  }

  /** The same lead with another number of samples. */
  public LeadInfo withLength(int samples) {
    return new LeadInfo(name, rate, samples, calibration);
  }
}
