package soomp.restore;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The values at which a channel is cut off; infinite on a side where it is not. */
record ClipLevels(double bottom, double top) {
  /** Dither moves a clipped sample by a step or two of 16 bits. */
  private static final double DITHER = 2.5 / 32768;

  static ClipLevels found(double[] channel) {
    return new ClipLevels(
        -top(Arrays.stream(channel).map(value -> -value).toArray()), top(channel));
  }

  boolean clips(double value) {
    return value <= bottom || value >= top;
  }

  /** The crest of a slow wave is flat too, but then as many samples lie just below it. */
  private static double top(double[] channel) {
    double peak = Arrays.stream(channel).max().orElse(0);
    double margin = Math.min(DITHER, peak / 100);
    double level = peak - margin;
    long at = Arrays.stream(channel).filter(value -> value >= level).count();
    long below =
        Arrays.stream(channel).filter(value -> value < level && value >= level - margin).count();
    boolean stays =
        IntStream.range(1, channel.length)
            .anyMatch(i -> channel[i - 1] >= level && channel[i] >= level);
    return peak > 0 && stays && at >= 3 && at > 4 * below ? level : Double.POSITIVE_INFINITY;
  }
}
