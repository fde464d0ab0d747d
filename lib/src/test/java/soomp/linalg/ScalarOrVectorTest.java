package soomp.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Vector API loops against the plain ones, bit for bit, and both against their definitions. */
class ScalarOrVectorTest {
  private final Loops plain = new Loops();
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 7, 15, 16, 17, 33, 100, 257})
  void loopsAgree(int n) {
    assumeTrue(Vectors.accelerated(), "needs the Vector API");
    double[][] rows = rows(11, n);
    double[][] factors = rows(4, 11);
    double[][] start = rows(4, n);
    assertThat(results(ScalarOrVector.load(plain), rows, factors, start))
        .isDeepEqualTo(results(plain, rows, factors, start));
  }

  @Test
  void productsMatchEjml() {
    double[][] rows = rows(11, 37);
    double[][] factors = rows(6, 11);
    double[][] sums = new double[6][37];
    Vectors.addProduct(sums, 37, factors, rows, 0, 11);
    SimpleMatrix expected = new SimpleMatrix(factors).mult(new SimpleMatrix(rows));
    assertThat(expected.minus(new SimpleMatrix(sums)).normF()).isLessThan(1e-12);
    assertThat(Vectors.dot(rows[0], rows[1]))
        .isCloseTo(new SimpleMatrix(rows[0]).dot(new SimpleMatrix(rows[1])), within(1e-12));
  }

  @Test
  void argMaxTakesTheFirstOfEqualsAndSkipsSmallDivisors() {
    for (int trial = 0; trial < 2000; trial++) {
      int n = random.nextInt(30);
      double[] values = random.ints(n, -3, 4).asDoubleStream().toArray();
      double[] divisors = random.ints(n, -1, 4).asDoubleStream().toArray();
      boolean divide = random.nextBoolean();
      int expected =
          IntStream.range(0, n)
              .filter(i -> divisors[i] > 0.5)
              .boxed()
              .max(Comparator.comparingDouble(i -> values[i] / (divide ? divisors[i] : 1)))
              .orElse(-1);
      assertThat(plain.argMax(values, divisors, 0.5, divide)).isEqualTo(expected);
      assertThat(ScalarOrVector.load(plain).argMax(values, divisors, 0.5, divide))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,32", "32,32", "33,64", "128,128", "99,256", "1024,2048", "2048,4096", "50,75"})
  void theFftMatchesJTransformsOnBothPaths(int length, int each) {
    Sinusoids sinusoids = new Sinusoids(length, each);
    double[] signal = rows(1, length)[0];
    double[] slow = new double[2 * each];
    double[] fast = new double[2 * each];
    sinusoids.products(Butterflies::new).accept(signal, slow);
    sinusoids.products(() -> ScalarOrVector.load(new Butterflies())).accept(signal, fast);
    assertThat(fast).containsExactly(slow);

    // Sample i at place 2i + 1 of 4M makes the angle of bin n exactly that of the atoms.
    double[] spectrum = new double[4 * each];
    IntStream.range(0, length).forEach(i -> spectrum[2 * i + 1] = signal[i]);
    new DoubleFFT_1D(spectrum.length).realForward(spectrum);
    for (int n = 1; n < each; n++) {
      double cosines = 0;
      for (int i = 0; i < length; i++) {
        cosines += Math.pow(Math.cos(Math.PI * (2 * i + 1) * n / (2 * each)), 2);
      }
      assertThat(slow[n] * Math.sqrt(cosines)).isCloseTo(spectrum[2 * n], within(1e-9));
      assertThat(slow[each + n - 1] * Math.sqrt(length - cosines))
          .isCloseTo(-spectrum[2 * n + 1], within(1e-9));
    }
  }

  private static double[][] results(
      Loops loops, double[][] rows, double[][] factors, double[][] start) {
    int n = rows[0].length;
    double[][] out = Arrays.copyOf(Matrices.copy(start), 5);
    loops.addRowsToFour(out, 0, n, factors, rows, 1, 11);
    loops.addRows(out[0], n / 2, factors[0], rows, 0, 7);

    out[4] = new double[] {loops.dot(rows[0], n / 4, rows[1], 0, n - n / 4)};
    return out;
  }

  private double[][] rows(int count, int length) {
    return Stream.generate(() -> random.doubles(length, -1, 1).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }
}
