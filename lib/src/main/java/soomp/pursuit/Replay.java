package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** The state of a finished pursuit at any earlier step, worked out from its path when asked for. */
final class Replay {
  private final Pursuit pursuit;
  private final Signals signals;
  private final Path path;
  private final double[][] lastResiduals;
  private final int[] picks;

  Replay(Pursuit pursuit, Signals signals, Path path, double[][] lastResiduals) {
    this.pursuit = pursuit;
    this.signals = signals;
    this.path = path;
    this.lastResiduals = lastResiduals;
    this.picks = path.picks();
  }

  /** Goes backwards from the last residuals, as adding energies loses no digits. */
  List<Step> trace() {
    double[] errors = Arrays.stream(lastResiduals).mapToDouble(r -> Vectors.dot(r, r)).toArray();
    Step[] steps = new Step[picks.length];
    for (int i = picks.length - 1; i >= 0; i--) {
      double error = Vectors.dot(signals.weights, errors);
      double norm = signals.meanNorm(errors);
      double gain = 0;
      for (int q = 0; q < errors.length; q++) {
        double amount = path.amounts(q)[i];
        errors[q] += amount * amount;
        gain += signals.weights[q] * amount * amount;
      }
      steps[i] =
          new Step(i + 1, picks[i], path.denominator(i), gain, error, norm, signals.snr(error));
    }
    return List.of(steps);
  }

  double[] approximation(int steps, int q) {
    requireStep(steps);
    double[] sum = new double[signals.rows[q].length];
    for (int i = 0; i < steps; i++) {
      Vectors.addScaled(sum, path.amounts(q)[i], path.direction(i));
    }
    return sum;
  }

  /** The selection rule, straight from its formula. */
  double[] scores(int steps) {
    requireStep(steps);
    Dictionary dictionary = pursuit.dictionary();
    Algorithm algorithm = pursuit.algorithm();
    double[] scores = new double[dictionary.size()];
    for (int q = 0; q < signals.count(); q++) {
      Progress.checkInterrupt();
      double[] residual = signals.rows[q].clone();
      Vectors.addScaled(residual, -1, approximation(steps, q));
      double[] correlations = dictionary.correlate(residual);
      for (int n = 0; n < scores.length; n++) {
        double size = Math.abs(correlations[n]);
        scores[n] += signals.weights[q] * (algorithm == Algorithm.SOMP_TROPP ? size : size * size);
      }
    }
    if (algorithm != Algorithm.MP) {
      double[] denominators = denominators(steps);
      for (int n = 0; n < scores.length; n++) {
        double divisor = algorithm.optimized() ? denominators[n] : 1;
        scores[n] = denominators[n] > Basis.INSIDE ? scores[n] / divisor : 0;
      }
    }
    return scores;
  }

  private double[] denominators(int steps) {
    double[] denominators = new double[pursuit.dictionary().size()];
    Arrays.fill(denominators, 1);
    for (int i = 0; i < steps; i++) {
      Vectors.addSquares(denominators, -1, pursuit.dictionary().correlate(path.direction(i)));
    }
    return denominators;
  }

  private void requireStep(int steps) {
    require(
        steps >= 0 && steps <= picks.length,
        "the pursuit took %s steps, so there is no state after %s",
        picks.length,
        steps);
  }
}
