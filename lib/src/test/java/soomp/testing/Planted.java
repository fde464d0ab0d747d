package soomp.testing;

import java.util.Arrays;
import java.util.Random;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;

/** Signals whose atoms are known. */
public final class Planted {
  private Planted() {}

  /** k coefficients of size 1 to 2 with random signs, for atoms at unit norm; the others are 0. */
  public static double[] coefficients(Dictionary dictionary, int k, Random random) {
    double[] c = new double[dictionary.size()];
    for (int n : Seeds.choose(k, c.length, random)) {
      c[n] = (random.nextBoolean() ? 1 : -1) * (1 + random.nextDouble()) / dictionary.norm(n);
    }
    return c;
  }

  /** A copy in which this share of the samples, at random, is NaN. */
  public static double[] withGaps(double[] signal, double share, Random random) {
    return Arrays.stream(signal)
        .map(value -> random.nextDouble() < share ? Double.NaN : value)
        .toArray();
  }
}
