package soomp.linalg.internal;

/** A Givens rotation. */
public final class Rotation {
  private Rotation() {}

  /** x ← cos · x − sin · y, and y ← sin · x + cos · y. */
  public static void apply(double[] x, double[] y, double cos, double sin) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      double second = y[i];
      x[i] = cos * first - sin * second;
      y[i] = sin * first + cos * second;
    }
  }
}
