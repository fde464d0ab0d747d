package soomp.signal;

import static soomp.signal.SoompException.require;

/**
 * How close an approximation is to its signal.
 *
 * <p>Throws a {@link SoompException} if a signal and its approximation differ in length.
 */
public final class Quality {
  private Quality() {}

  /**
   * The signal-to-noise ratio in dB over all channels: 10 log₁₀(Σ‖f‖² / Σ‖f − fᵃ‖²). It is infinite
   * for an exact copy.
   */
  public static double snr(double[][] signals, double[][] approximations) {
    requireSameLength(signals.length, approximations.length);
    double energy = 0;
    double error = 0;
    for (int q = 0; q < signals.length; q++) {
      requireSameLength(signals[q].length, approximations[q].length);
      for (int i = 0; i < signals[q].length; i++) {
        energy += square(signals[q][i]);
        error += square(signals[q][i] - approximations[q][i]);
      }
    }
    return error == 0 ? Double.POSITIVE_INFINITY : 10 * Math.log10(energy / error);
  }

  /** The signal-to-noise ratio in dB of one signal. */
  public static double snr(double[] signal, double[] approximation) {
    return snr(new double[][] {signal}, new double[][] {approximation});
  }

  /** The signal-to-noise ratio in dB of a sound, over all its channels. */
  public static double snr(Audio sound, Audio approximation) {
    return snr(sound.channels(), approximation.channels());
  }

  /**
   * The normalised percentage root-mean-square difference, PRDN = 100 ‖f − fᵃ‖ / ‖f − f̄‖, where f̄
   * is the mean of f. Samples that are NaN in f are left out. An exact copy has 0, even if f is
   * flat.
   */
  public static double prdn(double[] signal, double[] approximation) {
    requireSameLength(signal.length, approximation.length);
    double mean = mean(signal);
    double variation = 0;
    double error = 0;
    for (int i = 0; i < signal.length; i++) {
      if (!Double.isNaN(signal[i])) {
        variation += square(signal[i] - mean);
        error += square(signal[i] - approximation[i]);
      }
    }
    return error == 0 ? 0 : 100 * Math.sqrt(error / variation);
  }

  /** The PRDN of a lead, gaps left out. */
  public static double prdn(Lead lead, Lead approximation) {
    return prdn(lead.values(), approximation.values());
  }

  private static double mean(double[] signal) {
    double sum = 0;
    int count = 0;
    for (double value : signal) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  private static double square(double x) {
    return x * x;
  }

  private static void requireSameLength(int signal, int approximation) {
    require(
        signal == approximation,
        "a signal and its approximation must be equally long, not %s and %s",
        signal,
        approximation);
  }
}
