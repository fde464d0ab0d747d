package soomp.ecg.internal.block;

import static soomp.signal.SoompException.require;

import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.signal.Lead;

/**
 * The least, the mean and the greatest of some stored samples. Codecs work on the samples less
 * their mean, and what they decode is kept between the two ends, where the original was.
 */
public record Bounds(int least, int mean, int greatest) {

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
    Bounds bounds = new Bounds(in.signed(), in.signed(), in.signed());
    require(
        Lead.GAP < bounds.least && bounds.least <= bounds.mean && bounds.mean <= bounds.greatest,
        "damaged data: a mean lies outside its bounds");
    return bounds;
  }

  public void write(BitWriter out) {
    out.signed(least);
    out.signed(mean);
    out.signed(greatest);
  }

  /** The stored sample for a decoded value. */
  public int sample(double value) {
    int rounded = (int) Math.rint(value + mean);
    return Math.max(least, Math.min(greatest, rounded));
  }
}
