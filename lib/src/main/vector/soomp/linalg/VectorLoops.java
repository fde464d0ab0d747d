package soomp.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Loops} on the Vector API. What does not fill a vector is left to the plain loop.
 *
 * <p>No vector is passed to a method of ours: if the JIT did not inline it, each would be boxed.
 */
final class VectorLoops extends Loops {
  /**
   * Four lanes, or two on a narrow processor. Eight gain nothing on unaligned arrays, and a second
   * species anywhere would make JDK 17 box the vectors of both.
   */
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= 4
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();
  private static final double[] LANE_NUMBERS = {0, 1, 2, 3};

  /** In a longer search a new best is rare, so the plain loop wins: it seldom has to divide. */
  private static final int LONGEST_SEARCH = 1024;

  @Override
  double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
    if (LANES < 4 || count < SUMS) {
      return super.dot(x, xFrom, y, yFrom, count);
    }
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int whole = count - count % SUMS;
    for (int i = 0; i < whole; i += SUMS) {
      int p = xFrom + i;
      int q = yFrom + i;
      s0 = s0.add(fromArray(SPECIES, x, p).mul(fromArray(SPECIES, y, q)));
      s1 = s1.add(fromArray(SPECIES, x, p + 4).mul(fromArray(SPECIES, y, q + 4)));
      s2 = s2.add(fromArray(SPECIES, x, p + 8).mul(fromArray(SPECIES, y, q + 8)));
      s3 = s3.add(fromArray(SPECIES, x, p + 12).mul(fromArray(SPECIES, y, q + 12)));
    }
    // Lane by lane, as reduceLanes adds in no fixed order.
    DoubleVector sums = s0.add(s1).add(s2.add(s3));
    double sum = 0.0 + sums.lane(0) + sums.lane(1) + sums.lane(2) + sums.lane(3);
    return dotTail(sum, x, xFrom + whole, y, yFrom + whole, count - whole);
  }

  @Override
  void addScaled(double[] y, double a, double[] x, int from, int to) {
    DoubleVector factor = broadcast(SPECIES, a);
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      fromArray(SPECIES, y, i).add(fromArray(SPECIES, x, i).mul(factor)).intoArray(y, i);
    }
    super.addScaled(y, a, x, end, to);
  }

  @Override
  void addFour(double[] y, double[] factors, double[][] rows, int first, int from, int to) {
    DoubleVector a = broadcast(SPECIES, factors[first]);
    DoubleVector b = broadcast(SPECIES, factors[first + 1]);
    DoubleVector c = broadcast(SPECIES, factors[first + 2]);
    DoubleVector d = broadcast(SPECIES, factors[first + 3]);
    double[] p = rows[first];
    double[] q = rows[first + 1];
    double[] r = rows[first + 2];
    double[] s = rows[first + 3];
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      fromArray(SPECIES, y, i)
          .add(fromArray(SPECIES, p, i).mul(a))
          .add(fromArray(SPECIES, q, i).mul(b))
          .add(fromArray(SPECIES, r, i).mul(c))
          .add(fromArray(SPECIES, s, i).mul(d))
          .intoArray(y, i);
    }
    if (end < to) {
      super.addFour(y, factors, rows, first, end, to);
    }
  }

  @Override
  void addRowsToFour(
      double[][] sums, int top, int to, double[][] factors, double[][] rows, int first, int end) {
    int whole = SPECIES.loopBound(to);
    int row = first;
    for (; row + 4 <= end; row += 4) {
      addFourToTwo(sums, top, whole, factors, rows, row);
      addFourToTwo(sums, top + 2, whole, factors, rows, row);
      for (int i = top; whole < to && i < top + 4; i++) {
        super.addFour(sums[i], factors[i], rows, row, whole, to);
      }
    }
    super.addRowsToFour(sums, top, to, factors, rows, row, end);
  }

  private static void addFourToTwo(
      double[][] sums, int top, int to, double[][] factors, double[][] rows, int first) {
    DoubleVector a0 = broadcast(SPECIES, factors[top][first]);
    DoubleVector a1 = broadcast(SPECIES, factors[top][first + 1]);
    DoubleVector a2 = broadcast(SPECIES, factors[top][first + 2]);
    DoubleVector a3 = broadcast(SPECIES, factors[top][first + 3]);
    DoubleVector b0 = broadcast(SPECIES, factors[top + 1][first]);
    DoubleVector b1 = broadcast(SPECIES, factors[top + 1][first + 1]);
    DoubleVector b2 = broadcast(SPECIES, factors[top + 1][first + 2]);
    DoubleVector b3 = broadcast(SPECIES, factors[top + 1][first + 3]);
    double[] y = sums[top];
    double[] z = sums[top + 1];
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    for (int i = 0; i < to; i += LANES) {
      DoubleVector p = fromArray(SPECIES, row0, i);
      DoubleVector q = fromArray(SPECIES, row1, i);
      DoubleVector r = fromArray(SPECIES, row2, i);
      DoubleVector s = fromArray(SPECIES, row3, i);
      DoubleVector u = fromArray(SPECIES, y, i);
      DoubleVector v = fromArray(SPECIES, z, i);
      u.add(p.mul(a0)).add(q.mul(a1)).add(r.mul(a2)).add(s.mul(a3)).intoArray(y, i);
      v.add(p.mul(b0)).add(q.mul(b1)).add(r.mul(b2)).add(s.mul(b3)).intoArray(z, i);
    }
  }

  /** Each lane keeps its best score and where it stood, so no branch depends on the data. */
  @Override
  int argMax(double[] values, double[] divisors, double floor, boolean divide) {
    if (values.length > LONGEST_SEARCH) {
      return super.argMax(values, divisors, floor, divide);
    }
    DoubleVector floors = broadcast(SPECIES, floor);
    DoubleVector lowest = broadcast(SPECIES, -Double.MAX_VALUE);
    DoubleVector stride = broadcast(SPECIES, (double) LANES);
    DoubleVector ones = broadcast(SPECIES, 1.0);
    VectorMask<Double> undivided = broadcast(SPECIES, divide ? 1.0 : 0.0).lt(ones);
    DoubleVector places = fromArray(SPECIES, LANE_NUMBERS, 0);
    DoubleVector tops = lowest;
    DoubleVector bests = broadcast(SPECIES, -1.0);
    int end = SPECIES.loopBound(values.length);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector divisor = fromArray(SPECIES, divisors, i);
      DoubleVector quotient = fromArray(SPECIES, values, i).div(divisor.blend(ones, undivided));
      DoubleVector score = lowest.blend(quotient, floors.lt(divisor));
      VectorMask<Double> better = tops.lt(score);
      tops = tops.blend(score, better);
      bests = bests.blend(places, better);
      places = places.add(stride);
    }
    VectorMask<Double> beaten = tops.lt(broadcast(SPECIES, tops.reduceLanes(VectorOperators.MAX)));
    int best = (int) bests.blend(places, beaten).reduceLanes(VectorOperators.MIN);
    return argMaxFrom(end, best, values, divisors, floor, divide);
  }
}
