package soomp.ecg.internal.predictive;

import java.util.Arrays;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;

/**
 * What the beats so far say about the one in progress: for each class, the running mean of its
 * beats, and for each point of the beat, how far off the prediction usually is.
 */
final class BeatTemplates {
  /**
   * The inputs that a template gives: its slopes, from just ahead of a sample to well behind it.
   */
  static final int SLOPES = 16;

  private static final int AHEAD = 2;

  /** A mean forgets its beats after about so many. */
  private static final int MEMORY = 32;

  private static final int ERROR_MEMORY = 64;

  private final Rhythm rhythm;
  private final Windows windows;
  private final int width;

  /** The signal's slopes, since a beat's shape does not depend on the level that it stands on. */
  private final double[][] means;

  private final int[] counts;
  private final double[] errors;

  /** The mean of this beat's class, moved to the time of this beat. */
  private final double[] expected;

  private int beat = -1;
  private int start;

  BeatTemplates(Windows windows) {
    this.windows = windows;
    rhythm = windows.rhythm();
    width = windows.width();
    means = new double[rhythm.classCount()][width];
    counts = new int[means.length];
    errors = new double[width + 1];
    Arrays.fill(errors, 1);
    expected = new double[width];
    start = -width - SLOPES;
  }

  /** Goes on to sample n. The slopes of the signal are known up to the one before it. */
  void moveTo(int n, double[] slopes) {
    while (beat + 1 < rhythm.count() && n >= windows.start(beat + 1)) {
      if (beat >= 0) {
        learn(slopes, n);
      }
      start = windows.start(++beat);
      double[] mean = means[rhythm.classes[beat]];
      Arrays.setAll(expected, i -> Samples.between(mean, width, i - 1, 1 - fraction()));
    }
  }

  void inputs(int n, double[] inputs, int first) {
    for (int k = 0; k < SLOPES; k++) {
      int i = n - start + AHEAD - k;
      inputs[first + k] = i >= 0 && i < width ? expected[i] : 0;
    }
  }

  /** How large the errors are at this point of the beat, against those of the last seconds. */
  double usualError(int n) {
    return errors[place(n)];
  }

  void sawError(int n, double ratio) {
    errors[place(n)] += (ratio - errors[place(n)]) / Math.min(ERROR_MEMORY, beat + 4);
  }

  private int place(int n) {
    return Math.min(width, n - start);
  }

  private void learn(double[] slopes, int known) {
    int beatClass = rhythm.classes[beat];
    counts[beatClass] = Math.min(MEMORY, counts[beatClass] + 1);
    double[] mean = means[beatClass];
    for (int i = 0; i < width && start + i + 2 < known; i++) {
      mean[i] +=
          (Samples.between(slopes, known, start + i, fraction()) - mean[i]) / counts[beatClass];
    }
  }

  private double fraction() {
    return (double) (rhythm.time(beat) % Rhythm.FINE) / Rhythm.FINE;
  }
}
