package soomp.ecg.internal.predictive;

import java.util.Arrays;
import java.util.List;
import soomp.ecg.internal.rhythm.Windows;

/**
 * Guesses each sample of a lead from the samples before it, from the same moment in other leads,
 * and from the same point in earlier beats. It sees only what a decoder has.
 *
 * <p>Two {@link LeastSquares} guess the slope from the last sample to the next: one with a long
 * memory, and one that follows the noise of the moment. Their blend is a least-squares fit too. The
 * constants are part of the file format.
 */
final class Predictor {
  private static final int PAST = 24;
  private static final int NEAR_PAST = 12;

  /** Of another lead: its level, and its slopes after, at and before the sample. */
  private static final int OF_A_LEAD = 4;

  private static final int SOLVE_EVERY = 32;
  private static final double LARGEST_SLOPE = 0x1p33;

  /** No spread is smaller, in steps of the quantiser. */
  private static final double FLOOR = 1.0 / 32;

  private final List<double[]> others;
  private final BeatTemplates beats;
  private final double step;
  private final double[] slopes;
  private final double[] inputs;
  private final LeastSquares slow;
  private final LeastSquares quick;
  private double level;
  private double slowGuess;
  private double quickGuess;
  private double guess;
  private double agreement;
  private double difference = 1;

  // The mean size of the errors, of the last 4, 24 and 256 or so; and what is expected of the next.
  private double recent = 1;
  private double medium = 1;
  private double overall = 1;
  private double spread;

  Predictor(int length, List<double[]> others, Windows windows, double step) {
    this.others = others;
    this.step = step;
    beats = new BeatTemplates(windows);
    slopes = new double[length];
    inputs = new double[2 + OF_A_LEAD * others.size() + BeatTemplates.SLOPES + PAST];
    slow = new LeastSquares(inputs.length, 1 - 0x1p-9);
    quick = new LeastSquares(inputs.length - PAST + NEAR_PAST, 1 - 0x1p-4);
  }

  /** The whole number nearest to the best guess at sample n. The model is told how sure it is. */
  double predict(int n, ResidualModel model) {
    beats.moveTo(n, slopes);
    gather(n);
    slowGuess = plausible(slow.predict(inputs));
    quickGuess = plausible(quick.predict(inputs));
    double share = Math.max(0, Math.min(1, agreement / (difference + 0x1p-30)));
    guess = slowGuess + share * (quickGuess - slowGuess);
    double whole = Math.rint(guess);
    Arrays.fill(model.centres, (guess - whole) / step);
    model.centres[1] = (quickGuess - whole) / step;
    model.centres[2] = (slowGuess - whole) / step;
    double ofBeat = beats.usualError(n) * overall;
    spread = (recent + medium) / 4 + ofBeat / 2 + FLOOR;
    model.spreads[0] = spread;
    model.spreads[1] = recent + FLOOR;
    model.spreads[2] = medium + FLOOR;
    model.spreads[3] = ofBeat + FLOOR;
    model.spreads[4] = 3 * spread;
    return level + whole;
  }

  void learn(int n, double sample) {
    slopes[n] = sample - level;
    level = sample;
    double error = Math.abs(slopes[n] - guess) / step;
    // A sample counts for less where errors are large, or the QRS complex would decide everything.
    double doubt = (spread + error / 4) * step;
    fit(n, 1 / (doubt * doubt));
    recent += (error - recent) / Math.min(4, n + 1);
    medium += (error - medium) / Math.min(24, n + 1);
    overall += (error - overall) / Math.min(256, n + 1);
    beats.sawError(n, error / (overall + FLOOR));
  }

  private void fit(int n, double weight) {
    slow.add(inputs, slopes[n], weight);
    quick.add(inputs, slopes[n], weight);
    double apart = quickGuess - slowGuess;
    agreement += (weight * apart * (slopes[n] - slowGuess) - agreement) / 256;
    difference += (weight * apart * apart - difference) / 256;
    if (n % SOLVE_EVERY == 0) {
      slow.solve();
      quick.solve();
    }
  }

  private void gather(int n) {
    inputs[0] = 1;
    inputs[1] = level;
    int next = 2;
    for (double[] other : others) {
      inputs[next++] = other[n];
      for (int i = n + 1; i > n - 2; i--) {
        inputs[next++] = i > 0 && i < other.length ? other[i] - other[i - 1] : 0;
      }
    }
    beats.inputs(n, inputs, next);
    next += BeatTemplates.SLOPES;
    for (int back = 1; back <= PAST; back++) {
      inputs[next++] = back <= n ? slopes[n - back] : 0;
    }
  }

  /** Equations that are nearly singular can give anything, even NaN. */
  private static double plausible(double slope) {
    return Math.abs(slope) <= LARGEST_SLOPE ? slope : 0;
  }
}
