package soomp.linalg;

/**
 * Arithmetic on arrays, in place and without checks of their lengths.
 *
 * <p>It runs on the Vector API if Java was started with {@code --add-modules jdk.incubator.vector},
 * and as plain loops if not. The results are the same to the last bit.
 */
public final class Vectors {
  private static final Loops LOOPS = fastestLoops();

  private Vectors() {}

  /** True if the Vector API is in use. */
  public static boolean accelerated() {
    return LOOPS.getClass() != Loops.class;
  }

  /** The inner product ⟨x, y⟩. */
  public static double dot(double[] x, double[] y) {
    return LOOPS.dot(x, 0, y, 0, x.length);
  }

  /** The inner product of two stretches of {@code count} entries. */
  public static double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
    return LOOPS.dot(x, xFrom, y, yFrom, count);
  }

  /** The norm ‖x‖. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** x ← a x. */
  public static void scale(double[] x, double a) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }

  /** y ← y + a x. */
  public static void addScaled(double[] y, double a, double[] x) {
    LOOPS.addScaled(y, a, x, 0, y.length);
  }

  /** y ← y + Σ factors[i] rows[i], over i from {@code first} up to but without {@code end}. */
  public static void addRows(double[] y, double[] factors, double[][] rows, int first, int end) {
    addRows(y, y.length, factors, rows, first, end);
  }

  /** As {@link #addRows(double[], double[], double[][], int, int)}, on the first entries only. */
  public static void addRows(
      double[] y, int entries, double[] factors, double[][] rows, int first, int end) {
    int i = first;
    for (; i + 4 <= end; i += 4) {
      LOOPS.addFour(y, factors, rows, i, 0, entries);
    }
    for (; i < end; i++) {
      LOOPS.addScaled(y, factors[i], rows[i], 0, entries);
    }
  }

  /** sums ← sums + a x², entry by entry. */
  public static void addSquares(double[] sums, double a, double[] x) {
    LOOPS.addSquares(sums, a, x, 0);
  }

  /** In one pass y ← y − a x, and y² is added to the sums, or replaces them if {@code restart}. */
  public static void subtractAndSquare(
      double[] y, double a, double[] x, double[] sums, boolean restart) {
    LOOPS.subtractAndSquare(y, a, x, sums, restart ? 0 : 1, 0);
  }

  /**
   * The first index of the largest value, or with {@code divide} of the largest value / divisor,
   * among those whose divisor is above the floor; −1 if there is none.
   */
  public static int argMax(double[] values, double[] divisors, double floor, boolean divide) {
    return LOOPS.argMax(values, divisors, floor, divide);
  }

  private static Loops fastestLoops() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new Loops();
    }
    try {
      // By name, since the twin is compiled apart and cannot even be loaded without its module.
      return Class.forName("soomp.linalg.VectorLoops")
          .asSubclass(Loops.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      return new Loops();
    }
  }
}
