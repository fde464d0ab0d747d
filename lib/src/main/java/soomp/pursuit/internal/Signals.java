package soomp.pursuit.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Measurement;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/** The checked input of a pursuit: Q signals f{q} of one length, and weights p(q) that sum to 1. */
public final class Signals {
  /** Squares of correlations, and sums of them, must stay within the range of a double. */
  private static final double MOST_ENERGY = 1e280;

  /** The square of the rounding error of a sample must not vanish either. */
  private static final double LEAST_PEAK = 1e-130;

  /** The signals, with 0 for a missing sample. */
  public final double[][] rows;

  /** The missing samples of each signal; null if none is missing at all. */
  public final BitSet @Nullable [] gaps;

  public final double[] weights;

  /** ‖f{q}‖². */
  public final double[] energies;

  /** Σ p(q) ‖f{q}‖². */
  public final double energy;

  public Signals(double[][] signals, double @Nullable [] given, int length) {
    this(signals, given, length, false);
  }

  /** Copies the signals. Without weights, they all count the same. With gaps, NaN is allowed. */
  public Signals(double[][] signals, double @Nullable [] given, int length, boolean withGaps) {
    require(signals.length > 0, "there is no signal to approximate");
    energies = new double[signals.length];
    Arrays.setAll(
        energies, q -> checkedEnergy(withGaps ? known(signals[q]) : signals[q], q, length));
    // The copy, the residuals, and about as much again for scores and basis.
    Limits.requireMemory(24.0 * signals.length * length, "this set of signals");
    gaps = withGaps ? gaps(signals) : null;
    rows =
        gaps == null
            ? Matrices.copy(signals)
            : Arrays.stream(signals).map(Signals::known).toArray(double[][]::new);
    if (given == null) {
      weights = new double[rows.length];
      Arrays.fill(weights, 1.0 / rows.length);
    } else {
      require(
          given.length == rows.length, "%s signals cannot take %s weights", count(), given.length);
      weights = given;
    }
    energy = Vectors.dot(weights, energies);
  }

  /** ‖f‖², if the signal is fit for atoms of this length. */
  public static double checkedEnergy(double[] signal, int number, int length) {
    if (signal.length != length) {
      throw new SoompException(
          "signal " + number + " has " + signal.length + " samples, but the atoms have " + length);
    }
    double energy = Vectors.dot(signal, signal);
    if (!(energy <= MOST_ENERGY)) {
      Matrices.requireFinite(signal, "signal", number);
      throw new SoompException("signal " + number + " is too large to square: scale it down");
    }
    return energy;
  }

  /** Whether the signals are not silent, but would seem so once they are squared. */
  public static boolean tooFaint(double[]... signals) {
    boolean sounds = false;
    for (double[] signal : signals) {
      for (double sample : signal) {
        if (Math.abs(sample) >= LEAST_PEAK) {
          return false;
        }
        sounds |= Math.abs(sample) > 0;
      }
    }
    return sounds;
  }

  public static void requireAudible(double[]... signals) {
    require(!tooFaint(signals), "all samples are below 1e-130, too small to square: scale them up");
  }

  /** A copy with 0 in place of NaN. */
  public static double[] known(double[] signal) {
    double[] known = new double[signal.length];
    Arrays.setAll(known, i -> Double.isNaN(signal[i]) ? 0 : signal[i]);
    return known;
  }

  /** Writes a value over the places where signal q is missing, and returns the same array. */
  public double[] inGaps(int q, double[] vector, double value) {
    if (gaps != null) {
      gaps[q].stream().forEach(i -> vector[i] = value);
    }
    return vector;
  }

  /** A copy of a signal as it was given, with NaN for a missing sample. */
  public double[] given(int q) {
    return inGaps(q, rows[q].clone(), Double.NaN);
  }

  /** The measurement that keeps the known samples of a signal. */
  public Measurement knownSamples(int q) {
    return Measurement.samples(
        rows[q].length,
        IntStream.range(0, rows[q].length).filter(i -> gaps == null || !gaps[q].get(i)).toArray());
  }

  private static BitSet @Nullable [] gaps(double[][] signals) {
    BitSet[] gaps = new BitSet[signals.length];
    for (int q = 0; q < signals.length; q++) {
      gaps[q] = new BitSet();
      for (int i = 0; i < signals[q].length; i++) {
        gaps[q].set(i, Double.isNaN(signals[q][i]));
      }
      require(
          gaps[q].cardinality() < signals[q].length,
          "all %s samples of a signal or a block are missing: a gap must be shorter than the atoms",
          signals[q].length);
    }
    return Arrays.stream(gaps).allMatch(BitSet::isEmpty) ? null : gaps;
  }

  /** The weights, scaled to sum to 1. */
  public static double[] normalised(double[] p) {
    for (double weight : p) {
      requireMagnitude(weight, "a weight");
    }
    double sum = Arrays.stream(p).sum();
    require(
        sum > 0 && Double.isFinite(sum), "the weights must have a finite sum above 0, not %s", sum);
    return Arrays.stream(p).map(weight -> weight / sum).toArray();
  }

  public static void requireMagnitude(double value, String what) {
    require(
        value >= 0 && Double.isFinite(value),
        "%s must be finite and at least 0, not %s",
        what,
        value);
  }

  /** Refuses a setting when it is made, not only when {@code Parallel} gets it. */
  public static void requireThreads(int count) {
    require(count >= 1 && count <= 1024, "threads must be 1 to 1024, not %s", count);
  }

  /** For a method that has no meaning at λ = 0. */
  public static void requirePenalty(double lambda) {
    require(
        lambda > 0 && Double.isFinite(lambda),
        "the penalty must be finite and above 0, not %s",
        lambda);
  }

  /** The squared norm of each row. */
  public static double[] energies(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
  }

  public int count() {
    return rows.length;
  }

  /** Σ p(q) √energies[q]. */
  public double meanNorm(double[] energies) {
    double sum = 0;
    for (int q = 0; q < energies.length; q++) {
      sum += weights[q] * Math.sqrt(Math.max(0, energies[q]));
    }
    return sum;
  }

  /** The SNR in dB at this mean squared norm of the residuals. */
  public double snr(double error) {
    return snr(energy, error);
  }

  public static double snr(double energy, double error) {
    return error == 0 ? Double.POSITIVE_INFINITY : 10 * Math.log10(energy / error);
  }
}
