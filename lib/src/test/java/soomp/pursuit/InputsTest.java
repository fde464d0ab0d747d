package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import soomp.dictionary.Coherence;
import soomp.dictionary.Dictionary;
import soomp.learning.Learner;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** Odd and bad input. */
class InputsTest {
  private final Pursuit pursuit = Pursuit.soomp().over(Dictionary.cosineSine(8));

  @ParameterizedTest
  @EnumSource
  void atomsOfAnyNormAreChosenAlikeAndKeepTheirScale(Algorithm algorithm) {
    double[][] atoms = Problems.signals(1, 20, 10);
    double[] signal = Problems.signals(2, 1, 10)[0];
    Pursuit five = Pursuit.of(algorithm).untilAtoms(5);
    Approximation before = five.over(Dictionary.ofAtoms(atoms)).run(signal);
    IntStream.range(0, 20).forEach(n -> Vectors.scale(atoms[n], Math.pow(10, n - 10)));
    Approximation after = five.over(Dictionary.ofAtoms(atoms)).run(signal);
    assertThat(after.indices()).containsExactly(before.indices());
    double[] sum = new double[10];
    for (int n = 0; n < after.atomCount(); n++) {
      Vectors.addScaled(sum, after.coefficients(0)[n], atoms[after.indices()[n]]);
    }
    assertThat(sum).containsExactly(before.approximation(0), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource
  void duplicatesAreNeverBothSelected(Algorithm algorithm) {
    double[][] atoms = Problems.signals(1, 12, 12);
    double[][] twins = Matrices.copy(atoms);
    Arrays.stream(twins).forEach(twin -> Vectors.scale(twin, -3));
    Pursuit twice =
        Pursuit.of(algorithm)
            .over(Dictionary.ofAtoms(atoms).union(Dictionary.ofAtoms(twins)))
            .untilAtoms(200);
    double[][] signals = Problems.signals(2, 30, 12);
    for (SparseCode code : twice.runEach(signals)) {
      assertThat(Arrays.stream(code.indices()).map(n -> n % 12)).doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MP")
  void moreAtomsThanTheRankStopAtTheRank(Algorithm algorithm) {
    SimpleMatrix rankFive =
        new SimpleMatrix(Problems.signals(1, 12, 5))
            .mult(new SimpleMatrix(Problems.signals(2, 5, 40)));
    double[][] signals = Problems.signals(3, algorithm.simultaneous() ? 50 : 1, 12);
    Pursuit greedy = Pursuit.of(algorithm).untilAtoms(30);
    Approximation fit = greedy.over(Dictionary.of(rankFive)).run(signals);
    assertThat(fit.atomCount()).isEqualTo(5);
    assertThat(fit.stopReason()).isEqualTo(StopReason.RANK);
    assertThat(fit.toString()).contains("rank");
    Approximation full = greedy.over(Dictionary.cosineSine(12)).run(signals);
    assertThat(full.atomCount()).isEqualTo(12);
    assertThat(full.stopReason()).isEqualTo(StopReason.RANK);
  }

  @ParameterizedTest
  @EnumSource
  void silenceAndAnOrthogonalSignalTakeNoAtoms(Algorithm algorithm) {
    Pursuit flat =
        Pursuit.of(algorithm).over(Dictionary.ofAtoms(new double[] {1, 0, 0})).untilSnr(20);
    Approximation silent = flat.run(new double[3]);
    assertThat(silent.stopReason()).isEqualTo(StopReason.EXACT);
    assertThat(silent.coefficients(0)).isEmpty();
    assertThat(silent.trace()).isEmpty();
    Approximation apart = flat.run(new double[] {0, 1, 2});
    assertThat(apart.stopReason()).isEqualTo(StopReason.NO_GAIN);
    assertThat(apart.atomCount()).isZero();
  }

  @Test
  void aSignalOfWeightZeroHasNoSayButIsApproximated() {
    double[][] signals = Problems.signals(1, 2, 8);
    Approximation fit = pursuit.untilAtoms(4).weights(5, 0).run(signals);
    assertThat(fit.indices()).containsExactly(pursuit.untilAtoms(4).run(signals[0]).indices());
    assertThat(fit.residual(1))
        .containsExactly(
            Problems.residuals(fit.dictionary(), fit.indices(), signals)[1], within(1e-12));
  }

  @Test
  void badArgumentsAreQuoted() {
    Problems.refuses(() -> pursuit.weights(1, -0.25), "-0.25");
    Problems.refuses(() -> pursuit.weights(0, 0), "0.0");
    Problems.refuses(
        () -> pursuit.weights(1, 2, 3).run(new double[2][8]), "2 signals cannot take 3");
    Problems.refuses(
        () -> pursuit.run(new double[][] {new double[8], new double[7]}), "signal 1 has 7");
    Problems.refuses(
        () -> pursuit.runEach(new double[][] {new double[8], new double[7]}), "signal 1 has 7");
    Problems.refuses(
        () -> pursuit.runBlocks(new double[][] {new double[8], new double[7]}), "8 and 7");
    Problems.refuses(() -> pursuit.run(new double[0][]), "no signal");
    Problems.refuses(() -> pursuit.untilAtoms(-2), "-2");
    Problems.refuses(() -> pursuit.threads(0), "not 0");
    Problems.refuses(() -> Pursuit.omp().run(new double[8]), "over(dictionary)");
    Problems.refuses(() -> pursuit.using(Algorithm.OMP).run(new double[2][8]), "runEach");
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, -1.5}) {
      Problems.refuses(() -> pursuit.untilSnr(bad), "" + bad);
      Problems.refuses(() -> pursuit.untilMeanNorm(bad), "" + bad);
      Problems.refuses(() -> pursuit.untilMeanSquaredNorm(bad), "" + bad);
      Problems.refuses(() -> pursuit.weights(bad), "" + bad);
      Problems.refuses(() -> BasisPursuit.over(pursuit.dictionary()).penalty(bad), "" + bad);
    }
    Problems.refuses(
        () -> pursuit.run(new double[] {0, 0, Double.NaN, 0, 0, 0, 0, 0}), "NaN at index 2");
    Problems.refuses(() -> pursuit.run(new double[] {1e200, 0, 0, 0, 0, 0, 0, 0}), "too large");
  }

  @Test
  void neitherInputNorOutputCanChangeAResult() {
    double[][] signals = Problems.signals(1, 2, 8);
    Approximation fit = pursuit.untilAtoms(3).run(new SimpleMatrix(signals));
    double[][] before = fit.approximations();
    Stream.of(signals, fit.signals(), fit.residuals(), fit.basis())
        .forEach(rows -> Arrays.fill(rows[0], 9));
    assertThat(fit.approximations()).isDeepEqualTo(before);
    assertThat(fit.approximationAfter(3, 0)).containsExactly(before[0], within(1e-12));
    assertThat(pursuit.toString()).endsWith("until nothing is left");
  }

  @Test
  void anEjmlMatrixGivesWhatItsRowsDoAndAColumnIsOneSignal() {
    Pursuit three = Pursuit.soomp().over(Dictionary.cosine(8)).untilAtoms(3);
    double[][] rows = Problems.signals(1, 2, 8);
    assertThat(three.runEach(new SimpleMatrix(rows)).get(1).dense())
        .containsExactly(three.runEach(rows).get(1).dense());
    assertThat(three.project(new SimpleMatrix(rows[0]), 1, 4).residuals())
        .isDeepEqualTo(three.project(rows[0], 1, 4).residuals());
    Learner learner = Learner.mod().atoms(2).rounds(1);
    assertThat(learner.learn(new SimpleMatrix(rows)).atom(0))
        .containsExactly(learner.learn(rows).atom(0));
  }

  @Test
  void anInterruptStopsEveryKindOfWork() {
    double[][] signals = Problems.signals(1, 40, 8);
    Approximation fit = pursuit.untilAtoms(4).run(signals);
    List<ThrowingCallable> calls =
        List.of(
            () -> pursuit.run(signals),
            () -> pursuit.using(Algorithm.MP).run(signals[0]),
            () -> pursuit.threads(2).runEach(signals),
            () -> pursuit.threads(2).runBlocks(signals, 5),
            fit::swap,
            () -> fit.pruneTo(1),
            () -> SvdBound.of(signals),
            () -> Coherence.mutual(pursuit.dictionary()),
            () -> BasisPursuit.over(pursuit.dictionary()).run(signals[0]));
    for (ThrowingCallable call : calls) {
      Thread.currentThread().interrupt();
      try {
        Problems.refuses(call, "interrupted");
      } finally {
        Thread.interrupted();
      }
    }
  }

  @Test
  void aLargePursuitReportsItsProgress() {
    List<Long> seen = new ArrayList<>();
    Progress.reportTo(progress -> seen.add(progress.done()));
    try {
      Pursuit.oomp()
          .over(Dictionary.cosineSine(4096))
          .untilAtoms(20)
          .run(Problems.signals(1, 1, 4096));
    } finally {
      Progress.reportTo(progress -> {});
    }
    assertThat(seen).isSorted().contains(0L, 50L, 95L);
  }
}
