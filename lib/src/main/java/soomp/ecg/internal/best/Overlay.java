package soomp.ecg.internal.best;

import java.util.Arrays;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Vectors;

/** A row for every beat, and the signal that the rows add up to in their windows. */
public final class Overlay {
  final Windows windows;
  final double[][] rows;
  public final double[] signal;

  Overlay(Windows windows, double[][] rows, int length) {
    this.windows = windows;
    this.rows = rows;
    signal = new double[length];
    for (int q = 0; q < rows.length; q++) {
      windows.addTo(signal, q, rows[q]);
    }
  }

  /** The same rows with another rhythm. */
  Overlay with(Rhythm rhythm) {
    return new Overlay(new Windows(rhythm, windows.before(), windows.width()), rows, signal.length);
  }

  Rhythm rhythm() {
    return windows.rhythm();
  }

  /**
   * The aligned beats of a signal, less a baseline: each row with its share of what is missing. A
   * beat is thus seen without its neighbours, as far as their rows are right.
   */
  double[][] beatsOf(double[] whole, double[] baseline) {
    double[] missing = Samples.minus(whole, baseline);
    Vectors.addScaled(missing, -1, signal);
    windows.share(missing);
    double[][] beats = new double[rows.length][];
    for (int q = 0; q < rows.length; q++) {
      beats[q] = rows[q].clone();
      windows.addFrom(missing, q, beats[q]);
    }
    return beats;
  }

  /** In which every beat is the mean of its class among these. */
  Overlay ofMeans(double[][] beats) {
    double[][] means = new double[rhythm().classCount()][];
    Arrays.setAll(means, c -> Samples.meanOfRows(Samples.picked(beats, rhythm().members(c))));
    return new Overlay(windows, Samples.picked(means, rhythm().classes), signal.length);
  }
}
