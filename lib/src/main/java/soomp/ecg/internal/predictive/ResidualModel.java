package soomp.ecg.internal.predictive;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.levels.Logistic;

/**
 * The probability model of a sample, given several guesses at it, each with a spread.
 *
 * <p>The sample is found by questions of the form "is it above this?". Each guess answers with the
 * odds of a logistic distribution. The logarithms of those odds are mixed, with weights that learn
 * which guess to trust, and how heavy the tails are.
 */
final class ResidualModel {
  static final int GUESSES = 5;

  /** The first question, the next steps outwards, and then all halvings, have own weights. */
  private static final int STEPS = 6;

  private static final int LEARNING_SHIFT = 15;
  private static final long LARGEST = 1L << 36;

  private final ArithmeticCoder coder;
  private final int[][] weights = new int[STEPS + 2][GUESSES + 1];
  private final int[] inputs = new int[GUESSES + 1];

  /** In steps of the quantiser. The first guess is the main one, and lies within ½ of zero. */
  final double[] centres = new double[GUESSES];

  final double[] spreads = new double[GUESSES];

  /** The share of each distribution that lies beyond the lower and the upper end of the range. */
  private final long[] low = new long[GUESSES];

  private final long[] high = new long[GUESSES];
  private final long[] middle = new long[GUESSES];
  private int side;

  ResidualModel(ArithmeticCoder coder) {
    this.coder = coder;
    Arrays.stream(weights).forEach(w -> Arrays.fill(w, 0, GUESSES, (1 << 16) / GUESSES));
    inputs[GUESSES] = Logistic.ONE;
  }

  /** Codes a level, and returns it. A reader passes zero. */
  long code(long level) {
    side = centres[0] < 0 ? -1 : 1;
    Arrays.fill(low, 1L << 32);
    Arrays.fill(high, 0);
    // Zero goes with the side that the centre is not on, which makes the two about equally likely.
    if (above(side * level, 0, 0)) {
      return side * walk(side * level, 1);
    }
    side = -side;
    Arrays.setAll(low, g -> (1L << 32) - middle[g]);
    Arrays.fill(high, 0);
    return side * walk(side * level, 0);
  }

  /** Steps outwards until the level is passed, and then halves the last step. */
  private long walk(long level, long first) {
    long from = first;
    long width = Math.max(1, Long.highestOneBit((long) spreads[0]));
    for (int step = 1; above(level, from + width - 1, Math.min(step, STEPS)); step++) {
      from += width;
      width *= step < STEPS ? 1 : 2;
      require(from < LARGEST, "damaged data: a sample is too large");
    }
    for (width /= 2; width > 0; width /= 2) {
      from += above(level, from + width - 1, STEPS + 1) ? width : 0;
    }
    return from;
  }

  private boolean above(long level, long edge, int question) {
    int[] own = weights[question];
    long sum = (long) own[GUESSES] * inputs[GUESSES];
    for (int g = 0; g < GUESSES; g++) {
      double distance = (side * centres[g] - (edge + 0.5)) / spreads[g];
      middle[g] = Logistic.cumulative((long) (Math.max(-16, Math.min(16, distance)) * 0x1p15));
      inputs[g] = Logistic.log(middle[g] - high[g] + 1) - Logistic.log(low[g] - middle[g] + 1);
      sum += (long) own[g] * inputs[g];
    }
    int probability = Logistic.probability((int) (sum >> 16));
    boolean answer = coder.bit(level > edge, probability);
    Logistic.learn(
        own, inputs, (answer ? ArithmeticCoder.CERTAIN : 0) - probability, LEARNING_SHIFT);
    System.arraycopy(middle, 0, answer ? low : high, 0, GUESSES);
    return answer;
  }
}
