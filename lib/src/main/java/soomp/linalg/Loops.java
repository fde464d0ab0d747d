package soomp.linalg;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The hot loops in plain Java. {@code VectorLoops} overrides them with the same operations in the
 * same order, and neither fuses a multiplication with an addition, so the two agree bit for bit.
 */
class Loops {
  /** An inner product keeps this many partial sums, whatever the width of the processor. */
  static final int SUMS = 16;

  /** Calls every loop, with and without entries left over, for {@link ScalarOrVector}. */
  static Consumer<Loops> exercise() {
    double[][] rows = new double[5][263];
    double[][] sums = new double[4][263];
    Arrays.setAll(rows[0], i -> i * 7 % 11);
    return loops -> {
      for (int count : new int[] {3, 64, 263}) {
        sums[0][0] = loops.dot(rows[0], 0, rows[1], 0, count);
        loops.addRows(sums[0], count, rows[1], rows, 0, 5);
        loops.addRowsToFour(sums, 0, count, rows, rows, 0, 4);
      }
      for (boolean divide : new boolean[] {false, true}) {
        sums[0][0] = loops.argMax(rows[0], rows[0], 0, divide);
      }
    };
  }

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
      y[i] = y[i] + a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }

  final void addRows(double[] y, int to, double[] factors, double[][] rows, int first, int end) {
    int i = first;
    for (; i + 4 <= end; i += 4) {
      addFour(y, factors, rows, i, 0, to);
    }
    for (; i < end; i++) {
      addScaled(y, factors[i], rows[i], 0, to);
    }
  }

  /** {@link #addRows} for the four sums from {@code top} on, each with its own factors. */
  void addRowsToFour(
      double[][] sums, int top, int to, double[][] factors, double[][] rows, int first, int end) {
    for (int i = top; i < top + 4; i++) {
      addRows(sums[i], to, factors[i], rows, first, end);
    }
  }

  int argMax(double[] values, double[] divisors, double floor, boolean divide) {
    return argMaxFrom(0, -1, values, divisors, floor, divide);
  }

  /** Goes on with a search, given the best index so far. */
  static int argMaxFrom(
      int from, int best, double[] values, double[] divisors, double floor, boolean divide) {
    double top = best < 0 ? -Double.MAX_VALUE : values[best] / (divide ? divisors[best] : 1);
    double nearTop = Double.NEGATIVE_INFINITY;
    for (int i = from; i < values.length; i++) {
      double divisor = divide ? divisors[i] : 1;
      // A product is cheaper than a quotient, and few candidates get past it.
      if (values[i] >= nearTop * divisor && divisors[i] > floor) {
        double candidate = values[i] / divisor;
        if (candidate > top) {
          top = candidate;
          best = i;
        }
        nearTop = top - 1e-12 * Math.abs(top);
      }
    }
    return best;
  }
}
