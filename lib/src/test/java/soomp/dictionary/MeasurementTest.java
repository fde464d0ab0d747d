package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.linalg.Grid;
import soomp.pursuit.Approximation;
import soomp.pursuit.StopReason;
import soomp.solvers.Lasso;

class MeasurementTest extends OperatorContract {
  @Override
  Stream<Measurement> operators() {
    return Stream.of(
        Measurement.gaussian(5, 12, 1),
        Measurement.bernoulli(5, 12, 1),
        Measurement.randomSamples(5, 12, 1),
        Measurement.samples(4, 3, 3, 0),
        Measurement.partialDct(5, 12, 1),
        Measurement.partialFourier(5, 11, 1),
        Measurement.blur(7, 1, 2, 4),
        Measurement.of(new double[][] {{1, 2, 3}, {0, 0, 1}}),
        Measurement.separable(Measurement.gaussian(2, 3, 1), Measurement.randomSamples(3, 5, 1)),
        Dictionary.cosine(4).union(Dictionary.cosinePatches(2, 3)).transpose(),
        Measurement.gaussian(4, 6, 1).times(Dictionary.of(6, 3, (i, n) -> i + n)).transpose());
  }

  @ParameterizedTest
  @MethodSource("operators")
  void itsProductWithADictionaryIsThatOfTheMatrices(Measurement measurement) {
    SimpleMatrix phi = matrix(measurement);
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
  void aSolverThatNeedsNoNormsFindsNone() {
    int size = 2048;
    AtomicInteger products = new AtomicInteger();
    Measurement blur = Measurement.blur(size, 1, 6, 2);
    UnaryOperator<Grid> counted =
        f -> {
          products.incrementAndGet();
          return blur.measure(f);
        };
    Measurement phi = Measurement.ofOperator(blur.takes(), counted, blur::adjoint);
    Dictionary basis = Wavelet.symlet(4).dictionary(size);
    double[] y = blur.measure(basis.combine(new int[] {5, 900}, new double[] {3, -2}));
    Lasso lasso = Lasso.penalty(1);
    Approximation found = lasso.fista().over(phi.times(basis)).run(y);
    double[] convex =
        Convex.fista().over(phi.times(basis)).plus(Penalty.l1(1)).run(y).coefficients().values();
    assertThat(products).hasValueLessThan(size / 4);
    assertThat(found.stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(found.code(0).dense())
        .containsExactly(convex, within(1e-4))
        .containsExactly(
            lasso.coordinateDescent().over(phi.times(basis)).run(y).code(0).dense(), within(1e-5));
    assertThat(products).hasValueGreaterThan(size);
  }

  @Test
  void separableFactorsStayApart() {
    Measurement rows = Measurement.gaussian(3, 4, 1);
    Measurement both = Measurement.separable(rows, Measurement.gaussian(2, 5, 1));
    Dictionary atoms = Dictionary.separable(Dictionary.cosine(4), Dictionary.cosine(5));
    assertThat(both.times(atoms)).isInstanceOf(SeparableDictionary.class);
    assertThat(both.times(atoms).matrix().minus(matrix(both).mult(atoms.matrix())).normF())
        .isLessThan(1e-12);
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
