package soomp.io.internal.wfdb;

import java.util.Arrays;
import soomp.io.internal.common.SignalFile;

/** Signals stored as the steps from each sample to the next: WFDB's format 8. */
final class DifferenceFile implements SignalFile {
  private final SignalFile steps;
  // The value before each stretch of each signal, so that reading need not start at the beginning.
  private final int[][] starts;

  DifferenceFile(SignalFile steps, int[] initialValues) {
    this.steps = steps;
    this.starts = new int[initialValues.length][];
    for (int signal = 0; signal < starts.length; signal++) {
      int[] values = new int[(int) (steps.length(signal) / STRETCH) + 1];
      values[0] = initialValues[signal];
      for (int i = 1; i < values.length; i++) {
        values[i] = values[i - 1] + sum(signal, (i - 1L) * STRETCH, STRETCH);
      }
      starts[signal] = values;
    }
  }

  @Override
  public long length(int signal) {
    return steps.length(signal);
  }

  @Override
  public int[] read(int signal, long from, int count) {
    int inStretch = (int) (from % STRETCH);
    int value = starts[signal][(int) (from / STRETCH)] + sum(signal, from - inStretch, inStretch);
    int[] samples = steps.read(signal, from, count);
    for (int i = 0; i < count; i++) {
      value += samples[i];
      samples[i] = value;
    }
    return samples;
  }

  private int sum(int signal, long from, int count) {
    return Arrays.stream(steps.read(signal, from, count)).sum();
  }
}
