package soomp.ecg.internal.rhythm;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.ecg.internal.levels.Logistic;
import soomp.ecg.internal.levels.SideInfo;

/**
 * A stretch of equal length around every beat. Unlike the paper's rows, windows need no padding:
 * they overlap where beats crowd, as the waves of a real heart add up, and leave gaps where they
 * are sparse. A window may begin between two samples.
 *
 * @param before the samples from the start of a window to the time of its beat
 * @param width the samples in a window
 */
public record Windows(Rhythm rhythm, int before, int width) {
  public static final Windows NONE = new Windows(Rhythm.NONE, 0, 0);

  /** The parts of a beat that are told apart. Most of what beats leave is near their peaks. */
  private static final int PHASES = 64;

  private static final int TAPS = 8;
  private static final int CENTRE = TAPS / 2 - 1;

  /** For each 64th of a sample, the weights of Lagrange interpolation at that point. */
  private static final double[][] FILTERS =
      IntStream.range(0, Rhythm.FINE).mapToObj(Windows::filter).toArray(double[][]::new);

  /** The first sample of the window of beat q, rounded down. */
  public int start(int q) {
    return rhythm.time(q) / Rhythm.FINE - before;
  }

  /** True if they are of a size that a decoder accepts. */
  public boolean fit(int length) {
    return width >= 2
        && rhythm.count() <= length / 4
        && (long) rhythm.count() * width <= 4L * length;
  }

  /** Where in their beats some values lie that come every so many samples. */
  public SideInfo.Places places(int count, int stride) {
    SideInfo.Places places =
        new SideInfo.Places(PHASES, new int[count], new int[count], new int[count]);
    int part = Math.max(stride / 2, width / PHASES + 1);
    for (int i = 0, q = -1, next = 0; i < count; i++) {
      int time = i * stride + stride / 2;
      while (q + 1 < rhythm.count() && start(q + 1) <= time) {
        q++;
      }
      while (next < rhythm.count() && start(next) + before <= time) {
        next++;
      }
      places.groups()[i] = q < 0 ? PHASES - 1 : Math.min(PHASES - 1, (time - start(q)) / part);
      places.since()[i] = nearness(next - 1, time);
      places.until()[i] = nearness(next, time);
    }
    return places;
  }

  /** A logarithm that is largest at the peak of beat q, and falls to 0 a window's width from it. */
  private int nearness(int q, int time) {
    if (q < 0 || q >= rhythm.count()) {
      return 0;
    }
    long distance = Math.min(width, Math.abs(time - start(q) - before));
    return Logistic.log(65L * width) - Logistic.log(width + 64 * distance);
  }

  /** Adds a signal, as the window of beat q sees it, to a row. */
  public void addFrom(double[] signal, int q, double[] row) {
    double[] filter = FILTERS[rhythm.time(q) % Rhythm.FINE];
    int first = start(q) - CENTRE;
    double[] padded = new double[width + TAPS - 1];
    int from = Math.max(0, first);
    int count = Math.min(signal.length, first + padded.length) - from;
    if (count > 0) {
      System.arraycopy(signal, from, padded, from - first, count);
    }
    for (int i = 0; i < width; i++) {
      row[i] += weigh(filter, padded, i);
    }
  }

  /** The transpose: adds a row to a signal, at the time of beat q. */
  public void addTo(double[] signal, int q, double[] row) {
    double[] filter = FILTERS[rhythm.time(q) % Rhythm.FINE];
    double[] mirrored = new double[TAPS];
    Arrays.setAll(mirrored, k -> filter[TAPS - 1 - k]);
    double[] padded = new double[width + 2 * (TAPS - 1)];
    System.arraycopy(row, 0, padded, TAPS - 1, width);
    int first = start(q) - CENTRE;
    int end = Math.min(width + TAPS - 1, signal.length - first);
    for (int i = Math.max(0, -first); i < end; i++) {
      signal[first + i] += weigh(mirrored, padded, i);
    }
  }

  /** Divides each sample by the number of windows that hold it. */
  public void share(double[] signal) {
    for (int oldest = 0, next = 0, i = 0; i < signal.length && oldest < rhythm.count(); ) {
      int opens = next < rhythm.count() ? start(next) : Integer.MAX_VALUE;
      int closes = start(oldest) + width;
      int end = Math.min(signal.length, Math.min(opens, closes));
      for (int j = i; next - oldest > 1 && j < end; j++) {
        signal[j] /= next - oldest;
      }
      i = Math.max(i, end);
      next += opens < closes ? 1 : 0;
      oldest += opens < closes ? 0 : 1;
    }
  }

  private static double weigh(double[] w, double[] x, int i) {
    return (w[0] * x[i] + w[1] * x[i + 1] + (w[2] * x[i + 2] + w[3] * x[i + 3]))
        + (w[4] * x[i + 4] + w[5] * x[i + 5] + (w[6] * x[i + 6] + w[7] * x[i + 7]));
  }

  private static double[] filter(int fraction) {
    double[] weights = new double[TAPS];
    for (int k = 0; k < TAPS; k++) {
      weights[k] = 1;
      for (int other = 0; other < TAPS; other++) {
        weights[k] *=
            other == k ? 1 : (CENTRE + (double) fraction / Rhythm.FINE - other) / (k - other);
      }
    }
    return weights;
  }
}
