package soomp.linalg;

/**
 * The four passes of {@link RadixFour} in plain Java, on real and imaginary parts in arrays of
 * their own. {@code VectorButterflies} does the same to the last bit.
 */
class Butterflies {

  /**
   * The first stage: each pair of samples, as a complex number, times a group of roots. What does
   * not fit wraps around and is added.
   */
  void spread(double[] samples, int group, double[] cos, double[] sin, double[] re, double[] im) {
    int mask = re.length - 1;
    for (int j = 0; j < cos.length; j++) {
      int pair = 2 * (j >> Integer.numberOfTrailingZeros(group));
      double x = samples[pair] * cos[j] + samples[pair + 1] * sin[j];
      double y = samples[pair + 1] * cos[j] - samples[pair] * sin[j];
      re[j & mask] = j <= mask ? x : re[j & mask] + x;
      im[j & mask] = j <= mask ? y : im[j & mask] + y;
    }
  }

  /** One stage of decimation in frequency. The roots are cos and sin of θ, of 2θ and of 3θ. */
  void stage(double[] re, double[] im, double[][] roots) {
    int quarter = roots[0].length;
    for (int start = 0; start < re.length; start += 4 * quarter) {
      for (int j = 0; j < quarter; j++) {
        int a = start + j;
        int b = a + quarter;
        int c = b + quarter;
        int d = c + quarter;
        double sumRe = re[a] + re[c];
        double sumIm = im[a] + im[c];
        double gapRe = re[a] - re[c];
        double gapIm = im[a] - im[c];
        double oddSumRe = re[b] + re[d];
        double oddSumIm = im[b] + im[d];
        double oddGapRe = re[b] - re[d];
        double oddGapIm = im[b] - im[d];
        re[a] = sumRe + oddSumRe;
        im[a] = sumIm + oddSumIm;
        // The middle two change places, which leaves the result in bit-reversed order.
        turn(sumRe - oddSumRe, sumIm - oddSumIm, roots[2][j], roots[3][j], re, im, b);
        turn(gapRe + oddGapIm, gapIm - oddGapRe, roots[0][j], roots[1][j], re, im, c);
        turn(gapRe - oddGapIm, gapIm + oddGapRe, roots[4][j], roots[5][j], re, im, d);
      }
    }
  }

  /** The last stage, of radix 2, for one part. Output 4i comes from {@code places[i]}. */
  void finish(double[] part, int group, int[] places, double[] out) {
    int half = part.length / 2;
    for (int i = 0; i < half; i++) {
      int from = places[i >> 2] + (i & 3);
      out[i] = part[from] + part[from + group];
      out[half + i] = part[from] - part[from + group];
    }
  }

  /**
   * Parts Z(n) and Z(M − n) into the transforms of the even and the odd samples, and turns these
   * into the sums with cosine n and sine n, and with cosine and sine M − n, for n from {@code from}
   * to M / 2.
   */
  void untangle(double[] re, double[] im, double[][] turns, double[] out, int from) {
    int m = re.length;
    for (int n = from; n <= m / 2; n++) {
      double evenRe = re[n] + re[m - n];
      double evenIm = im[n] - im[m - n];
      double oddRe = im[n] + im[m - n];
      double oddIm = re[m - n] - re[n];
      double c1 = turns[0][n];
      double s1 = turns[1][n];
      double c3 = turns[2][n];
      double s3 = turns[3][n];
      double evenCos = evenRe * c1 + evenIm * s1;
      double evenSin = evenRe * s1 - evenIm * c1;
      double oddCos = oddRe * c3 + oddIm * s3;
      double oddSin = oddRe * s3 - oddIm * c3;
      out[n] = evenCos + oddCos;
      out[m + n - 1] = evenSin + oddSin;
      out[m - n] = evenSin - oddSin;
      out[2 * m - n - 1] = evenCos - oddCos;
    }
  }

  private static void turn(
      double x, double y, double cos, double sin, double[] re, double[] im, int at) {
    re[at] = x * cos + y * sin;
    im[at] = y * cos - x * sin;
  }
}
