package soomp.dictionary.internal;

import java.util.ArrayList;
import java.util.List;

/** Arrays that one thread borrows and gives back, so that its loop does not allocate. */
public final class Scratch {
  private final List<double[]> free = new ArrayList<>();

  /** An array of this length, with any values. */
  public double[] take(int length) {
    for (int i = free.size() - 1; i >= 0; i--) {
      if (free.get(i).length == length) {
        return free.remove(i);
      }
    }
    return new double[length];
  }

  /** An array with these values. */
  public double[] copy(double[] values) {
    double[] copy = take(values.length);
    System.arraycopy(values, 0, copy, 0, values.length);
    return copy;
  }

  public void give(double[] array) {
    free.add(array);
  }
}
