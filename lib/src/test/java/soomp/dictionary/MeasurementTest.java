package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MeasurementTest {
  static Stream<Measurement> all() {
    return Stream.of(
        Measurement.gaussian(5, 12, 1),
        Measurement.bernoulli(5, 12, 1),
        Measurement.randomSamples(5, 12, 1),
        Measurement.samples(4, 3, 3, 0),
        Measurement.partialDct(5, 12, 1),
        Measurement.partialFourier(5, 11, 1),
        Measurement.blur(7, 1, 2, 4),
        Measurement.of(new double[][] {{1, 2, 3}, {0, 0, 1}}),
        Measurement.separable(Measurement.gaussian(2, 3, 1), Measurement.randomSamples(3, 5, 1)));
  }

  private static SimpleMatrix matrix(Measurement measurement) {
    return measurement.times(Dictionary.dirac(measurement.length())).matrix();
  }

  @ParameterizedTest
  @MethodSource("all")
  void theAdjointAndTheProductAreThoseOfOneMatrix(Measurement measurement) {
    Random random = new Random(2);
    SimpleMatrix phi = matrix(measurement);
    double[] f = random.doubles(measurement.length()).toArray();
    double[] y = random.doubles(measurement.count()).toArray();
    assertThat(measurement.measure(f))
        .containsExactly(phi.mult(new SimpleMatrix(f)).getDDRM().data, within(1e-12));
    assertThat(measurement.adjoint(y))
        .containsExactly(phi.transpose().mult(new SimpleMatrix(y)).getDDRM().data, within(1e-12));
    Dictionary atoms =
        Dictionary.of(measurement.length(), 9, (i, n) -> Math.sin(i * n + 1) * (n + 1));
    assertThat(measurement.times(atoms).matrix().minus(phi.mult(atoms.matrix())).normF())
        .isLessThan(1e-12);
  }

  @Test
  void partialTransformsHaveOrthonormalRows() {
    for (int length : new int[] {1, 8, 9}) {
      for (Measurement rows :
          List.of(
              Measurement.partialFourier(length, length, 1),
              Measurement.partialDct(length, length, 1))) {
        SimpleMatrix phi = matrix(rows);
        assertThat(phi.mult(phi.transpose()).minus(SimpleMatrix.identity(length)).normF())
            .isLessThan(1e-12);
      }
    }
    assertThat(Measurement.partialFourier(4, 4, 1).measure(new double[] {1, 0, -1, 0}))
        .containsExactly(new double[] {0, Math.sqrt(2), 0, 0}, within(1e-12));
  }

  @Test
  void aBlurSpreadsAnImpulseIntoItsKernel() {
    assertThat(Measurement.blur(5, 1, 2, 4).measure(new double[] {1, 0, 0, 0, 0}))
        .containsExactly(2, 4, 0, 0, 1);
  }

  @Test
  void badSizesAreNamed() {
    assertThatThrownBy(() -> Measurement.randomSamples(9, 8, 1)).hasMessageContaining("9 of 8");
    assertThatThrownBy(() -> Measurement.gaussian(1 << 20, 1 << 20, 1))
        .hasMessageContaining("heap");
    assertThatThrownBy(() -> Measurement.blur(8, 1, 1)).hasMessageContaining("odd");
    assertThatThrownBy(() -> Measurement.samples(8, 1).times(Dictionary.dirac(9)))
        .hasMessageContaining("9");
  }
}
