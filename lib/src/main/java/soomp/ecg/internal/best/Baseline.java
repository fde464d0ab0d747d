package soomp.ecg.internal.best;

import java.util.Arrays;
import soomp.ecg.internal.dsp.Butterworth;
import soomp.ecg.internal.dsp.Samples;

/** The slow wander of a signal, which is cheaper in the wavelet layer than in the beats. */
final class Baseline {
  /** The median looks at 30 points a second, 0.6 s to each side, and is taken at every eighth. */
  private static final double POINTS_A_SECOND = 30;

  private static final int REACH = 18;
  private static final int HOP = 8;

  private Baseline() {}

  /** A running median, for when nothing is known of the beats: it hardly sees them. */
  static double[] underBeats(double[] signal, double rate) {
    int stride = Math.max(1, (int) (rate / POINTS_A_SECOND));
    double[] points = new double[(signal.length + stride - 1) / stride];
    Arrays.setAll(points, n -> signal[n * stride]);
    double[] knots = new double[points.length / HOP + 2];
    Arrays.setAll(knots, n -> Samples.quantile(points, n * HOP - REACH, n * HOP + REACH + 1, 0.5));
    int span = HOP * stride;
    double[] baseline = new double[signal.length];
    for (int n = 0, i = 0; i < baseline.length; n++) {
      double slope = (knots[n + 1] - knots[n]) / span;
      for (int k = 0; k < span && i < baseline.length; k++) {
        baseline[i++] = knots[n] + k * slope;
      }
    }
    return baseline;
  }

  /** What the beats leave below this frequency. */
  static double[] beside(double[] signal, Overlay beats, double hertz, double rate) {
    return Butterworth.lowPass(hertz, rate).apply(Samples.minus(signal, beats.signal));
  }
}
