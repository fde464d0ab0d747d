package soomp.dictionary.internal;

import java.util.Arrays;

/**
 * One level of a wavelet transform along a line that wraps around: the inner products with a
 * low-pass and a high-pass filter, at every place or at every second. Source: Mallat (1989).
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record FilterBank(double[] low, double[] high, boolean orthogonal) {
  /**
   * Turns the first values of a line into count / step smooth ones, and writes as many details from
   * an index on. They may go into the line too.
   *
   * @param gap the distance between the taps
   */
  void split(
      double[] line, int count, int step, int gap, double[] details, int from, double[] buffer) {
    for (int i = 0, at = firstPlace(count, gap); i < reach(count, gap); i++) {
      buffer[i] = line[at];
      at = at + 1 == count ? 0 : at + 1;
    }
    for (int k = 0; k < count / step; k++) {
      double smooth = 0;
      double detail = 0;
      for (int j = 0, at = step * k; j < low.length; j++, at += gap) {
        smooth += low[j] * buffer[at];
        detail += high[j] * buffer[at];
      }
      line[k] = smooth;
      details[from + k] = detail;
    }
  }

  /** The adjoint of {@link #split}. */
  void merge(
      double[] line, int count, int step, int gap, double[] details, int from, double[] buffer) {
    int reach = reach(count, gap);
    Arrays.fill(buffer, 0, reach, 0);
    for (int k = 0; k < count / step; k++) {
      double smooth = line[k];
      double detail = details[from + k];
      for (int j = 0, at = step * k; j < low.length; j++, at += gap) {
        buffer[at] += low[j] * smooth + high[j] * detail;
      }
    }
    for (int i = reach - 1; i >= count; i--) {
      buffer[i - count] += buffer[i];
    }
    for (int i = 0, at = firstPlace(count, gap); i < count; i++) {
      line[at] = buffer[i];
      at = at + 1 == count ? 0 : at + 1;
    }
  }

  /** The values that the filters touch, and so the least length of a buffer. */
  int reach(int count, int gap) {
    return count + (low.length - 1) * gap;
  }

  /** The filters are centred as in PyWavelets. */
  private int firstPlace(int count, int gap) {
    return Math.floorMod((1 - low.length / 2) * gap, count);
  }
}
