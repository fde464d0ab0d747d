package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;

/** Seeded problems, and their answers by least squares in EJML. */
final class Problems {
  private Problems() {}

  /** From nearly orthogonal atoms to ones whose coherence is above 0.999. */
  static Stream<Dictionary> dictionaries() {
    double[][] clustered = signals(7, 60, 20);
    for (int n = 1; n < clustered.length; n++) {
      Vectors.scale(clustered[n], 0.02);
      Vectors.addScaled(clustered[n], 1, clustered[n - 1]);
    }
    return Stream.of(
        Dictionary.gaussian(20, 50, 99),
        Dictionary.cosineSine(16),
        Dictionary.cosine(16, 256),
        Dictionary.cdf97(24, 16),
        Dictionary.ofAtoms(clustered));
  }

  static double[][] signals(long seed, int count, int length) {
    Random random = new Random(seed);
    double[][] signals = new double[count][length];
    for (double[] signal : signals) {
      Arrays.setAll(signal, i -> random.nextGaussian());
    }
    return signals;
  }

  static SimpleMatrix columns(Dictionary dictionary, int[] atoms) {
    SimpleMatrix columns = new SimpleMatrix(dictionary.length(), atoms.length);
    IntStream.range(0, atoms.length)
        .forEach(n -> columns.setColumn(n, 0, dictionary.atom(atoms[n])));
    return columns;
  }

  /** What the atoms leave of the signals, one a row. */
  static double[][] residuals(Dictionary dictionary, int[] atoms, double[][] signals) {
    if (atoms.length == 0) {
      return signals;
    }
    SimpleMatrix columns = columns(dictionary, atoms);
    SimpleMatrix targets = new SimpleMatrix(signals).transpose();
    return targets
        .minus(columns.mult(columns.pseudoInverse().mult(targets)))
        .transpose()
        .toArray2();
  }

  static double error(Approximation fit, int[] atoms) {
    double[][] residuals = residuals(fit.dictionary(), atoms, fit.signals());
    double[] weights = fit.weights();
    return IntStream.range(0, residuals.length)
        .mapToDouble(q -> weights[q] * Vectors.dot(residuals[q], residuals[q]))
        .sum();
  }

  static int[] with(int[] atoms, int atom) {
    return IntStream.concat(Arrays.stream(atoms), IntStream.of(atom)).toArray();
  }

  static int[] without(int[] atoms, int atom) {
    return Arrays.stream(atoms).filter(other -> other != atom).toArray();
  }

  static void refuses(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(SoompException.class).hasMessageContaining(words);
  }
}
