package soomp.ecg.internal.levels;

import java.util.stream.IntStream;

/**
 * The bits that a quantiser expects each level to take, given how large the values around it are.
 *
 * <p>It stands in for the {@link LevelModel}, which adapts as it goes and so cannot be asked ahead.
 * A point v of the {@link Trellis} is taken to have a probability in proportion to (1 + |v| / s)⁻⁸.
 */
final class LevelPrices {
  /** Higher levels all get the price of the last of these. */
  private static final int LEVELS = 32;

  /** Tables are a quarter of an octave apart in the mean size of a point, from 2⁻¹⁰ to 2⁴. */
  private static final float SMALLEST = 0x1p-10f;

  private static final double[][] TABLES =
      IntStream.range(0, 57)
          .mapToObj(n -> table(scaleFor(SMALLEST * StrictMath.pow(2, (n + 0.5) / 4))))
          .toArray(double[][]::new);

  private static final float NEAR = 0.25f;
  private static final float FAR = 0.02f;

  /** For each place, the mean size of the points on both sides of it, near and far. */
  private final float[] around;

  /** From a guess at the size of every point. */
  LevelPrices(float[] points) {
    around = new float[points.length];
    sweep(points, 0, 1);
    sweep(points, points.length - 1, -1);
  }

  /** The bits of a level at place i, on the even grid (0) or the odd one (1). */
  double bits(int i, int grid, int level) {
    // The bits of a float, from its exponent down, are close to its logarithm.
    int quarters = (Float.floatToRawIntBits(around[i]) - Float.floatToRawIntBits(SMALLEST)) >> 21;
    double[] table = TABLES[Math.max(0, Math.min(TABLES.length - 1, quarters))];
    return table[2 * Math.min(level, LEVELS - 1) + grid];
  }

  private void sweep(float[] points, int first, int direction) {
    float near = 0;
    float far = 0;
    for (int n = 0, i = first; n < points.length; n++, i += direction) {
      around[i] += (near + far) / 4;
      // The tiny addend keeps the averages out of the subnormal numbers, which are slow.
      float point = points[i] + 1e-6f;
      near += (n * NEAR < 1 ? 1f / (n + 1) : NEAR) * (point - near);
      far += (n * FAR < 1 ? 1f / (n + 1) : FAR) * (point - far);
    }
  }

  private static double[] table(double scale) {
    double[] table = new double[2 * LEVELS];
    for (int grid = 0; grid < 2; grid++) {
      // On the odd grid, zero has its neighbours twice as close.
      double zero = grid == 0 ? 1 : 0.5;
      double sum = zero;
      for (int level = 1; level < 4 * LEVELS; level++) {
        sum += 2 * weight(2 * level - grid, scale);
      }
      for (int level = 0; level < LEVELS; level++) {
        double weight = level == 0 ? zero : weight(2 * level - grid, scale);
        table[2 * level + grid] = StrictMath.log(sum / weight) / StrictMath.log(2);
      }
    }
    return table;
  }

  private static double weight(int point, double scale) {
    double base = scale / (scale + point);
    double fourth = (base * base) * (base * base);
    return fourth * fourth;
  }

  /** Bisection for the s at which the points have this mean size. */
  private static double scaleFor(double meanSize) {
    double low = 0.01;
    double high = 1000;
    for (int round = 0; round < 12; round++) {
      double scale = Math.sqrt(low * high);
      double excess = -meanSize;
      for (int point = 1; point < 4 * LEVELS; point++) {
        excess += 2 * weight(point, scale) * (point - meanSize);
      }
      low = excess < 0 ? scale : low;
      high = excess < 0 ? high : scale;
    }
    return low;
  }
}
