package soomp.ecg.internal.levels;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import soomp.coding.ArithmeticCoder;

/**
 * The probability model of quantised levels, which learns while they are coded.
 *
 * <p>A level is a chain of questions: is its size at least 1? at least 2? 3? 4? 6? 8? 12? … Each
 * answer's log-odds are a weighted sum of the {@link ContextFeatures}, and after each answer the
 * weights take a step down the gradient of its cost. This is logistic regression, run alike by the
 * writer and the reader, so no table is ever stored.
 */
public final class LevelModel {
  private static final int QUESTIONS = 61;
  private static final int OWN_WEIGHTS = 4;
  private static final int SIGNS = 3;

  /**
   * Each kind of weight moves by the surprise times its input, shifted down by so many bits: the
   * learning rate.
   */
  private static final int LEARNING_SHIFT = 13;

  private static final int SIGN_LEARNING_SHIFT = 11;

  /**
   * Where the weights start, in 16ths: for each grid and question, a bias and two slopes. They are
   * working values from development on MIT-BIH, and part of the file format. They only save the
   * first steps of learning.
   */
  private static final int[][] FIRST_WEIGHTS = {
    {-10, 16, 2}, {-5, 13, 4}, {2, 12, 5}, {5, 12, 5},
    {4, 16, 0}, {-2, 15, 4}, {2, 14, 5}, {5, 13, 5}
  };

  private static final int[] FIRST_FEATURE_WEIGHTS = {-1, 8, 2, 8};

  private final ArithmeticCoder coder;
  private final boolean trellis;
  private final int[][] weights =
      Arrays.stream(FIRST_WEIGHTS).map(LevelModel::scaled).toArray(int[][]::new);
  private final int[] featureWeights = scaled(FIRST_FEATURE_WEIGHTS);
  private final int[] features = new int[ContextFeatures.COUNT];
  private final int[] inputs = {2 * Logistic.ONE, 0, 0};
  private final int[][] earlier = new int[QuantisedSequence.TRANSFORMS][0];

  public LevelModel(ArithmeticCoder coder, boolean trellis) {
    this.coder = coder;
    this.trellis = trellis;
  }

  /** Codes the levels of a sequence, and returns them. A reader passes zeros. */
  public int[] code(QuantisedSequence sequence) {
    int blocks = QuantisedSequence.blocks(sequence.transform, sequence.levels.length);
    return code(sequence, () -> SideInfo.Places.inBlocks(blocks, sequence.levels.length));
  }

  /** The same, with each level in one of some groups whose members tend to be alike in size. */
  public int[] code(QuantisedSequence sequence, Supplier<SideInfo.Places> places) {
    int[] levels = new int[sequence.levels.length];
    if (!coder.bit(!sequence.isZero(), ArithmeticCoder.CERTAIN / 2)) {
      return levels;
    }
    SideInfo.Places where = places.get();
    ContextFeatures around =
        new ContextFeatures(earlier[sequence.transform], where.groups(), where.groupCount());
    int[] signWeights = new int[SIGNS];
    for (int i = 0, state = 0; i < levels.length; i++) {
      int expected = around.expect(i, features);
      int grid = state & 1;
      int truth = Math.abs(sequence.levels[i]);
      int size = size(coder, truth, question -> atLeast(truth, question, expected, grid));
      levels[i] =
          size == 0 || positive(sequence.levels[i] > 0, levels, i, signWeights) ? size : -size;
      around.learn(i, Trellis.point(state, size));
      state = trellis ? Trellis.next(state, size) : 0;
    }
    earlier[sequence.transform] = around.sizes;
    return levels;
  }

  /** Asks until a size is not reached. Within the last two thresholds, the bits are plain. */
  static int size(ArithmeticCoder coder, int size, IntPredicate reaches) {
    int question = 0;
    while (reaches.test(question)) {
      require(++question < QUESTIONS, "damaged data: a level is too large");
    }
    int least = threshold(question);
    int plainBits = Integer.numberOfTrailingZeros(threshold(question + 1) - least);
    return least + coder.bits(size - least, plainBits);
  }

  /** 0, 1, 2, 3, 4, 6, 8, 12, 16, 24, … */
  static int threshold(int n) {
    return n < 2 ? n : (2 + n % 2) << (n / 2 - 1);
  }

  private boolean atLeast(int size, int question, int expected, int grid) {
    int[] own = weights[grid * OWN_WEIGHTS + Math.min(question, OWN_WEIGHTS - 1)];
    int margin = expected - Logistic.log(threshold(question + 1));
    inputs[1] = margin;
    inputs[2] = Math.max(0, margin);
    int probability =
        Logistic.probability(
            (int) ((Logistic.dot(own, inputs) + Logistic.dot(featureWeights, features)) >> 16));
    boolean answer = coder.bit(size >= threshold(question + 1), probability);
    int surprise = (answer ? ArithmeticCoder.CERTAIN : 0) - probability;
    Logistic.learn(own, inputs, surprise, LEARNING_SHIFT);
    Logistic.learn(featureWeights, features, surprise, LEARNING_SHIFT);
    return answer;
  }

  /** Signs are nearly random, but those of neighbours often alternate, or agree. */
  private boolean positive(boolean positive, int[] levels, int i, int[] signWeights) {
    int[] before = new int[SIGNS];
    for (int n = 0; n < SIGNS && n < i; n++) {
      before[n] = Logistic.ONE * Integer.signum(levels[i - 1 - n]);
    }
    int probability = Logistic.probability((int) (Logistic.dot(signWeights, before) >> 16));
    boolean answer = coder.bit(positive, probability);
    Logistic.learn(
        signWeights,
        before,
        (answer ? ArithmeticCoder.CERTAIN : 0) - probability,
        SIGN_LEARNING_SHIFT);
    return answer;
  }

  private static int[] scaled(int[] sixteenths) {
    return Arrays.stream(sixteenths).map(weight -> weight << 12).toArray();
  }
}
