package soomp.ecg.internal.block;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.signal.Lead;

/**
 * The least, the mean and the greatest of some stored samples. Codecs work on the samples less
 * their mean, and what they decode is kept between the two ends, where the original was.
 */
public record Bounds(int least, int mean, int greatest) {

  /** The ends of a block that needs none. */
  public static final Bounds OPEN = new Bounds(Lead.GAP + 1, 0, Integer.MAX_VALUE);

  public Bounds {
    require(
        Lead.GAP < least && least <= mean && mean <= greatest,
        "damaged data: a mean lies outside its bounds");
  }

  public static Bounds of(int[] stored) {
    int least = Integer.MAX_VALUE;
    int greatest = Integer.MIN_VALUE;
    long sum = 0;
    int count = 0;
    for (int sample : stored) {
      if (sample != Lead.GAP) {
        least = Math.min(least, sample);
        greatest = Math.max(greatest, sample);
        sum += sample;
        count++;
      }
    }
    return count == 0
        ? new Bounds(0, 0, 0)
        : new Bounds(least, (int) Math.round((double) sum / count), greatest);
  }

  public static Bounds read(BitReader in) {
    return new Bounds(in.signed(), in.signed(), in.signed());
  }

  public void write(BitWriter out) {
    out.signed(least);
    out.signed(mean);
    out.signed(greatest);
  }

  /** Without the ends that these values keep to anyway, which then need not be stored. */
  public Bounds neededFor(double[] decoded) {
    DoubleSummaryStatistics range = Arrays.stream(decoded).summaryStatistics();
    return new Bounds(
        range.getMin() + mean < least - 0.25 ? least : OPEN.least,
        mean,
        range.getMax() + mean > greatest + 0.25 ? greatest : OPEN.greatest);
  }

  /** The stored sample for a decoded value. */
  public int sample(double value) {
    int rounded = (int) Math.rint(value + mean);
    return Math.max(least, Math.min(greatest, rounded));
  }
}
