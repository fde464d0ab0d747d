package soomp.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Loops} on the Vector API. What does not fill a vector is left to the plain loop. */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> WIDEST = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final int LANES = WIDEST.length();

  @Override
  double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
    if (LANES < 4 || count < SUMS) {
      return super.dot(x, xFrom, y, yFrom, count);
    }
    DoubleVector s0 = DoubleVector.zero(FOUR);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int whole = count - count % SUMS;
    for (int i = 0; i < whole; i += SUMS) {
      s0 = s0.add(four(x, xFrom + i).mul(four(y, yFrom + i)));
      s1 = s1.add(four(x, xFrom + i + 4).mul(four(y, yFrom + i + 4)));
      s2 = s2.add(four(x, xFrom + i + 8).mul(four(y, yFrom + i + 8)));
      s3 = s3.add(four(x, xFrom + i + 12).mul(four(y, yFrom + i + 12)));
    }
    DoubleVector sums = s0.add(s1).add(s2.add(s3));
    // Lane by lane, as reduceLanes adds in no fixed order.
    double sum = 0.0 + sums.lane(0) + sums.lane(1) + sums.lane(2) + sums.lane(3);
    return dotTail(sum, x, xFrom + whole, y, yFrom + whole, count - whole);
  }

  @Override
  void addScaled(double[] y, double a, double[] x, int from, int to) {
    int end = from + WIDEST.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      load(y, i).add(load(x, i).mul(a)).intoArray(y, i);
    }
    super.addScaled(y, a, x, end, to);
  }

  @Override
  void addFour(double[] y, double[] factors, double[][] rows, int first, int from, int to) {
    DoubleVector a = DoubleVector.broadcast(WIDEST, factors[first]);
    DoubleVector b = DoubleVector.broadcast(WIDEST, factors[first + 1]);
    DoubleVector c = DoubleVector.broadcast(WIDEST, factors[first + 2]);
    DoubleVector d = DoubleVector.broadcast(WIDEST, factors[first + 3]);
    double[] p = rows[first];
    double[] q = rows[first + 1];
    double[] r = rows[first + 2];
    double[] s = rows[first + 3];
    int end = from + WIDEST.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector left = load(p, i).mul(a).add(load(q, i).mul(b));
      DoubleVector right = load(r, i).mul(c).add(load(s, i).mul(d));
      load(y, i).add(left.add(right)).intoArray(y, i);
    }
    if (end < to) {
      super.addFour(y, factors, rows, first, end, to);
    }
  }

  @Override
  void addSquares(double[] sums, double a, double[] x, int from) {
    int end = from + WIDEST.loopBound(sums.length - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = load(x, i);
      load(sums, i).add(value.mul(value).mul(a)).intoArray(sums, i);
    }
    super.addSquares(sums, a, x, end);
  }

  @Override
  void subtractAndSquare(double[] y, double a, double[] x, double[] sums, double keep, int from) {
    int end = from + WIDEST.loopBound(y.length - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector value = load(y, i).sub(load(x, i).mul(a));
      value.intoArray(y, i);
      load(sums, i).mul(keep).add(value.mul(value)).intoArray(sums, i);
    }
    super.subtractAndSquare(y, a, x, sums, keep, end);
  }

  @Override
  int argMax(double[] values, double[] divisors, double floor, boolean divide) {
    int end = WIDEST.loopBound(values.length);
    int best = -1;
    for (int i = 0; i < end; i += LANES) {
      double top = ratio(values, divisors, divide, best);
      i = divide ? nextAbove(values, top, divisors, i, end) : nextAbove(values, top, i, end);
      if (i < end) {
        best = argMax(values, divisors, floor, divide, i, i + LANES, best);
      }
    }
    return argMax(values, divisors, floor, divide, end, values.length, best);
  }

  /** Where the next vector starts in which a value exceeds top × divisor. */
  private static int nextAbove(double[] values, double top, double[] divisors, int from, int end) {
    for (int i = from; i < end; i += LANES) {
      if (load(divisors, i).mul(top).lt(load(values, i)).anyTrue()) {
        return i;
      }
    }
    return end;
  }

  private static int nextAbove(double[] values, double top, int from, int end) {
    DoubleVector bar = DoubleVector.broadcast(WIDEST, top);
    for (int i = from; i < end; i += LANES) {
      if (bar.lt(load(values, i)).anyTrue()) {
        return i;
      }
    }
    return end;
  }

  private static DoubleVector load(double[] x, int from) {
    return DoubleVector.fromArray(WIDEST, x, from);
  }

  private static DoubleVector four(double[] x, int from) {
    return DoubleVector.fromArray(FOUR, x, from);
  }
}
