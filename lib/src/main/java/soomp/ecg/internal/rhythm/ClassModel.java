package soomp.ecg.internal.rhythm;

import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.levels.Logistic;

/**
 * The probability model of a beat's class, from the classes of the few beats before it: ectopic
 * beats come in patterns, such as every second or third. "Is it class 0? class 1? …" is asked until
 * one is.
 */
public final class ClassModel {
  private static final int MEMORY = 6;

  private ClassModel() {}

  /** Codes the classes, and returns them. A reader passes zeros. */
  public static int[] code(ArithmeticCoder coder, int[] classes, int classCount) {
    // Log-odds in 65536ths: [question][how many beats back][the class of that beat].
    int[][][] weights = new int[classCount][MEMORY][classCount];
    int[] coded = new int[classes.length];
    for (int q = 0; q < classes.length; q++) {
      while (coded[q] < classCount - 1 && !is(coder, classes[q], coded, q, weights[coded[q]])) {
        coded[q]++;
      }
    }
    return coded;
  }

  private static boolean is(ArithmeticCoder coder, int truth, int[] coded, int q, int[][] weights) {
    long sum = 0;
    for (int back = 1; back <= Math.min(q, MEMORY); back++) {
      sum += weights[back - 1][coded[q - back]];
    }
    int probability = Logistic.probability((int) (sum >> 10));
    boolean answer = coder.bit(truth == coded[q], probability);
    int shift = q < 64 ? 1 : q < 256 ? 2 : 3;
    int step = ((answer ? ArithmeticCoder.CERTAIN : 0) - probability) >> shift;
    for (int back = 1; back <= Math.min(q, MEMORY); back++) {
      weights[back - 1][coded[q - back]] += step;
    }
    return answer;
  }
}
