package soomp.dictionary.internal;

import java.util.function.Consumer;

/**
 * The rows or the columns at the top left of a picture, as arrays of their own.
 *
 * @param width that of the whole picture
 */
record Strips(int width, boolean rows, int length, int count) {
  /**
   * Columns are copied so many at a time, since one alone would waste most of what the cache loads.
   */
  private static final int STRIP = 16;

  /**
   * Lets an action change each line. It gets that line of the layers which start at these indices.
   */
  void change(double[] values, Consumer<double[][]> action, int... layers) {
    int together = rows ? 1 : Math.min(STRIP, count);
    double[][][] strip = new double[together][layers.length][length];
    for (int first = 0; first < count; first += together) {
      int lines = Math.min(together, count - first);
      copy(values, layers, first, lines, strip, true);
      for (int n = 0; n < lines; n++) {
        action.accept(strip[n]);
      }
      copy(values, layers, first, lines, strip, false);
    }
  }

  private void copy(
      double[] values, int[] layers, int first, int lines, double[][][] strip, boolean out) {
    for (int layer = 0; layer < layers.length; layer++) {
      int start = layers[layer] + (rows ? first * width : first);
      if (rows) {
        double[] line = strip[0][layer];
        System.arraycopy(
            out ? values : line, out ? start : 0, out ? line : values, out ? 0 : start, length);
        continue;
      }
      for (int i = 0; i < length; i++, start += width) {
        for (int n = 0; n < lines; n++) {
          if (out) {
            strip[n][layer][i] = values[start + n];
          } else {
            values[start + n] = strip[n][layer][i];
          }
        }
      }
    }
  }
}
