package soomp.signal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Turns real values into integers by a power of ten, so that decimals stay exact. */
final class Digitiser {
  private static final double LARGEST_STORED = 1e9;
  private static final int LARGEST_EXPONENT = 290;

  private static final int EXAMINED = 4096;

  private Digitiser() {}

  static Calibration calibrate(double[] values, String units) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(v -> !Double.isNaN(v)).summaryStatistics();
    if (range.getCount() == 0) {
      return new Calibration(1, 0, units, 1, false);
    }
    double peak = Math.max(-range.getMin(), range.getMax());
    require(peak < 1e290, "a sample must be finite and below 1e290 in size, not %s", peak);
    double span = range.getMax() - range.getMin();
    // A small signal on a huge offset would spend all its digits on the offset.
    double offset = span > 0 && peak > 1e4 * span ? range.getMin() : 0;
    double gain = gain(values, offset == 0 ? peak : span);
    long[] some =
        DoubleStream.concat(DoubleStream.of(range.getMin(), range.getMax()), spread(values))
            .mapToLong(v -> Math.round((v - offset) * gain))
            .toArray();
    int bits = Long.SIZE - Long.numberOfLeadingZeros(Math.max(1, Resolution.steps(some)));
    return new Calibration(gain, 0 - Math.rint(offset * gain), units, bits, false);
  }

  /** Enough values to show their steps, from all over the signal. */
  private static DoubleStream spread(double[] values) {
    int stride = (values.length / EXAMINED) | 1;
    return IntStream.range(0, values.length / stride)
        .mapToDouble(i -> values[i * stride])
        .filter(v -> !Double.isNaN(v));
  }

  static int[] store(double[] values, Calibration scale) {
    return Arrays.stream(values)
        .mapToInt(
            v -> Double.isNaN(v) ? Lead.GAP : (int) Math.rint(v * scale.gain() + scale.baseline()))
        .toArray();
  }

  private static double gain(double[] values, double peak) {
    int finest = (int) Math.min(LARGEST_EXPONENT, Math.floor(Math.log10(LARGEST_STORED / peak)));
    int exponent = Math.min(0, finest);
    while (exponent < finest && !allWhole(values, powerOfTen(exponent))) {
      exponent++;
    }
    return powerOfTen(exponent);
  }

  private static boolean allWhole(double[] values, double gain) {
    return Arrays.stream(values)
        .map(v -> v * gain)
        .noneMatch(v -> Math.abs(v - Math.rint(v)) > 4 * Math.ulp(v));
  }

  private static double powerOfTen(int exponent) {
    return Double.parseDouble("1e" + exponent);
  }
}
