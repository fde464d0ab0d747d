package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Locale;
import soomp.ecg.internal.dsp.Alignment;
import soomp.ecg.internal.dsp.Samples;
import soomp.internal.files.Text;
import soomp.signal.Annotations;
import soomp.signal.Lead;
import soomp.signal.SoompException;

/**
 * The sample at which each heartbeat has its R peak, in rising order. Immutable.
 *
 * <p>Throws a {@link SoompException} for samples that do not rise, and for a lead that they do not
 * fit.
 */
public final class Peaks {
  private final int[] samples;
  private final double rate;

  private Peaks(int[] samples, double rate) {
    require(rate > 0 && Double.isFinite(rate), "the rate must be above 0, not %s", rate);
    for (int q = 0; q < samples.length; q++) {
      if (samples[q] <= (q == 0 ? -1 : samples[q - 1])) {
        require(false, "peaks must rise from 0 on, but peak %s is at %s", q, samples[q]);
      }
    }
    this.samples = samples;
    this.rate = rate;
  }

  /** Peaks at these samples of a lead with this sampling rate. */
  public static Peaks of(double rate, int... samples) {
    return new Peaks(samples.clone(), rate);
  }

  /** The beats that the annotations of a lead mark. */
  public static Peaks annotated(Lead lead) {
    return annotated(lead.annotations(), lead.rate(), lead.length());
  }

  static Peaks annotated(Annotations labels, double rate, int length) {
    return new Peaks(
        labels.beats().stream()
            .mapToInt(beat -> beat.sample(rate))
            .filter(sample -> sample >= 0 && sample < length)
            .distinct()
            .toArray(),
        rate);
  }

  /**
   * Each peak moved, by at most 30 ms, to where its QRS complex correlates best with the median
   * complex of the lead. Beats that line up better take fewer bits.
   */
  public Peaks refine(Lead lead) {
    requireFits(lead);
    return new Peaks(Alignment.refine(Samples.bridged(lead.stored(), 0), samples, rate), rate);
  }

  /** The index of each peak. */
  public int[] samples() {
    return samples.clone();
  }

  /** The time of each peak. */
  public double[] seconds() {
    return Arrays.stream(samples).mapToDouble(sample -> sample / rate).toArray();
  }

  /** The RR intervals in seconds: one fewer than there are peaks. */
  public double[] intervals() {
    return Samples.times(1 / rate, Samples.differences(samples));
  }

  /** The number of peaks. */
  public int count() {
    return samples.length;
  }

  /** Samples a second. */
  public double rate() {
    return rate;
  }

  /** The heart rate in beats a minute, from the median interval; NaN with fewer than two peaks. */
  public double heartRate() {
    return count() < 2 ? Double.NaN : 60 / Samples.median(intervals());
  }

  /** The peaks in [from, to), counted from {@code from}. */
  int[] between(int from, int to) {
    return Arrays.stream(samples).filter(s -> s >= from && s < to).map(s -> s - from).toArray();
  }

  void requireFits(Lead lead) {
    require(rate == lead.rate(), "the peaks are for %s Hz, not for %s Hz", rate, lead.rate());
    int last = count() == 0 ? -1 : samples[count() - 1];
    require(
        last < lead.length(),
        "a peak at sample %s lies beyond the %s of the lead",
        last,
        lead.length());
  }

  @Override
  public String toString() {
    return count() < 2
        ? Text.count(count(), "peak")
        : String.format(Locale.ROOT, "%d peaks, %.0f beats a minute", count(), heartRate());
  }
}
