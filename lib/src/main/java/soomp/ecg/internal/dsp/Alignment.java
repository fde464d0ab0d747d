package soomp.ecg.internal.dsp;

import java.util.Arrays;

/** Slides a beat along a template to where it fits best. */
public final class Alignment {
  /** Half the QRS complex, and how far off a detector may be, in seconds. */
  private static final double HALF_WIDTH = 0.1;

  private static final double REACH = 0.03;
  private static final int BEATS_IN_TEMPLATE = 300;

  private Alignment() {}

  /** Each peak moved to the sample at which its QRS complex correlates best with the median one. */
  public static int[] refine(double[] signal, int[] peaks, double rate) {
    double[] template = median(signal, peaks, half(rate));
    int[] refined = peaks.clone();
    for (int q = 0; q < peaks.length; q++) {
      int moved = (int) Math.rint(bestTime(signal, peaks[q], template, rate));
      int next = q + 1 < peaks.length ? peaks[q + 1] : signal.length;
      if (moved > (q == 0 ? -1 : refined[q - 1]) && moved < next) {
        refined[q] = moved;
      }
    }
    return refined;
  }

  /** The samples of a template on each side of its middle. */
  public static int half(double rate) {
    return (int) Math.round(HALF_WIDTH * rate);
  }

  /** The time near a guess, between samples, at which the middle of a template fits best. */
  public static double bestTime(double[] signal, int guess, double[] template, double rate) {
    int reach = (int) Math.round(REACH * rate);
    int from = guess - reach - template.length / 2;
    double[] fit =
        Samples.correlate(Samples.window(signal, from, template.length + 2 * reach), template);
    int top = Samples.argMax(fit, 0, fit.length);
    if (top == 0 || top == 2 * reach) {
      return fit[top] > fit[reach] ? guess - reach + top : guess;
    }
    // The vertex of the parabola through the best fit and its neighbours.
    double bend = 2 * fit[top] - fit[top - 1] - fit[top + 1];
    return guess - reach + top + (fit[top + 1] - fit[top - 1]) / (2 * bend);
  }

  /** The median complex, with a mean of zero so that the baseline does not count. */
  private static double[] median(double[] signal, int[] peaks, int half) {
    double[][] some = new double[Math.min(peaks.length, BEATS_IN_TEMPLATE)][];
    for (int n = 0; n < some.length; n++) {
      int peak = peaks[(int) ((long) n * peaks.length / some.length)];
      some[n] = Samples.centred(Samples.window(signal, peak - half, 2 * half + 1));
    }
    double[] median = new double[2 * half + 1];
    Arrays.setAll(
        median, i -> Samples.median(Arrays.stream(some).mapToDouble(r -> r[i]).toArray()));
    return Samples.centred(median);
  }
}
