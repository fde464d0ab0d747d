package soomp.pursuit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;

/** Mallat and Zhang's matching pursuit: take the best atom, subtract it, and never look back. */
final class MatchingPursuit {
  private static final int STEPS_PER_SAMPLE = 100;

  /** A later atom must win by more than rounding error, or a duplicate could be picked too. */
  private static final double TIE = 1e-12;

  private MatchingPursuit() {}

  static Approximation run(Pursuit pursuit, Signals signal, Gauge gauge) {
    Dictionary dictionary = pursuit.dictionary();
    Dictionary.Correlator correlator = dictionary.correlator();
    double tolerance = pursuit.stopping().singleTolerance(signal.energy);
    double[] residual = signal.rows[0].clone();
    double[] correlations = new double[dictionary.size()];
    double[] atom = new double[dictionary.length()];
    IntStream.Builder picks = IntStream.builder();
    DoubleStream.Builder amounts = DoubleStream.builder();
    for (int steps = 0; ; steps++) {
      correlator.correlate(residual, correlations);
      int best = largest(correlations);
      double amount = correlations[best];
      double error = Vectors.dot(residual, residual);
      gauge.show(steps, error);
      StopReason reason =
          error < tolerance
              ? StopReason.TOLERANCE
              : otherReason(pursuit, steps, error / signal.energy, amount * amount / error);
      if (reason != null) {
        Path path =
            new MatchingPath(dictionary, picks.build().toArray(), amounts.build().toArray());
        return new Approximation(pursuit, signal, path, new double[][] {residual}, reason);
      }
      dictionary.unitAtom(best, atom);
      Vectors.addScaled(residual, -amount, atom);
      picks.add(best);
      amounts.add(amount);
    }
  }

  private static @Nullable StopReason otherReason(
      Pursuit pursuit, int steps, double shareLeft, double shareGained) {
    if (steps >= pursuit.stopping().atoms()) {
      return StopReason.ATOM_COUNT;
    }
    if (!(shareLeft > Stopping.EXACT)) {
      return StopReason.EXACT;
    }
    if (shareGained <= Stopping.NO_GAIN) {
      return StopReason.NO_GAIN;
    }
    return steps >= STEPS_PER_SAMPLE * pursuit.dictionary().length() ? StopReason.STEP_LIMIT : null;
  }

  private static int largest(double[] correlations) {
    int best = 0;
    for (int n = 1; n < correlations.length; n++) {
      if (Math.abs(correlations[n]) > (1 + TIE) * Math.abs(correlations[best])) {
        best = n;
      }
    }
    return best;
  }

  /**
   * Each step moves along the atom itself, and an atom that comes again adds to its coefficient.
   */
  private static final class MatchingPath implements Path {
    private final Dictionary dictionary;
    private final int[] picks;
    private final double[] amounts;
    private final int[] indices;

    MatchingPath(Dictionary dictionary, int[] picks, double[] amounts) {
      this.dictionary = dictionary;
      this.picks = picks;
      this.amounts = amounts;
      this.indices = Arrays.stream(picks).distinct().toArray();
    }

    @Override
    public int[] picks() {
      return picks.clone();
    }

    @Override
    public int[] indices() {
      return indices.clone();
    }

    @Override
    public double[] direction(int step) {
      double[] atom = new double[dictionary.length()];
      dictionary.unitAtom(picks[step], atom);
      return atom;
    }

    @Override
    public double[] amounts(int signal) {
      return amounts;
    }

    @Override
    public double[] coefficients(int signal) {
      double[] sums = new double[dictionary.size()];
      for (int step = 0; step < picks.length; step++) {
        sums[picks[step]] += amounts[step];
      }
      return Arrays.stream(indices).mapToDouble(n -> sums[n] / dictionary.norm(n)).toArray();
    }

    @Override
    public double denominator(int step) {
      return 1;
    }

    @Override
    public Basis basis() {
      throw new SoompException(
          "MP builds no basis and no duals; Pursuit.project gives them for its atoms");
    }
  }
}
