package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Quality;

/** Batches, blocks, the SVD bound and comparisons. */
class ManySignalsTest {
  @ParameterizedTest
  @MethodSource("soomp.pursuit.Problems#dictionaries")
  void aBatchEqualsALoop(Dictionary dictionary) {
    double[][] signals = Problems.signals(1, 300, dictionary.length());
    signals[3] = new double[dictionary.length()];
    signals[4] = dictionary.atom(7);
    for (Algorithm algorithm : List.of(Algorithm.MP, Algorithm.OMP, Algorithm.OOMP)) {
      Pursuit base = Pursuit.of(algorithm).over(dictionary).untilAtoms(dictionary.length() - 2);
      for (Pursuit pursuit :
          List.of(base.untilAtoms(5), base.untilSnr(10), base.untilMeanNorm(1))) {
        List<SparseCode> codes = pursuit.threads(3).runEach(signals);
        List<SparseCode> serial = pursuit.threads(1).runEach(signals);
        for (int q = 0; q < signals.length; q += q < 10 ? 1 : 7) {
          Approximation alone = pursuit.run(signals[q]);
          assertThat(codes.get(q).indices()).containsExactly(alone.indices());
          assertThat(codes.get(q).stopReason()).isEqualTo(alone.stopReason());
          assertThat(codes.get(q).approximation())
              .containsExactly(alone.approximation(0), within(1e-7));
          assertThat(codes.get(q).residualNorm()).isCloseTo(alone.meanNorm(), within(1e-7));
          assertThat(codes.get(q).coefficients()).containsExactly(serial.get(q).coefficients());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 17, 60, 1000})
  void aBudgetGoesWhereItGainsTheMostStepByStep(int budget) {
    Pursuit pursuit = Pursuit.soomp().over(Dictionary.gaussian(16, 40, 99));
    double[][] signals = Problems.signals(1, 2, 128);
    for (double[] signal : signals) {
      Arrays.setAll(signal, i -> i / 16 == 2 ? 0 : signal[i] * Math.pow(2, i / 16 % 5));
    }
    int[] counts = new int[8];
    for (int spent = 0; spent < budget; spent++) {
      double[] gains = new double[8];
      for (int b = 0; b < 8; b++) {
        double[][] block = {
          Arrays.copyOfRange(signals[0], 16 * b, 16 * b + 16),
          Arrays.copyOfRange(signals[1], 16 * b, 16 * b + 16)
        };
        gains[b] =
            pursuit.untilAtoms(counts[b]).run(block).meanSquaredNorm()
                - pursuit.untilAtoms(counts[b] + 1).run(block).meanSquaredNorm();
      }
      int best = Vectors.argMax(gains, gains, 0, false);
      if (best < 0) {
        break;
      }
      counts[best]++;
    }
    Blocks blocks = pursuit.runBlocks(signals, budget);
    assertThat(blocks.atomCounts()).containsExactly(counts);
    assertThat(blocks.atomCount()).isEqualTo(Math.min(budget, 7 * 16));
  }

  /** In an orthonormal basis, the best use of a budget is to keep the largest coefficients. */
  @Test
  void inABasisTheBudgetKeepsTheLargestCoefficientsOfAllSignals() {
    double[][] signals = Problems.signals(2, 3, 50);
    double threshold =
        Arrays.stream(signals)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .sorted()
            .toArray()[150 - 20];
    double[][] kept =
        Pursuit.oomp().over(Dictionary.dirac(8)).runBlocks(signals, 20).approximations();
    for (int q = 0; q < 3; q++) {
      assertThat(kept[q])
          .containsExactly(
              Arrays.stream(signals[q]).map(x -> Math.abs(x) >= threshold ? x : 0).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 40})
  void theSvdBoundIsMetByTheSingularVectorsAndBeatenByNothing(int count) {
    double[][] signals = Problems.signals(1, count, 12);
    double[] weights = new Random(1).doubles(count).toArray();
    double sum = Arrays.stream(weights).sum();
    var svd =
        SimpleMatrix.diag(Arrays.stream(weights).map(p -> Math.sqrt(p / sum)).toArray())
            .mult(new SimpleMatrix(signals))
            .svd(true);
    SvdBound bound = SvdBound.of(signals, weights);
    assertThat(bound.singularValues()).containsExactly(svd.getSingularValues(), within(1e-12));
    for (int k = 1; k < 5; k++) {
      Pursuit pursuit = Pursuit.soomp().weights(weights).untilAtoms(k);
      assertThat(pursuit.over(Dictionary.of(svd.getV())).run(signals).snr())
          .isCloseTo(bound.snr(k), within(1e-9));
      assertThat(pursuit.over(Dictionary.cosineSine(12)).run(signals).snr())
          .isLessThan(bound.snr(k));
      assertThat(bound.dimensionsFor(bound.snr(k) - 1e-6)).isEqualTo(k);
    }
    assertThat(bound.meanSquaredNorm(100)).isZero();
  }

  @Test
  void aComparisonHoldsWhatEachAlgorithmGivesAlone() {
    double[][] signals = Problems.signals(1, 9, 16);
    Pursuit pursuit = Pursuit.soomp().over(Dictionary.cosineSine(16)).untilAtoms(4);
    Comparison comparison = Comparison.of(pursuit, signals);
    assertThat(comparison.entries())
        .extracting(Comparison.Entry::algorithm)
        .containsExactly(Algorithm.OOMP, Algorithm.SOMP, Algorithm.SOOMP);
    assertThat(comparison.entries())
        .extracting(Comparison.Entry::indices)
        .containsExactly(36, 4, 4);
    double[][] apart =
        pursuit.runEach(signals).stream().map(SparseCode::approximation).toArray(double[][]::new);
    assertThat(comparison.entries().get(0).snr())
        .isCloseTo(Quality.snr(signals, apart), within(1e-9));
    assertThat(comparison.entries().get(1).snrByStep().get(2))
        .isCloseTo(pursuit.using(Algorithm.SOMP).untilAtoms(2).run(signals).snr(), within(1e-9));
    assertThat(comparison.bound().orElseThrow().snr(4))
        .isGreaterThan(comparison.entries().get(2).snr());
    assertThat(Comparison.of(pursuit, signals[0]).bound()).isEmpty();
  }
}
