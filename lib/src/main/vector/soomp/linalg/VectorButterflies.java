package soomp.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static soomp.linalg.VectorLoops.LANES;
import static soomp.linalg.VectorLoops.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;

/** {@link Butterflies} on the Vector API. */
final class VectorButterflies extends Butterflies {
  private static final VectorShuffle<Double> REVERSE =
      VectorShuffle.fromOp(SPECIES, lane -> LANES - 1 - lane);

  @Override
  void spread(double[] samples, int group, double[] cos, double[] sin, double[] re, double[] im) {
    int mask = re.length - 1;
    int shift = Integer.numberOfTrailingZeros(group);
    for (int j = 0; j < cos.length; j += LANES) {
      int pair = 2 * (j >> shift);
      DoubleVector x = broadcast(SPECIES, samples[pair]);
      DoubleVector y = broadcast(SPECIES, samples[pair + 1]);
      DoubleVector c = fromArray(SPECIES, cos, j);
      DoubleVector s = fromArray(SPECIES, sin, j);
      DoubleVector real = x.mul(c).add(y.mul(s));
      DoubleVector imaginary = y.mul(c).sub(x.mul(s));
      if (j <= mask) {
        real.intoArray(re, j);
        imaginary.intoArray(im, j);
      } else {
        fromArray(SPECIES, re, j & mask).add(real).intoArray(re, j & mask);
        fromArray(SPECIES, im, j & mask).add(imaginary).intoArray(im, j & mask);
      }
    }
  }

  @Override
  void stage(double[] re, double[] im, double[][] roots) {
    double[] cos1 = roots[0];
    double[] sin1 = roots[1];
    double[] cos2 = roots[2];
    double[] sin2 = roots[3];
    double[] cos3 = roots[4];
    double[] sin3 = roots[5];
    int quarter = cos1.length;
    // One flat loop, as an inner one of a few rounds would cost more to set up than to run.
    for (int i = 0; i < re.length / 4; i += LANES) {
      int j = i & (quarter - 1);
      int a = 4 * (i - j) + j;
      int b = a + quarter;
      int c = b + quarter;
      int d = c + quarter;
      DoubleVector x = fromArray(SPECIES, re, a);
      DoubleVector y = fromArray(SPECIES, re, c);
      DoubleVector sumRe = x.add(y);
      DoubleVector gapRe = x.sub(y);
      x = fromArray(SPECIES, im, a);
      y = fromArray(SPECIES, im, c);
      DoubleVector sumIm = x.add(y);
      DoubleVector gapIm = x.sub(y);
      x = fromArray(SPECIES, re, b);
      y = fromArray(SPECIES, re, d);
      DoubleVector oddSumRe = x.add(y);
      DoubleVector oddGapRe = x.sub(y);
      x = fromArray(SPECIES, im, b);
      y = fromArray(SPECIES, im, d);
      DoubleVector oddSumIm = x.add(y);
      DoubleVector oddGapIm = x.sub(y);
      sumRe.add(oddSumRe).intoArray(re, a);
      sumIm.add(oddSumIm).intoArray(im, a);

      x = sumRe.sub(oddSumRe);
      y = sumIm.sub(oddSumIm);
      DoubleVector cos = fromArray(SPECIES, cos2, j);
      DoubleVector sin = fromArray(SPECIES, sin2, j);
      x.mul(cos).add(y.mul(sin)).intoArray(re, b);
      y.mul(cos).sub(x.mul(sin)).intoArray(im, b);

      x = gapRe.add(oddGapIm);
      y = gapIm.sub(oddGapRe);
      cos = fromArray(SPECIES, cos1, j);
      sin = fromArray(SPECIES, sin1, j);
      x.mul(cos).add(y.mul(sin)).intoArray(re, c);
      y.mul(cos).sub(x.mul(sin)).intoArray(im, c);

      x = gapRe.sub(oddGapIm);
      y = gapIm.add(oddGapRe);
      cos = fromArray(SPECIES, cos3, j);
      sin = fromArray(SPECIES, sin3, j);
      x.mul(cos).add(y.mul(sin)).intoArray(re, d);
      y.mul(cos).sub(x.mul(sin)).intoArray(im, d);
    }
  }

  @Override
  void finish(double[] part, int group, int[] places, double[] out) {
    int half = part.length / 2;
    for (int i = 0; i < half; i += LANES) {
      int from = places[i >> 2] + (i & 3);
      DoubleVector x = fromArray(SPECIES, part, from);
      DoubleVector y = fromArray(SPECIES, part, from + group);
      x.add(y).intoArray(out, i);
      x.sub(y).intoArray(out, half + i);
    }
  }

  @Override
  void untangle(double[] re, double[] im, double[][] turns, double[] out, int from) {
    double[] cos1 = turns[0];
    double[] sin1 = turns[1];
    double[] cos3 = turns[2];
    double[] sin3 = turns[3];
    int m = re.length;
    int end = from + SPECIES.loopBound(Math.max(0, m / 2 - from));
    for (int n = from; n < end; n += LANES) {
      DoubleVector x = fromArray(SPECIES, re, n);
      DoubleVector y = fromArray(SPECIES, im, n);
      DoubleVector mirrorX = fromArray(SPECIES, re, m - n - LANES + 1).rearrange(REVERSE);
      DoubleVector mirrorY = fromArray(SPECIES, im, m - n - LANES + 1).rearrange(REVERSE);
      DoubleVector evenRe = x.add(mirrorX);
      DoubleVector evenIm = y.sub(mirrorY);
      DoubleVector oddRe = y.add(mirrorY);
      DoubleVector oddIm = mirrorX.sub(x);
      DoubleVector c1 = fromArray(SPECIES, cos1, n);
      DoubleVector s1 = fromArray(SPECIES, sin1, n);
      DoubleVector c3 = fromArray(SPECIES, cos3, n);
      DoubleVector s3 = fromArray(SPECIES, sin3, n);
      DoubleVector evenCos = evenRe.mul(c1).add(evenIm.mul(s1));
      DoubleVector evenSin = evenRe.mul(s1).sub(evenIm.mul(c1));
      DoubleVector oddCos = oddRe.mul(c3).add(oddIm.mul(s3));
      DoubleVector oddSin = oddRe.mul(s3).sub(oddIm.mul(c3));
      evenCos.add(oddCos).intoArray(out, n);
      evenSin.add(oddSin).intoArray(out, m + n - 1);
      evenSin.sub(oddSin).rearrange(REVERSE).intoArray(out, m - n - LANES + 1);
      evenCos.sub(oddCos).rearrange(REVERSE).intoArray(out, 2 * m - n - LANES);
    }
    super.untangle(re, im, turns, out, end);
  }
}
