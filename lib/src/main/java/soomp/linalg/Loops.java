package soomp.linalg;

/**
 * The hot loops in plain Java. {@code VectorLoops} overrides them with the same operations in the
 * same order, and neither fuses a multiplication with an addition, so the two agree bit for bit.
 */
class Loops {
  /** The inner product keeps this many partial sums, whatever the width of the processor. */
  static final int SUMS = 16;

  double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
    int whole = count - count % SUMS;
    double sum = 0;
    for (int lane = 0; lane < 4 && whole > 0; lane++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = lane; i < whole; i += SUMS) {
        s0 += x[xFrom + i] * y[yFrom + i];
        s1 += x[xFrom + i + 4] * y[yFrom + i + 4];
        s2 += x[xFrom + i + 8] * y[yFrom + i + 8];
        s3 += x[xFrom + i + 12] * y[yFrom + i + 12];
      }
      sum += (s0 + s1) + (s2 + s3);
    }
    return dotTail(sum, x, xFrom + whole, y, yFrom + whole, count - whole);
  }

  static double dotTail(double sum, double[] x, int xFrom, double[] y, int yFrom, int count) {
    for (int i = 0; i < count; i++) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }

  void addScaled(double[] y, double a, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** Adds four rows in one pass, which reads and writes y a quarter as often. */
  void addFour(double[] y, double[] factors, double[][] rows, int first, int from, int to) {
    double a = factors[first];
    double b = factors[first + 1];
    double c = factors[first + 2];
    double d = factors[first + 3];
    double[] p = rows[first];
    double[] q = rows[first + 1];
    double[] r = rows[first + 2];
    double[] s = rows[first + 3];
    for (int i = from; i < to; i++) {
      y[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }

  void addSquares(double[] sums, double a, double[] x, int from) {
    for (int i = from; i < sums.length; i++) {
      sums[i] += a * (x[i] * x[i]);
    }
  }

  void subtractAndSquare(double[] y, double a, double[] x, double[] sums, double keep, int from) {
    for (int i = from; i < y.length; i++) {
      double value = y[i] - a * x[i];
      y[i] = value;
      sums[i] = keep * sums[i] + value * value;
    }
  }

  int argMax(double[] values, double[] divisors, double floor, boolean divide) {
    return argMax(values, divisors, floor, divide, 0, values.length, -1);
  }

  /** Goes on with a search over a stretch, given the best index so far. */
  static int argMax(
      double[] values,
      double[] divisors,
      double floor,
      boolean divide,
      int from,
      int to,
      int best) {
    double top = ratio(values, divisors, divide, best);
    for (int i = from; i < to; i++) {
      // A product is cheaper than a quotient, and few candidates get past it.
      if (values[i] > (divide ? top * divisors[i] : top) && divisors[i] > floor) {
        double candidate = ratio(values, divisors, divide, i);
        if (candidate > top) {
          top = candidate;
          best = i;
        }
      }
    }
    return best;
  }

  static double ratio(double[] values, double[] divisors, boolean divide, int index) {
    if (index < 0) {
      return -Double.MAX_VALUE;
    }
    return divide ? values[index] / divisors[index] : values[index];
  }
}
