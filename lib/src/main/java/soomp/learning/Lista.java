package soomp.learning;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solution;
import soomp.pursuit.SparseCode;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Signals;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;
import soomp.solvers.Lasso;

/**
 * Learned ISTA: a few steps of ISTA as the layers of a network, whose matrices and thresholds are
 * then trained. Immutable.
 *
 * <pre>{@code
 * Lista trained = Lista.of(dictionary, 0.1, 8).train(signals, 20);
 * Approximation result = trained.pursuit().run(newSignal);
 * }</pre>
 *
 * <p>A layer is c ← shrink(W f + S c, θ). Before training it is ISTA's step, with W = Dᵀ / L, S = I
 * − DᵀD / L and θ = λ / L, where L = ‖D‖². The layers share W and S. It is fast only on signals
 * like those that it has seen, and no proof says that it nears the optimum. Source: Gregor and
 * LeCun (2010).
 *
 * <p>Throws a {@link SoompException} for a number outside its range, for signals or codes that do
 * not fit the dictionary, and if the work needs more than half of the heap.
 */
public final class Lista {
  private static final int BATCH = 32;

  /** The first step of Adam, as a share of a typical weight. It falls to 0 over the rounds. */
  private static final double RATE = 0.06;

  private final Dictionary dictionary;
  private final double lambda;
  private final Unrolled layers;
  private final double[] curve;

  private Lista(Dictionary dictionary, double lambda, Unrolled layers, double[] curve) {
    this.dictionary = dictionary;
    this.lambda = lambda;
    this.layers = layers;
    this.curve = curve;
  }

  /** So many steps of ISTA, from 1 to 1000, for the lasso with this λ. */
  public static Lista of(Dictionary dictionary, double lambda, int steps) {
    Signals.requirePenalty(lambda);
    require(steps >= 1 && steps <= 1000, "a network has 1 to 1000 layers, not %s", steps);
    int size = dictionary.size();
    Limits.requireMemory(56.0 * size * (size + dictionary.length()), "a network for " + dictionary);
    double lipschitz = Math.pow(dictionary.transpose().norm(), 2);
    double[][] input = Matrices.rows(dictionary.matrix().transpose().divide(lipschitz));
    double[][] feedback =
        Matrices.product(input, Matrices.rows(dictionary.matrix().negative()), size);
    IntStream.range(0, size).forEach(n -> feedback[n][n] += 1);
    double[][] thresholds =
        Grid.of(size, steps, (n, t) -> StrictMath.log(lambda / lipschitz)).rows();
    return new Lista(dictionary, lambda, new Unrolled(input, feedback, thresholds), new double[0]);
  }

  /** Trains it to give the lasso's optimum of each signal, one a row, in so many rounds. */
  public Lista train(double[][] signals, int rounds) {
    List<SparseCode> optima =
        Lasso.penalty(lambda).coordinateDescent().over(dictionary).runEach(signals);
    return train(signals, optima.stream().map(SparseCode::dense).toArray(double[][]::new), rounds);
  }

  /** The same for the rows of an EJML matrix. */
  public Lista train(SimpleMatrix signals, int rounds) {
    return train(Matrices.rows(signals), rounds);
  }

  /** The same for the rows of an EJML matrix. */
  public Lista train(DMatrixRMaj signals, int rounds) {
    return train(SimpleMatrix.wrap(signals), rounds);
  }

  /** Trains it to give these codes, both as the rows of EJML matrices. */
  public Lista train(SimpleMatrix signals, SimpleMatrix codes, int rounds) {
    return train(Matrices.rows(signals), Matrices.rows(codes), rounds);
  }

  /** The same for the rows of two EJML matrices. */
  public Lista train(DMatrixRMaj signals, DMatrixRMaj codes, int rounds) {
    return train(SimpleMatrix.wrap(signals), SimpleMatrix.wrap(codes), rounds);
  }

  /** Trains it to give these codes, such as those that the signals were made of. */
  public Lista train(double[][] signals, double[][] codes, int rounds) {
    require(rounds >= 1 && rounds <= 100_000, "the rounds must be 1 to 100000, not %s", rounds);
    require(
        signals.length > 0 && signals.length == codes.length,
        "%s signals cannot be trained on with %s codes",
        signals.length,
        codes.length);
    require(
        Matrices.width(codes) == dictionary.size(),
        "a code has a number for each of %s atoms, not %s",
        dictionary.size(),
        codes[0].length);
    for (int q = 0; q < signals.length; q++) {
      Signals.checkedEnergy(signals[q], q, dictionary.length());
      Matrices.requireFinite(codes[q], "code", q);
    }
    Unrolled next = new Unrolled(layers.input, layers.feedback, layers.thresholds);
    double[] errors = descend(next, signals, codes, rounds);
    return new Lista(
        dictionary,
        lambda,
        next,
        DoubleStream.concat(Arrays.stream(curve), Arrays.stream(errors)).toArray());
  }

  /** A pursuit over the dictionary, whose result has a step and an objective for each layer. */
  public Pursuit pursuit() {
    double[][] theta = layers.levels();
    return Trained.pursuit(
        "LISTA",
        dictionary,
        problem -> {
          Solution solution = Solution.start(problem);
          double[][] c = layers.forward(problem.signal(), theta);
          for (int t = 1; t < c.length; t++) {
            solution = solution.descend(lambda * Arrays.stream(c[t]).map(Math::abs).sum(), c[t]);
          }
          return solution.because(StopReason.STEP_LIMIT, "the last layer was reached");
        });
  }

  /** The RMS of ‖c − goal‖ over the training signals, in each round. */
  public double[] learningCurve() {
    return curve.clone();
  }

  @Override
  public String toString() {
    return "LISTA with "
        + Text.count(layers.thresholds.length, "layer")
        + " over "
        + dictionary
        + ", trained for "
        + Text.count(curve.length, "round");
  }

  private static double[] descend(Unrolled net, double[][] signals, double[][] codes, int rounds) {
    Adam input = new Adam(net.input);
    Adam feedback = new Adam(net.feedback);
    Adam thresholds = new Adam(net.thresholds);
    double inputSize = rms(net.input);
    double feedbackSize = rms(net.feedback);
    Random random = Seeds.random(0);
    double[] errors = new double[rounds];
    try (Progress progress = Progress.start("Training LISTA", rounds)) {
      for (int round = 0; round < rounds; round++) {
        int[] order = Seeds.shuffled(signals.length, random);
        double loss = 0;
        for (int from = 0; from < order.length; from += BATCH) {
          Progress.checkInterrupt();
          double[][] theta = net.levels();
          for (int q : Arrays.copyOfRange(order, from, Math.min(order.length, from + BATCH))) {
            loss +=
                net.backward(
                    signals[q],
                    codes[q],
                    theta,
                    input.gradient,
                    feedback.gradient,
                    thresholds.gradient);
          }
          double rate = RATE * (1 - (round + (double) from / order.length) / rounds);
          input.step(rate * inputSize);
          feedback.step(rate * feedbackSize / 10);
          thresholds.step(rate);
        }
        errors[round] = Math.sqrt(2 * loss / signals.length);
        require(Double.isFinite(loss), "the training diverges: take fewer layers");
        progress.advance();
      }
    }
    return errors;
  }

  private static double rms(double[][] rows) {
    return Math.sqrt(Arrays.stream(Signals.energies(rows)).sum() / rows.length / rows[0].length);
  }
}
