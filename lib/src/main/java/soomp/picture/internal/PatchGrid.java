package soomp.picture.internal;

import java.util.stream.IntStream;

/** Patches of plain arrays. A corner is y · width + x of a patch's top left pixel. */
public final class PatchGrid {
  private PatchGrid() {}

  /** 0, stride, 2 · stride and so on, and the last place too. */
  public static int[] places(int last, int stride) {
    return IntStream.rangeClosed(0, last).filter(i -> i % stride == 0 || i == last).toArray();
  }

  /** The pixels of a patch, row by row. */
  public static double[] cut(double[][] plane, int corner, int side) {
    int x = corner % plane[0].length;
    int y = corner / plane[0].length;
    double[] patch = new double[side * side];
    for (int i = 0; i < side; i++) {
      System.arraycopy(plane[y + i], x, patch, i * side, side);
    }
    return patch;
  }

  /** Adds a number to every value, in place. */
  public static double[] shift(double[] values, double by) {
    for (int i = 0; i < values.length; i++) {
      values[i] += by;
    }
    return values;
  }

  /** The mean of the values that are not NaN. */
  public static double mean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }
}
