package soomp.dictionary.internal;

import java.util.Arrays;

/**
 * One level of a wavelet transform along a line that wraps around: the inner products with a
 * low-pass and a high-pass filter, at every place or at every second. Source: Mallat (1989).
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record FilterBank(double[] low, double[] high, boolean orthogonal) {
  /** The values at start, start + stride, … of an array. */
  record Line(double[] array, int start, int stride) {}

  /**
   * Writes count / step values to each output, which may be where the input is.
   *
   * @param gap the distance between the taps
   */
  void split(Line input, int count, int step, int gap, Line smooth, Line detail, double[] buffer) {
    for (int i = 0, at = firstPlace(count, gap); i < reach(count, gap); i++) {
      buffer[i] = input.array[input.start + at * input.stride];
      at = at + 1 == count ? 0 : at + 1;
    }
    for (int k = 0; k < count / step; k++) {
      double a = 0;
      double d = 0;
      for (int j = 0, at = step * k; j < low.length; j++, at += gap) {
        a += low[j] * buffer[at];
        d += high[j] * buffer[at];
      }
      smooth.array[smooth.start + k * smooth.stride] = a;
      detail.array[detail.start + k * detail.stride] = d;
    }
  }

  /** The adjoint of {@link #split}. */
  void merge(Line output, int count, int step, int gap, Line smooth, Line detail, double[] buffer) {
    int reach = reach(count, gap);
    Arrays.fill(buffer, 0, reach, 0);
    for (int k = 0; k < count / step; k++) {
      double a = smooth.array[smooth.start + k * smooth.stride];
      double d = detail.array[detail.start + k * detail.stride];
      for (int j = 0, at = step * k; j < low.length; j++, at += gap) {
        buffer[at] += low[j] * a + high[j] * d;
      }
    }
    for (int i = reach - 1; i >= count; i--) {
      buffer[i - count] += buffer[i];
    }
    for (int i = 0, at = firstPlace(count, gap); i < count; i++) {
      output.array[output.start + at * output.stride] = buffer[i];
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
