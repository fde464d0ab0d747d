package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;

/** Projection, pruning and swapping against brute force; basis pursuit against its conditions. */
class RefinementTest {
  private static final String ALL = "soomp.pursuit.Problems#dictionaries";

  private static Approximation fit(Dictionary dictionary, int atoms) {
    return Pursuit.somp()
        .over(dictionary)
        .weights(1, 2, 4)
        .untilAtoms(atoms)
        .run(Problems.signals(4, 3, dictionary.length()));
  }

  @Test
  void aProjectionIsLeastSquares() {
    Dictionary dictionary = Dictionary.ofAtoms(Problems.signals(1, 30, 12));
    double[][] signals = Problems.signals(2, 4, 12);
    int[] atoms = {29, 3, 11, 0};
    Approximation fit = Pursuit.mp().over(dictionary).project(signals, atoms);
    SimpleMatrix expected =
        Problems.columns(dictionary, atoms).solve(new SimpleMatrix(signals).transpose());
    assertThat(fit.coefficientMatrix().transpose().minus(expected).normF()).isLessThan(1e-12);
    assertThat(fit.stopReason()).isEqualTo(StopReason.GIVEN);
    assertThat(Pursuit.omp().over(dictionary).project(signals[0]).residual(0))
        .containsExactly(signals[0]);
    Problems.refuses(
        () -> Pursuit.omp().over(dictionary).project(signals, 3, 5, 3), "atom 3 lies in the span");
    Problems.refuses(() -> Pursuit.omp().over(dictionary).project(signals, 30), "no atom 30");
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void pruningDropsTheAtomThatIsMissedTheLeast(Dictionary dictionary) {
    Approximation fit = fit(dictionary, 12);
    int[] expected = fit.indices();
    for (int k = 11; k >= 0; k--) {
      int[] atoms = expected;
      expected =
          Arrays.stream(atoms)
              .mapToObj(atom -> Problems.without(atoms, atom))
              .min(Comparator.comparingDouble(rest -> Problems.error(fit, rest)))
              .orElseThrow();
      assertThat(fit.pruneTo(k).indices()).containsExactly(expected);
    }
  }

  @Test
  void pruningKeepsTheToleranceAndStopsNoSooner() {
    Pursuit pursuit = Pursuit.omp().over(Dictionary.gaussian(64, 128, 99));
    int saved = 0;
    for (double[] sizes : Problems.signals(1, 10, 24)) {
      double[] signal = pursuit.dictionary().combine(IntStream.range(0, 24).toArray(), sizes);
      Approximation fit = pursuit.untilSnr(20).run(signal);
      Approximation pruned = fit.prune();
      assertThat(pruned.snr()).isGreaterThan(20);
      assertThat(pruned.pruneTo(pruned.atomCount() - 1).snr()).isLessThanOrEqualTo(20);
      assertThat(pursuit.untilMeanNorm(0.1 * Vectors.norm(signal)).run(signal).prune().indices())
          .containsExactly(pruned.indices());
      saved += fit.atomCount() - pruned.atomCount();
    }
    assertThat(saved).isPositive();
    Problems.refuses(() -> pursuit.untilAtoms(3).run(new double[64]).prune(), "pruneTo");
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void afterSwappingNoSingleExchangeHelps(Dictionary dictionary) {
    Approximation fit = fit(dictionary, 7);
    Approximation swapped = fit.swap();
    assertThat(swapped.atomCount()).isEqualTo(7);
    assertThat(swapped.meanSquaredNorm()).isLessThanOrEqualTo(fit.meanSquaredNorm() + 1e-12);
    for (int out : swapped.indices()) {
      for (int in = 0; in < dictionary.size(); in++) {
        int[] atoms = Problems.with(Problems.without(swapped.indices(), out), in);
        assertThat(Problems.error(fit, atoms)).isGreaterThan(swapped.meanSquaredNorm() - 1e-7);
      }
    }
  }

  /** c is the minimiser exactly if |⟨d, r⟩| ≤ λ everywhere, with λ sign(c) on the support. */
  @ParameterizedTest
  @MethodSource(ALL)
  void thePenalisedFormMeetsTheConditionsOfOptimality(Dictionary dictionary) {
    double[][] signals = Problems.signals(1, 12, dictionary.length());
    // Symmetric and flat signals make ties.
    Arrays.fill(signals[0], 1);
    Arrays.setAll(signals[1], i -> i % 2);
    Arrays.setAll(signals[2], i -> i == 5 ? 1 : 0);
    for (double[] signal : signals) {
      for (double lambda : new double[] {100, 1, 0.1, 1e-3}) {
        SparseCode code = BasisPursuit.over(dictionary).penalty(lambda).run(signal);
        double[] residual = signal.clone();
        Vectors.addScaled(residual, -1, code.approximation());
        double[] products = dictionary.correlate(residual);
        double[] dense = code.dense();
        for (int n = 0; n < dense.length; n++) {
          double slack = dense[n] == 0 ? lambda : 0;
          assertThat(products[n]).isCloseTo(lambda * Math.signum(dense[n]), within(slack + 1e-8));
        }
        SparseCode bounded =
            BasisPursuit.over(dictionary).withinNorm(code.residualNorm()).run(signal);
        assertThat(bounded.l1Norm()).isCloseTo(code.l1Norm(), within(1e-6));
        assertThat(bounded.stopReason()).isEqualTo(StopReason.OPTIMAL);
      }
    }
  }

  @Test
  void basisPursuitSaysWhenTheAtomsCannotMakeTheSignal() {
    BasisPursuit flat =
        BasisPursuit.over(Dictionary.of(new double[][] {{1, 0, 2}, {0, 1, 2}, {0, 0, 0}}));
    SparseCode code = flat.run(new double[] {1, 1, 5});
    assertThat(code.dense()).containsExactly(new double[] {0, 0, 0.5}, within(1e-12));
    assertThat(code.stopReason()).isEqualTo(StopReason.NO_GAIN);
    assertThat(flat.run(new double[3]).atomCount()).isZero();
  }
}
