package soomp.ecg.internal.levels;

import java.util.Arrays;
import soomp.coding.Dct;

/**
 * A quantised sequence: a column of coefficients, a wavelet band or the coordinates of a shape.
 *
 * <p>It may have been cut into blocks of about equal length, each with its own DCT. The levels then
 * run by frequency: the lowest of every block, then the next, so that neighbours are alike in size.
 */
public final class QuantisedSequence {
  /** Transform 0 is none; transform t has blocks of at most 4^(t + 1) values. */
  public static final int TRANSFORMS = 6;

  public final int transform;
  public final int[] levels;

  public QuantisedSequence(int transform, int[] levels) {
    this.transform = transform;
    this.levels = levels;
  }

  /** Nothing but zeros; or, to a reader, room for this many levels. */
  public static QuantisedSequence zeros(int length) {
    return new QuantisedSequence(0, new int[length]);
  }

  static int blocks(int transform, int length) {
    int longest = 4 << (2 * transform);
    return transform == 0 ? 1 : Math.max(1, (length + longest - 1) / longest);
  }

  static double[] forward(int transform, double[] values) {
    return transform == 0 ? values : eachBlock(transform, values, true);
  }

  public boolean isZero() {
    for (int level : levels) {
      if (level != 0) {
        return false;
      }
    }
    return true;
  }

  /** The sequence that these levels stand for. */
  public double[] restore(RdoQuantiser quantiser) {
    if (isZero()) {
      return new double[levels.length];
    }
    double[] values = quantiser.restore(levels);
    return transform == 0 ? values : eachBlock(transform, values, false);
  }

  /** The longer blocks come first, so that the order by frequency has no holes. */
  private static double[] eachBlock(int transform, double[] from, boolean forward) {
    int blocks = blocks(transform, from.length);
    double[] to = new double[from.length];
    for (int block = 0, start = 0; start < from.length; block++) {
      int length = (from.length - block + blocks - 1) / blocks;
      Dct dct = Dct.ofLength(length);
      if (forward) {
        double[] spectrum = dct.forward(Arrays.copyOfRange(from, start, start + length));
        for (int k = 0; k < length; k++) {
          to[k * blocks + block] = spectrum[k];
        }
      } else {
        double[] spectrum = new double[length];
        for (int k = 0; k < length; k++) {
          spectrum[k] = from[k * blocks + block];
        }
        System.arraycopy(dct.inverse(spectrum), 0, to, start, length);
      }
      start += length;
    }
    return to;
  }
}
