package soomp.ecg.internal.dsp;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a signal is cut into beats, and where each lies in a row so that all peaks share a column.
 * The peaks alone determine the cuts, so the cuts need not be stored.
 */
public final class Segmentation {
  /** Cut a third of the RR interval before each peak, and not a fixed number of samples. */
  public static final int BY_THIRDS = 0;

  /** An interval of more than this many usual ones would make every row enormous. */
  private static final double LONGEST_INTERVAL = 2.5;

  public final int[] peaks;
  public final int lead;
  public final int length;

  /** The column of the peaks. */
  public final int column;

  /** The length of a row. */
  public final int width;

  private final int[] cuts;

  /** Cuts {@code lead} samples before each peak, or {@link #BY_THIRDS}. */
  public Segmentation(int[] peaks, int lead, int length) {
    this.peaks = peaks;
    this.lead = lead;
    this.length = length;
    cuts = cuts(peaks, lead, length);
    column = IntStream.range(0, count()).map(q -> peaks[q] - cuts[q]).max().orElse(0);
    width = column + IntStream.range(0, count()).map(q -> cuts[q + 1] - peaks[q]).max().orElse(0);
  }

  /** With stand-in peaks added wherever the real ones leave too long a stretch. */
  public static Segmentation around(int[] peaks, int lead, int length) {
    require(peaks.length >= 2, "aligning beats takes at least 2 peaks, not %s", peaks.length);
    int last = peaks[peaks.length - 1];
    int usual = (int) Samples.median(Samples.differences(peaks));
    IntStream.Builder all = IntStream.builder();
    int previous = peaks[0] > usual / 2 ? 0 : peaks[0];
    all.add(previous);
    for (int peak : peaks) {
      fill(all, previous, peak, usual);
      previous = peak;
    }
    fill(all, last, length - last > usual ? length - 1 : last, usual);
    return new Segmentation(all.build().toArray(), lead, length);
  }

  /** The first sample of each beat, and then the length. No cut is earlier than halfway. */
  public static int[] cuts(int[] peaks, int lead, int length) {
    int[] cuts = new int[peaks.length + 1];
    for (int q = 1; q < peaks.length; q++) {
      int interval = peaks[q] - peaks[q - 1];
      cuts[q] = peaks[q] - (lead == BY_THIRDS ? interval / 3 : Math.min(lead, interval / 2));
    }
    cuts[peaks.length] = length;
    return cuts;
  }

  private static void fill(IntStream.Builder all, int from, int to, int usual) {
    long interval = (long) to - from;
    int parts = interval > LONGEST_INTERVAL * usual ? (int) (interval / usual) : 1;
    for (int part = 1; part <= parts && interval > 0; part++) {
      all.add((int) (from + interval * part / parts));
    }
  }

  public int count() {
    return peaks.length;
  }

  /** The column at which beat q begins. */
  public int start(int q) {
    return column - (peaks[q] - cuts[q]);
  }

  /** The column after its last sample. */
  public int end(int q) {
    return start(q) + cuts[q + 1] - cuts[q];
  }

  /** The beats, padded with zeros. */
  public double[][] split(double[] signal) {
    double[][] rows = new double[count()][width];
    for (int q = 0; q < rows.length; q++) {
      System.arraycopy(signal, cuts[q], rows[q], start(q), end(q) - start(q));
    }
    return rows;
  }

  /** Puts row q back into a signal, without its padding. */
  public void place(int q, double[] row, double[] signal) {
    System.arraycopy(row, start(q), signal, cuts[q], end(q) - start(q));
  }

  /** The first peak, then the distance of each from the one before. */
  public int[] intervals() {
    int[] intervals = new int[count()];
    Arrays.setAll(intervals, q -> peaks[q] - (q == 0 ? 0 : peaks[q - 1]));
    return intervals;
  }
}
