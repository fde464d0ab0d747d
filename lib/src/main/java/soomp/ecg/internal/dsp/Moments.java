package soomp.ecg.internal.dsp;

import soomp.signal.Lead;

/**
 * What PRDN needs to know of some samples, gaps left out. Those of two stretches add up, so that no
 * recording has to be in memory at once.
 *
 * @param count the number of samples
 * @param mean their mean f̄
 * @param variation ‖f − f̄‖²
 */
public record Moments(double count, double mean, double variation) {
  public static final Moments NONE = new Moments(0, 0, 0);

  public static Moments of(int[] stored, int from, int to) {
    long sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      sum += stored[i] == Lead.GAP ? 0 : stored[i];
      count += stored[i] == Lead.GAP ? 0 : 1;
    }
    double mean = (double) sum / Math.max(1, count);
    double variation = 0;
    for (int i = from; i < to; i++) {
      variation += stored[i] == Lead.GAP ? 0 : (stored[i] - mean) * (stored[i] - mean);
    }
    return new Moments(count, mean, variation);
  }

  public Moments plus(Moments other) {
    double share = other.count / Math.max(1, count + other.count);
    double shift = other.mean - mean;
    return new Moments(
        count + other.count,
        mean + share * shift,
        variation + other.variation + count * share * shift * shift);
  }

  /** The PRDN that this squared error amounts to. */
  public double prdn(double error) {
    return error == 0 ? 0 : 100 * Math.sqrt(error / variation);
  }

  /** The squared error that this PRDN allows, less a hair, so that no rounding can exceed it. */
  public double budget(double prdn) {
    return variation * (prdn / 100) * (prdn / 100) * (1 - 1e-9);
  }
}
