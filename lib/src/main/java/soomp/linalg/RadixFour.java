package soomp.linalg;

import java.util.Arrays;

/**
 * The Fourier transform of M complex numbers of which only the first few are not zero, for M a
 * power of two. The first stage skips the zeros, and leaves a group of 4 or 8 smaller transforms
 * interleaved, so that every later stage works on whole vectors.
 */
final class RadixFour {
  private final int group;
  private final double[] spreadCos;
  private final double[] spreadSin;
  private final double[][][] stages;
  private final int[] places;

  /** For {@code pairs} numbers padded to M, given cos(πj / 2M) for j = 0 … 4M − 1. */
  RadixFour(int pairs, double[] wave) {
    int size = wave.length / 4;
    int bits = Integer.numberOfTrailingZeros(size);
    // What is left must be of length 2 · 4ˢ.
    group = bits % 2 == 1 ? 4 : 8;
    spreadCos = new double[pairs * group];
    spreadSin = new double[pairs * group];
    for (int j = 0; j < spreadCos.length; j++) {
      int angle = 4 * (j / group) * (j % group);
      spreadCos[j] = wave[angle % wave.length];
      spreadSin[j] = wave[(angle + 3 * size) % wave.length];
    }
    stages = new double[(bits - 3) / 2][][];
    Arrays.setAll(stages, stage -> roots(size >> (2 * stage + 2), wave));
    places = new int[size / 8];
    int shift = 32 - Integer.numberOfTrailingZeros(size / group / 2);
    Arrays.setAll(
        places, i -> (Integer.reverse(4 * i / group) >>> shift) * 2 * group + 4 * i % group);
  }

  static boolean fits(int size) {
    return size >= 32 && Integer.bitCount(size) == 1;
  }

  /** Transforms the pairs of samples into re and im, by way of two arrays of the same length. */
  void transform(Butterflies passes, double[] samples, double[][] work, double[] re, double[] im) {
    int reached = Math.min(spreadCos.length, re.length);
    Arrays.fill(work[0], reached, re.length, 0);
    Arrays.fill(work[1], reached, re.length, 0);
    passes.spread(samples, group, spreadCos, spreadSin, work[0], work[1]);
    for (double[][] roots : stages) {
      passes.stage(work[0], work[1], roots);
    }
    passes.finish(work[0], group, places, re);
    passes.finish(work[1], group, places, im);
  }

  private double[][] roots(int quarter, double[] wave) {
    double[][] roots = new double[6][quarter];
    for (int j = 0; j < quarter; j++) {
      for (int power = 1; power <= 3; power++) {
        int angle = wave.length / (4 * quarter) * (j - j % group) * power;
        roots[2 * power - 2][j] = wave[angle];
        roots[2 * power - 1][j] = wave[(angle + wave.length / 4 * 3) % wave.length];
      }
    }
    return roots;
  }
}
