package soomp.ecg.internal.levels;

import java.util.Arrays;
import soomp.ecg.internal.dsp.Samples;

/**
 * Trellis-coded quantisation (Marcellin and Fischer, 1990).
 *
 * <p>There are two grids: the even multiples of the step, and the odd ones with zero. A state says
 * which of them holds for a value, and the parity of its level sets the next state. So each value
 * costs only the bits of a coarse grid, yet by looking ahead the encoder gets close to the accuracy
 * of the fine one. The Viterbi algorithm finds the levels with the least error + λ · bits.
 */
final class Trellis {
  /**
   * The next state, for an even and for an odd level. Odd states use the odd grid. The scheme is
   * the "dependent quantisation" of the video standard H.266, with eight states for its four. It is
   * part of the file format.
   */
  private static final int[][] NEXT = {
    {0, 2}, {5, 7}, {1, 3}, {6, 4}, {2, 0}, {4, 6}, {3, 1}, {7, 5}
  };

  private static final int STATES = NEXT.length;

  /** For each state, the two ways into it, each as 2 · state + parity. */
  private static final int[] WAYS_IN = waysIn();

  /**
   * To guess the prices, smaller values are taken to become zero. A working value: 0.6 or 1.2 does
   * about as well.
   */
  private static final double LIKELY_KEPT = 0.9;

  private final double[] sizes;
  private final double bitsPerSquaredError;
  private final LevelPrices prices;

  private Trellis(double[] sizes, double bitsPerSquaredError) {
    this.sizes = sizes;
    this.bitsPerSquaredError = bitsPerSquaredError;
    float[] guesses = new float[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      guesses[i] = sizes[i] < LIKELY_KEPT ? 0 : (float) sizes[i];
    }
    prices = new LevelPrices(guesses);
  }

  static int next(int state, int level) {
    return NEXT[state][level & 1];
  }

  /** The multiple of the step that a level stands for. */
  static long point(int state, int level) {
    return 2L * level - (state & 1L) * Integer.signum(level);
  }

  /**
   * The levels for magnitudes that count in steps; a squared step of error is worth so many bits.
   */
  static int[] quantise(double[] sizes, double bitsPerSquaredError) {
    return new Trellis(sizes, bitsPerSquaredError).viterbi();
  }

  private int[] viterbi() {
    double[] costs = new double[STATES];
    Arrays.fill(costs, 1, STATES, Double.POSITIVE_INFINITY);
    double[] before = new double[STATES];
    double[] offers = new double[4];
    byte[] turns = new byte[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      for (int offer = 0; offer < offers.length; offer++) {
        offers[offer] = cost(i, offer / 2, best(i, offer / 2, offer % 2));
      }
      System.arraycopy(costs, 0, before, 0, STATES);
      turns[i] = advance(before, offers, costs);
    }
    int[] levels = new int[sizes.length];
    int state = Samples.argMax(Samples.times(-1, costs), 0, STATES);
    for (int i = sizes.length - 1; i >= 0; i--) {
      int way = WAYS_IN[2 * state + ((turns[i] >> state) & 1)];
      state = way / 2;
      levels[i] = best(i, state % 2, way % 2);
    }
    return levels;
  }

  /** Keeps the cheaper way into each state, and returns a bit for each that tells which. */
  private static byte advance(double[] before, double[] offers, double[] after) {
    int turn = 0;
    for (int state = 0; state < STATES; state++) {
      double first = before[WAYS_IN[2 * state] >> 1] + offers[WAYS_IN[2 * state] & 3];
      double second = before[WAYS_IN[2 * state + 1] >> 1] + offers[WAYS_IN[2 * state + 1] & 3];
      turn |= second < first ? 1 << state : 0;
      after[state] = second < first ? second : first;
    }
    return (byte) turn;
  }

  /** The level of this parity next to value i on this grid, or zero if that costs less. */
  private int best(int i, int grid, int parity) {
    int below = (int) ((sizes[i] + grid) * 0.5);
    int level = below + ((below ^ parity) & 1);
    return level == 2 && cost(i, grid, 0) < cost(i, grid, 2) ? 0 : level;
  }

  private double cost(int i, int grid, int level) {
    double error = sizes[i] - (level == 0 ? 0 : 2.0 * level - grid);
    return bitsPerSquaredError * error * error + prices.bits(i, grid, level);
  }

  private static int[] waysIn() {
    int[] ways = new int[2 * STATES];
    int[] found = new int[STATES];
    for (int way = 0; way < ways.length; way++) {
      int state = NEXT[way >> 1][way & 1];
      ways[2 * state + found[state]++] = way;
    }
    return ways;
  }
}
