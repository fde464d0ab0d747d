package soomp.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import soomp.dictionary.Dictionary;
import soomp.dictionary.Measurement;
import soomp.linalg.Vectors;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;
import soomp.pursuit.StopReason;
import soomp.testing.Planted;

/** The lasso, against its optimality conditions and its theorems. test_solvers.py has the peers. */
class LassoTest {
  private static final double LAMBDA = 0.3;
  private static final Dictionary ATOMS =
      Dictionary.of(20, 50, (i, n) -> (1 + n % 3) * Math.cos(0.37 * i * n + n) / 3);
  private static final double[][] SIGNALS =
      new Random(1)
          .ints(3)
          .mapToObj(seed -> new Random(seed).doubles(20, -1, 1).toArray())
          .toArray(double[][]::new);

  private static List<Pursuit> methods(Lasso lasso) {
    Lasso exact = lasso.precision(1e-7).steps(100_000);
    return Stream.of(exact.ista(), exact.fista(), exact.coordinateDescent())
        .map(it -> it.over(ATOMS))
        .toList();
  }

  @Test
  void everyFormMeetsItsOptimalityConditions() {
    Random random = new Random(2);
    double[][] holed =
        Arrays.stream(SIGNALS).map(f -> Planted.withGaps(f, 0.3, random)).toArray(double[][]::new);
    for (boolean positive : new boolean[] {false, true}) {
      Lasso lasso = positive ? Lasso.penalty(LAMBDA).nonNegative() : Lasso.penalty(LAMBDA);
      for (Pursuit method : methods(lasso)) {
        assertOptimal(method.run(SIGNALS[0]), positive);
        assertOptimal(method.withGaps().run(holed[0]), positive);
      }
      for (Pursuit method : methods(lasso.joint())) {
        assertOptimal(method.weights(1, 2, 3).run(SIGNALS), positive);
        assertOptimal(method.withGaps().run(holed), positive);
      }
    }
  }

  private static void assertOptimal(Approximation fit, boolean positive) {
    assertThat(fit.stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(fit.atomCount()).isPositive();
    int count = fit.signalCount();
    double penalty = 0;
    for (int n = 0; n < ATOMS.size(); n++) {
      double[] c = new double[count];
      double[] g = new double[count];
      for (int q = 0; q < count; q++) {
        c[q] = fit.code(q).dense()[n];
        g[q] = count * fit.weights()[q] * Vectors.dot(ATOMS.atom(n), fit.residual(q));
        g[q] = positive && c[q] == 0 ? Math.max(0, g[q]) : g[q];
        assertThat(!positive || c[q] >= 0).isTrue();
      }
      double size = Vectors.norm(c);
      penalty += LAMBDA * size;
      Vectors.addScaled(g, size == 0 ? 0 : -LAMBDA / size, c);
      assertThat(Vectors.norm(g)).isLessThan((size == 0 ? LAMBDA : 0) + 1e-5);
    }
    assertThat(fit.objectives()).hasSize(fit.trace().size() + 1);
    assertThat(fit.objectives()[fit.trace().size()])
        .isCloseTo(count * fit.meanSquaredNorm() / 2 + penalty, within(1e-12));
  }

  /** Theorems 3.1 and 4.4 of Beck and Teboulle (2009). */
  @Test
  void istaAndFistaKeepTheirRates() {
    Dictionary blur = Measurement.blur(40, 0.1, 0.2, 0.4, 0.2, 0.1).times(Dictionary.dirac(40));
    double[] signal = blur.combine(Planted.coefficients(blur, 6, new Random(3)));
    Lasso lasso = Lasso.penalty(0.001).precision(0).steps(300);
    Approximation best = lasso.coordinateDescent().over(blur).run(signal);
    double least = Arrays.stream(best.objectives()).min().orElseThrow();
    double scale = 1.01 * Math.pow(Vectors.norm(best.coefficients(0)), 2);
    Approximation ista = lasso.ista().over(blur).run(signal);
    double[] fista = lasso.fista().over(blur).run(signal).objectives();
    for (int t = 1; t <= 300; t++) {
      assertThat(ista.objectives()[t] - least)
          .isBetween(0.0, Math.min(ista.objectives()[t - 1] - least, scale / (2 * t)));
      assertThat(fista[t] - least).isLessThan(2 * scale / (t + 1) / (t + 1));
    }
    assertThat(ista.stopReason()).isEqualTo(StopReason.STEP_LIMIT);
    assertThat(fista[300] - least).isLessThan((ista.objectives()[300] - least) / 10);
  }

  @Test
  void thePursuitsRulesHold() {
    for (Pursuit method : methods(Lasso.penalty(0.1))) {
      assertThat(method.untilSnr(6).run(SIGNALS[0]).stopReason()).isEqualTo(StopReason.TOLERANCE);
      assertThat(method.untilAtoms(4).run(SIGNALS[0]).atomCount()).isEqualTo(4);
      assertThat(method.run(new double[20]).atomCount()).isZero();
      assertThatThrownBy(() -> method.run(SIGNALS)).hasMessageContaining("one signal");
    }
    assertThatThrownBy(() -> Lasso.penalty(Double.NaN)).hasMessageContaining("NaN");
  }

  @Test
  void aLongDescentOverAnOperatorKeepsEveryObjectiveButNotEveryStep() {
    int size = 1 << 15;
    Measurement blur = Measurement.blur(size, 0.3, 0.4, 0.3);
    Dictionary operator =
        Dictionary.ofOperator(size, size, blur::measure, blur::adjoint, n -> Math.sqrt(0.34));
    Approximation fit =
        Lasso.penalty(1e-4)
            .steps(100)
            .fista()
            .over(operator)
            .run(new Random(4).doubles(size).toArray());
    assertThat(fit.objectives()).hasSize(101);
    assertThat(fit.approximationAfter(100, 0)).containsExactly(fit.approximation(0), within(1e-9));
    assertThatThrownBy(() -> fit.approximationAfter(99, 0)).hasMessageContaining("not kept");
  }
}
