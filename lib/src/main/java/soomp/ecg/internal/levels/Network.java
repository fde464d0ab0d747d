package soomp.ecg.internal.levels;

import java.util.Arrays;
import java.util.List;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.dsp.Priors;

/**
 * A small neural network that gives the odds of each question about a level, in integers.
 *
 * <p>Its hidden layer turns the {@link LevelContext} of a level into a few numbers, and is fixed.
 * The odds are a logistic regression on those numbers, as in {@link LevelModel}, and go on learning
 * from the file. Both start from {@code levels.txt}, which {@code soomp train} writes.
 */
public final class Network {
  public static final int FEATURES = LevelContext.COUNT;
  public static final int HIDDEN = 24;
  public static final int QUESTIONS = TrainedCoder.QUESTIONS;

  /** Those of a question: the hidden numbers, a constant, the margin and its positive part. */
  public static final int INPUTS = HIDDEN + 3;

  /** The table holds weights in 256ths. */
  public static final int UNIT = 256;

  /** Features and hidden numbers count in 64ths, and are kept within 16. */
  public static final int LARGEST = 16 * Logistic.ONE;

  private static final int LEARNING_SHIFT = 14;

  /** For each kind of sequence: a row for each feature, then a row for each question. */
  private static final int[][] TABLE = Priors.table("levels.txt");

  private final EntropyCoder owner;
  private final int number;
  private final int[][] hidden;
  private final int[][] weights = new int[QUESTIONS][];
  private final int[] inputs = new int[INPUTS];
  private final int[] sums = new int[HIDDEN];
  private final int[] features = new int[FEATURES];

  Network(SideInfo.Kind kind, EntropyCoder owner) {
    this.owner = owner;
    number = List.of(SideInfo.Kind.values()).indexOf(kind);
    int first = number * (FEATURES + QUESTIONS);
    hidden = Arrays.copyOfRange(TABLE, first, first + FEATURES);
    Arrays.setAll(
        weights, q -> Arrays.stream(TABLE[first + FEATURES + q]).map(w -> w * UNIT).toArray());
    inputs[HIDDEN] = Logistic.ONE;
  }

  /** Takes the features of the next level. Most are those of the last, and cost no work. */
  void see(int[] next) {
    for (int f = 0; f < FEATURES; f++) {
      int change = Math.max(-LARGEST, Math.min(LARGEST, next[f])) - features[f];
      features[f] += change;
      for (int h = 0; change != 0 && h < HIDDEN; h++) {
        sums[h] += hidden[f][h] * change;
      }
    }
    for (int h = 0; h < HIDDEN; h++) {
      inputs[h] = Math.max(0, Math.min(LARGEST, sums[h] >> Byte.SIZE));
    }
  }

  /** Codes an answer, and returns it. The margin is the logarithm of expected over asked size. */
  boolean ask(int question, int margin, boolean truth) {
    inputs[HIDDEN + 1] = margin;
    inputs[HIDDEN + 2] = Math.max(0, margin);
    int probability = Logistic.probability((int) (Logistic.dot(weights[question], inputs) >> 16));
    boolean answer = owner.coder.bit(truth, probability);
    int surprise = (answer ? ArithmeticCoder.CERTAIN : 0) - probability;
    Logistic.learn(weights[question], inputs, surprise, LEARNING_SHIFT);
    owner.tally.listener.heard(number, features, question, margin, answer);
    return answer;
  }
}
