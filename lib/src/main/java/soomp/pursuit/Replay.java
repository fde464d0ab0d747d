package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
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

  /** The scores after each of these numbers of steps, which must not fall. */
  double[][] scores(int[] steps) {
    Limits.requireMemory(8.0 * steps.length * pursuit.dictionary().size(), "this many scores");
    for (int i = 0; i < steps.length; i++) {
      requireStep(steps[i]);
      require(
          i == 0 || steps[i] >= steps[i - 1],
          "the steps must be in order, but %s is not",
          steps[i]);
    }
    return pursuit.algorithm() == Algorithm.MP ? matchingScores(steps) : orthogonalScores(steps);
  }

  private double[][] matchingScores(int[] steps) {
    double[][] scores = new double[steps.length][pursuit.dictionary().size()];
    double[] residual = signals.rows[0].clone();
    int done = 0;
    for (int i = 0; i < steps.length; i++) {
      for (; done < steps[i]; done++) {
        Progress.checkInterrupt();
        Vectors.addScaled(residual, -path.amounts(0)[done], path.direction(done));
      }
      Vectors.addSquares(scores[i], 1, pursuit.dictionary().correlate(residual));
    }
    return scores;
  }

  private double[][] orthogonalScores(int[] steps) {
    Algorithm algorithm = pursuit.algorithm();
    Workspace memory = new Workspace(pursuit, signals.count());
    OrthogonalPursuit loop = new OrthogonalPursuit(pursuit, signals, memory);
    double[][] scores = new double[steps.length][memory.denominators.length];
    double[] numerators = loop.numerators();
    int done = 0;
    for (int i = 0; i < steps.length; i++) {
      for (; done < steps[i]; done++) {
        Progress.checkInterrupt();
        loop.add(picks[done]);
        numerators = loop.numerators();
      }
      for (int n = 0; n < numerators.length; n++) {
        if (memory.denominators[n] > Basis.INSIDE && numerators[n] > 0) {
          double score = numerators[n] / (algorithm.optimized() ? memory.denominators[n] : 1);
          scores[i][n] = algorithm == Algorithm.SOMP_TROPP ? Math.sqrt(score) : score;
        }
      }
    }
    return scores;
  }

  private void requireStep(int steps) {
    require(
        steps >= 0 && steps <= picks.length,
        "the pursuit took %s steps, so there is no state after %s",
        picks.length,
        steps);
  }
}
