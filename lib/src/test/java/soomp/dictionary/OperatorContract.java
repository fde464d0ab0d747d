package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.dictionary.internal.Access;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;

/** What every operator must do. The test of each family inherits it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OperatorContract {
  abstract Stream<Measurement> operators();

  static Grid random(Grid.Shape shape, long seed) {
    return Grid.of(shape, new Random(seed).doubles(shape.size(), -1, 1).toArray());
  }

  static SimpleMatrix matrix(Measurement phi) {
    SimpleMatrix matrix = new SimpleMatrix(phi.count(), phi.length());
    for (int n = 0; n < phi.length(); n++) {
      matrix.setColumn(n, 0, phi.measure(OperatorDictionary.impulse(phi.length(), n)));
    }
    return matrix;
  }

  @ParameterizedTest
  @MethodSource("operators")
  void passesTheAdjointTest(Measurement phi) {
    Grid f = random(phi.takes(), 1);
    Grid y = random(phi.gives(), 2);
    assertThat(Vectors.dot(phi.measure(f).values(), y.values()))
        .isCloseTo(Vectors.dot(f.values(), phi.adjoint(y).values()), within(1e-11));
    assertThat(phi.transpose().measure(y).values()).containsExactly(phi.adjoint(y.values()));
    assertThat(phi.adjoint(y).shape()).isEqualTo(phi.takes());
    // The test that a user's own operator gets.
    assertThat(Measurement.ofOperator(phi.takes(), phi::measure, phi::adjoint).gives())
        .isEqualTo(phi.gives());
  }

  @ParameterizedTest
  @MethodSource("operators")
  void isOneMatrixWithItsNorm(Measurement phi) {
    SimpleMatrix matrix = matrix(phi);
    double[] f = random(phi.takes(), 3).values();
    assertThat(phi.measure(f))
        .containsExactly(matrix.mult(new SimpleMatrix(f)).getDDRM().data, within(1e-11));
    double norm = matrix.svd(true).getSingleValue(0);
    assertThat(phi.norm()).isBetween(0.99 * norm, norm * (1 + 1e-9));
    assertThat(Access.operator(phi).bound()).isBetween(norm * (1 - 1e-9), 3 * norm);
  }

  @ParameterizedTest
  @MethodSource("operators")
  void takesNothingFromUsedArraysAndLeavesItsInputAlone(Measurement phi) {
    for (Operator operator :
        new Operator[] {Access.operator(phi), Access.operator(phi).transpose()}) {
      Scratch scratch = new Scratch();
      double[] out = new double[operator.out.size()];
      operator.forward(random(operator.in, 4).values(), out, scratch);
      double[] in = random(operator.in, 5).values();
      operator.forward(in, out, scratch);
      assertThat(in).containsExactly(random(operator.in, 5).values());
      assertThat(out).containsExactly(operator.forward(in), within(1e-13));
    }
  }

  @ParameterizedTest
  @MethodSource("operators")
  void hasTheStructureThatItClaims(Measurement phi) {
    Operator operator = Access.operator(phi);
    Grid f = random(phi.takes(), 6);
    Operator.Factors factors = operator.factors();
    if (factors != null) {
      assertThat(factors.selection().forward(factors.inner().forward(f.values())))
          .containsExactly(phi.measure(f).values(), within(1e-12));
    }
    IntToDoubleFunction gram = operator.gram();
    int width = f.shape().width();
    int height = f.shape().height();
    Measurement fourier = Measurement.fourier(Grid.of(width, height, (x, y) -> 1));
    for (int layer = 0; gram != null && layer < f.shape().layers(); layer++) {
      Grid gains = Grid.of(width, height, (x, y) -> gram.applyAsDouble((int) (x * height + y)));
      Grid expected =
          fourier.measure(f.layer(layer)).map(Grid.complex(gains, gains), (a, b) -> a * b);
      assertThat(fourier.measure(phi.adjoint(phi.measure(f)).layer(layer)).values())
          .containsExactly(expected.values(), within(1e-11));
    }
  }
}
