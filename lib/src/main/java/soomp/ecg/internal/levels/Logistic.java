package soomp.ecg.internal.levels;

/**
 * The logarithm and the logistic function in integers, so that a probability model is the same on
 * every machine. Logarithms are to base 2 and count in 64ths.
 */
public final class Logistic {
  public static final int ONE = 64;

  private static final int LIMIT = 16 * ONE;

  /** 2³² / (1 + 2^(x/64)) for x = 0 … LIMIT. */
  private static final long[] TAIL = tail();

  private Logistic() {}

  /** 64 log₂ x for x ≥ 1, with a straight line between the powers of two. */
  public static int log(long x) {
    int exponent = Long.SIZE - 1 - Long.numberOfLeadingZeros(x);
    return (exponent - 1) * ONE + (int) ((x * ONE) >> exponent);
  }

  /** The probability, in 65536ths, whose odds have this logarithm. */
  public static int probability(int logOdds) {
    int tail = (int) (TAIL[Math.min(LIMIT, Math.abs(logOdds))] >> 16);
    return logOdds < 0 ? tail : (1 << 16) - tail;
  }

  /** The same, finer: the logarithm counts in 16384ths, and the probability in 2⁻³². */
  public static long cumulative(long logOdds) {
    long size = Math.min(LIMIT * 256L - 1, Math.abs(logOdds));
    int at = (int) (size / 256);
    long tail = TAIL[at] - (TAIL[at] - TAIL[at + 1]) * (size % 256) / 256;
    return logOdds < 0 ? tail : (1L << 32) - tail;
  }

  public static long dot(int[] weights, int[] inputs) {
    long sum = 0;
    for (int n = 0; n < weights.length; n++) {
      sum += (long) weights[n] * inputs[n];
    }
    return sum;
  }

  /** One step of logistic regression: each weight gains surprise · input / 2^shift. */
  public static void learn(int[] weights, int[] inputs, int surprise, int shift) {
    for (int n = 0; n < weights.length; n++) {
      weights[n] += (int) (((long) surprise * inputs[n] + (1 << (shift - 1))) >> shift);
    }
  }

  private static long[] tail() {
    long[] tail = new long[LIMIT + 1];
    long odds = 1L << 30;
    for (int x = 0; x <= LIMIT; x++) {
      tail[x] = (odds << 32) / ((1L << 30) + odds);
      odds = (odds * 64830) >> 16;
    }
    return tail;
  }
}
