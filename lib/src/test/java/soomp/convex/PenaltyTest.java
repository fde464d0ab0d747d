package soomp.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.linalg.Grid;

/** What every penalty must do. */
class PenaltyTest {
  private static final Grid ZERO = Grid.of(new Grid.Shape(3, 2, 2, false), new double[12]);

  static Stream<Penalty> everyKind() {
    return Stream.of(
        Penalty.l1(0.4),
        Penalty.l1(0.4, ZERO.withNoise(1, 1).magnitude()),
        Penalty.elasticNet(0.4, 2),
        Penalty.groups(0.4),
        Penalty.groups(0.4, new int[] {5, 5, -1, 0, 0, 0, 5, 9, 9, 9, 9, -1}),
        Penalty.totalVariation(0.2),
        Penalty.box(-0.5, 1),
        Penalty.ball(2));
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void noPointNearTheProxIsBetter(Penalty penalty) {
    Grid v = ZERO.withNoise(1, 2);
    Grid prox = penalty.prox(v, 2);
    double least = cost(penalty, prox, v);
    assertThat(least).isFinite();
    for (int seed = 0; seed < 200; seed++) {
      // A tiny step brings the point back within a constraint, and leaves it alone otherwise.
      Grid near = penalty.prox(prox.withNoise(0.02, seed), 1e-9);
      assertThat(cost(penalty, near, v)).isNotNaN().isGreaterThan(least - 1e-3);
    }
  }

  @Test
  void aProxHasItsFormula() {
    Grid complex = Grid.complex(Grid.of(new double[] {3, 0.3}), Grid.of(new double[] {4, 0.4}));
    assertThat(Penalty.l1(0.5).prox(complex, 2).values())
        .containsExactly(new double[] {2.4, 0, 3.2, 0}, within(1e-15));
    Grid edge = Grid.of(new double[] {0, 0, 4, 4});
    assertThat(Penalty.totalVariation(0.5).prox(edge, 2).values())
        .containsExactly(new double[] {0.5, 0.5, 3.5, 3.5}, within(1e-3));
    assertThat(Penalty.totalVariation(0.5).value(edge)).isEqualTo(2);
    assertThat(Penalty.ball(1).value(edge)).isInfinite();
    assertThat(Penalty.ball(1).value(Penalty.ball(1).prox(edge, 1))).isZero();
  }

  private static double cost(Penalty penalty, Grid x, Grid v) {
    return Math.pow(Split.distance(x.values(), v.values()), 2) / 2 + 2 * penalty.value(x);
  }
}
