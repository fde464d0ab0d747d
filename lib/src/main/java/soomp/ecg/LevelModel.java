package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;

/**
 * The odds with which quantised levels are coded, learnt while they are coded.
 *
 * <p>A level is a chain of questions: is its size at least 1? at least 2? 3? 4? 6? 8? 12? … Each
 * answer's log-odds are a weighted sum of what the {@link Neighbourhood} suggests, and after each
 * answer the weights take a step down the gradient of its cost. This is logistic regression, run
 * alike by the writer and the reader, so no table is ever stored.
 */
final class LevelModel {
  private static final int QUESTIONS = 61;
  private static final int OWN_WEIGHTS = 4;
  private static final int SIGNS = 3;

  /** Each kind of weight moves by the surprise times its input, shifted down by so many bits. */
  private static final int SLOWNESS = 13;

  private static final int SIGN_SLOWNESS = 11;

  /** Where the weights start, in 16ths: for each grid and question, a bias and two slopes. */
  private static final int[][] FIRST_WEIGHTS = {
    {-10, 16, 2}, {-5, 13, 4}, {2, 12, 5}, {5, 12, 5},
    {4, 16, 0}, {-2, 15, 4}, {2, 14, 5}, {5, 13, 5}
  };

  private static final int[] FIRST_CLUE_WEIGHTS = {-1, 8, 2, 8};

  private final ArithmeticCoder coder;
  private final boolean trellis;
  private final int[][] weights =
      Arrays.stream(FIRST_WEIGHTS).map(LevelModel::scaled).toArray(int[][]::new);
  private final int[] clueWeights = scaled(FIRST_CLUE_WEIGHTS);
  private final int[] clues = new int[Neighbourhood.CLUES];
  private final int[] inputs = {2 * Logistic.ONE, 0, 0};
  private final int[][] earlier = new int[Strand.TRANSFORMS][0];

  LevelModel(ArithmeticCoder coder, boolean trellis) {
    this.coder = coder;
    this.trellis = trellis;
  }

  /** Codes the levels of a strand, and returns them. A reader passes zeros. */
  int[] code(Strand strand) {
    int blocks = Strand.blocks(strand.transform, strand.levels.length);
    return code(
        strand,
        () -> IntStream.range(0, strand.levels.length).map(i -> i % blocks).toArray(),
        blocks);
  }

  /** The same, with each level in one of some groups whose members tend to be alike in size. */
  int[] code(Strand strand, Supplier<int[]> groups, int groupCount) {
    int[] levels = new int[strand.levels.length];
    if (!coder.bit(!strand.isZero(), ArithmeticCoder.CERTAIN / 2)) {
      return levels;
    }
    Neighbourhood around = new Neighbourhood(earlier[strand.transform], groups.get(), groupCount);
    int[] signWeights = new int[SIGNS];
    for (int i = 0, state = 0; i < levels.length; i++) {
      int size = size(Math.abs(strand.levels[i]), around.expect(i, clues), state & 1);
      levels[i] =
          size == 0 || positive(strand.levels[i] > 0, levels, i, signWeights) ? size : -size;
      around.learn(i, Trellis.point(state, size));
      state = trellis ? Trellis.next(state, size) : 0;
    }
    earlier[strand.transform] = around.sizes;
    return levels;
  }

  private int size(int size, int expected, int grid) {
    int question = 0;
    while (atLeast(size, question, expected, grid)) {
      require(++question < QUESTIONS, "damaged data: a level is too large");
    }
    int least = threshold(question);
    int plainBits = Integer.numberOfTrailingZeros(threshold(question + 1) - least);
    return least + coder.bits(size - least, plainBits);
  }

  /** 0, 1, 2, 3, 4, 6, 8, 12, 16, 24, … */
  private static int threshold(int n) {
    return n < 2 ? n : (2 + n % 2) << (n / 2 - 1);
  }

  private boolean atLeast(int size, int question, int expected, int grid) {
    int[] own = weights[grid * OWN_WEIGHTS + Math.min(question, OWN_WEIGHTS - 1)];
    int margin = expected - Logistic.log(threshold(question + 1));
    inputs[1] = margin;
    inputs[2] = Math.max(0, margin);
    int chance = Logistic.probability((int) ((dot(own, inputs) + dot(clueWeights, clues)) >> 16));
    boolean answer = coder.bit(size >= threshold(question + 1), chance);
    int surprise = (answer ? ArithmeticCoder.CERTAIN : 0) - chance;
    learn(own, inputs, surprise, SLOWNESS);
    learn(clueWeights, clues, surprise, SLOWNESS);
    return answer;
  }

  /** Signs are nearly random, but those of neighbours often alternate, or agree. */
  private boolean positive(boolean positive, int[] levels, int i, int[] signWeights) {
    int[] before = new int[SIGNS];
    for (int n = 0; n < SIGNS && n < i; n++) {
      before[n] = Logistic.ONE * Integer.signum(levels[i - 1 - n]);
    }
    int chance = Logistic.probability((int) (dot(signWeights, before) >> 16));
    boolean answer = coder.bit(positive, chance);
    learn(signWeights, before, (answer ? ArithmeticCoder.CERTAIN : 0) - chance, SIGN_SLOWNESS);
    return answer;
  }

  private static long dot(int[] weights, int[] inputs) {
    long sum = 0;
    for (int n = 0; n < weights.length; n++) {
      sum += (long) weights[n] * inputs[n];
    }
    return sum;
  }

  private static void learn(int[] weights, int[] inputs, int surprise, int slowness) {
    for (int n = 0; n < weights.length; n++) {
      weights[n] += (surprise * inputs[n] + (1 << (slowness - 1))) >> slowness;
    }
  }

  private static int[] scaled(int[] sixteenths) {
    return Arrays.stream(sixteenths).map(weight -> weight << 12).toArray();
  }
}
