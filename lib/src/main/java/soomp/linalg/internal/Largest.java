package soomp.linalg.internal;

import soomp.linalg.Vectors;

/** Where a vector peaks. */
public final class Largest {
  private Largest() {}

  /** The first index of the largest value; −1 if none is above 0. */
  public static int positive(double[] values) {
    return Vectors.argMax(values, values, 0, false);
  }
}
