package soomp.ecg.internal.block;

import soomp.ecg.internal.dsp.Moments;
import soomp.ecg.internal.dsp.Samples;
import soomp.signal.Calibration;
import soomp.signal.Lead;

/** One block of one lead on its way into a file, with the squared error that it may be given. */
public final class LeadBlock {
  /** 48 minutes at 360 Hz. Longer blocks would gain little: the basis is a small part of each. */
  public static final int LONGEST = 1 << 20;

  public final int[] stored;
  public final Bounds bounds;
  public final double rate;
  public final double budget;
  public final Evenness evenness;

  /** The samples less their mean, with a line across each gap: what a codec approximates. */
  public final double[] values;

  public LeadBlock(int[] stored, double rate, double budget, Evenness evenness) {
    this.evenness = evenness;
    this.stored = stored;
    this.rate = rate;
    this.budget = budget;
    bounds = Bounds.of(stored);
    values = Samples.bridged(stored, bounds.mean());
  }

  private LeadBlock(LeadBlock block, double budget) {
    stored = block.stored;
    rate = block.rate;
    evenness = block.evenness;
    bounds = block.bounds;
    values = block.values;
    this.budget = budget;
  }

  public LeadBlock withBudget(double other) {
    return new LeadBlock(this, other);
  }

  public int length() {
    return stored.length;
  }

  /** As a lead whose unit is one step of the ADC. */
  public Lead lead() {
    return Lead.of("block", rate, Calibration.adc(1, 0, "", Integer.SIZE), stored);
  }

  /** The PRDN that the budget amounts to. */
  public double prdn() {
    return 100 * Math.sqrt(budget / Moments.of(stored, 0, length()).variation());
  }

  /** The squared error of the samples that the decoder makes of these values. */
  public double error(double[] decoded) {
    return error(decoded, 0, length());
  }

  public double error(double[] decoded, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += error(decoded, i);
    }
    return sum;
  }

  public double error(double[] decoded, int i) {
    double difference = (double) stored[i] - bounds.sample(decoded[i]);
    return stored[i] == Lead.GAP ? 0 : difference * difference;
  }
}
