package soomp.ecg.internal.training;

import static soomp.ecg.internal.levels.Network.FEATURES;
import static soomp.ecg.internal.levels.Network.HIDDEN;
import static soomp.ecg.internal.levels.Network.INPUTS;
import static soomp.ecg.internal.levels.Network.QUESTIONS;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import soomp.ecg.internal.levels.Logistic;
import soomp.ecg.internal.levels.Network;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * Fits one {@link Network} in real numbers, so that its answers take the fewest bits: gradient
 * descent on small batches, each weight with a step that is scaled by the RMS of its own gradient.
 */
final class RmsProp {
  private static final int BATCH = 128;
  private static final int STEPS = 25_000;
  private static final double RATE = 0.004;

  /** Pulls the weights towards zero; more so if there are few questions to learn from. */
  private static final double DECAY = 30;

  private static final double LARGEST = (double) Network.LARGEST / Logistic.ONE;

  private final List<Question> questions;
  private final Random random;

  /** As in the table: a row for each feature, then one for each question. */
  private final double[][] weights = rows();

  private final double[][] gradient = rows();
  private final double[][] squares = rows();
  private final double[] features = new double[FEATURES];
  private final double[] inputs = new double[INPUTS];
  private final double[] back = new double[HIDDEN];

  RmsProp(List<Question> questions, Random random) {
    this.questions = questions;
    this.random = random;
    for (int f = 0; f < FEATURES; f++) {
      Arrays.setAll(weights[f], h -> 0.08 * random.nextGaussian());
    }
    // A question that never comes up is left with the plain odds of its margin.
    IntStream.range(0, QUESTIONS).forEach(q -> weights[FEATURES + q][HIDDEN + 1] = 1);
  }

  int[][] table() {
    double[] upTo = questions.stream().mapToDouble(Question::weight).toArray();
    IntStream.range(1, upTo.length).forEach(n -> upTo[n] += upTo[n - 1]);
    int steps = Math.min(STEPS, questions.size() / 4);
    for (int step = 0; step < steps; step++) {
      Progress.checkInterrupt();
      for (int n = 0; n < BATCH; n++) {
        int found = Arrays.binarySearch(upTo, random.nextDouble() * upTo[upTo.length - 1]);
        addGradient(questions.get(found < 0 ? -found - 1 : found));
      }
      move(RATE * (1 - (double) step / steps), Math.max(0.01, 1.0 / (step + 1)));
    }
    return Arrays.stream(weights)
        .map(row -> Arrays.stream(row).mapToInt(w -> (int) Math.rint(Network.UNIT * w)).toArray())
        .toArray(int[][]::new);
  }

  private void addGradient(Question question) {
    double[] own = weights[FEATURES + question.number()];
    see(question);
    double error =
        1 / (1 + StrictMath.exp(-StrictMath.log(2) * Vectors.dot(own, inputs)))
            - (question.answer() ? 1 : 0);
    Vectors.addScaled(gradient[FEATURES + question.number()], error, inputs);
    Arrays.setAll(back, h -> inputs[h] > 0 && inputs[h] < LARGEST ? error * own[h] : 0);
    for (int f = 0; f < FEATURES; f++) {
      Vectors.addScaled(gradient[f], features[f], back);
    }
  }

  private void see(Question question) {
    Arrays.setAll(features, f -> (double) question.features()[f] / Logistic.ONE);
    Arrays.fill(inputs, 0);
    Vectors.addRows(inputs, HIDDEN, features, weights, 0, FEATURES);
    for (int h = 0; h < HIDDEN; h++) {
      inputs[h] = Math.max(0, Math.min(LARGEST, inputs[h]));
    }
    inputs[HIDDEN] = 1;
    inputs[HIDDEN + 1] = (double) question.margin() / Logistic.ONE;
    inputs[HIDDEN + 2] = Math.max(0, inputs[HIDDEN + 1]);
  }

  private void move(double rate, double news) {
    double decay = DECAY * BATCH / questions.size();
    for (int row = 0; row < weights.length; row++) {
      for (int n = 0; n < weights[row].length; n++) {
        double slope = gradient[row][n] + (n < HIDDEN ? decay * weights[row][n] : 0);
        squares[row][n] += news * (slope * slope - squares[row][n]);
        weights[row][n] -= rate * slope / (Math.sqrt(squares[row][n]) + 0.01);
        gradient[row][n] = 0;
      }
    }
  }

  private static double[][] rows() {
    return IntStream.range(0, FEATURES + QUESTIONS)
        .mapToObj(row -> new double[row < FEATURES ? HIDDEN : INPUTS])
        .toArray(double[][]::new);
  }
}
