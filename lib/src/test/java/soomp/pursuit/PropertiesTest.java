package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.signal.Quality;

/** What the paper proves, on dictionaries up to the highly coherent. */
class PropertiesTest {
  private static final String ALL = "soomp.pursuit.Problems#dictionaries";

  /** One signal, a few, and enough for the covariance to take over; with unequal weights. */
  private static List<Approximation> fits(Algorithm algorithm, Dictionary dictionary, int atoms) {
    return IntStream.of(1, 3, 70)
        .filter(count -> count == 1 || algorithm.simultaneous())
        .mapToObj(
            count ->
                Pursuit.of(algorithm)
                    .over(dictionary)
                    .weights(new Random(count).doubles(count).toArray())
                    .untilAtoms(atoms)
                    .run(Problems.signals(count, count, dictionary.length())))
        .toList();
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void noOtherAtomLeavesLessThanSoomps(Dictionary dictionary) {
    for (Approximation fit : fits(Algorithm.SOOMP, dictionary, 7)) {
      for (Step step : fit.trace()) {
        int[] before = Arrays.copyOf(fit.indices(), step.number() - 1);
        double least =
            IntStream.range(0, dictionary.size())
                .mapToDouble(n -> Problems.error(fit, Problems.with(before, n)))
                .min()
                .orElseThrow();
        assertThat(step.meanSquaredNorm()).isCloseTo(least, within(1e-7));
        assertThat(step.gain()).isCloseTo(Problems.error(fit, before) - least, within(1e-7));
        assertThat(fit.scoresAfter(before.length)[step.atom()])
            .isCloseTo(step.gain(), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OMP", "SOMP", "SOMP_TROPP"})
  void theOtherRulesPickTheirLargestScore(Algorithm algorithm) {
    Dictionary dictionary = Dictionary.cosineSine(16);
    for (Approximation fit : fits(algorithm, dictionary, 8)) {
      double[][] replayed = fit.scoresAfter(IntStream.range(0, 8).toArray());
      for (int k = 0; k < 8; k++) {
        double[][] residuals =
            Problems.residuals(dictionary, Arrays.copyOf(fit.indices(), k), fit.signals());
        double[] scores = new double[dictionary.size()];
        for (int q = 0; q < residuals.length; q++) {
          assertThat(fit.residualAfter(k, q)).containsExactly(residuals[q], within(1e-9));
          for (int n = 0; n < scores.length; n++) {
            double size = Math.abs(Vectors.dot(dictionary.atom(n), residuals[q]));
            scores[n] +=
                fit.weights()[q] * (algorithm == Algorithm.SOMP_TROPP ? size : size * size);
          }
        }
        assertThat(replayed[k]).containsExactly(scores, within(1e-9));
        assertThat(scores[fit.indices()[k]]).isEqualTo(Arrays.stream(scores).max().orElseThrow());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void dualsAreBiorthogonalAndResidualsOrthogonal(Dictionary dictionary) {
    int k = dictionary.length() - 2;
    for (Algorithm algorithm :
        List.of(Algorithm.OMP, Algorithm.OOMP, Algorithm.SOMP, Algorithm.SOOMP)) {
      for (Approximation fit : fits(algorithm, dictionary, k)) {
        SimpleMatrix atoms = fit.atomMatrix();
        SimpleMatrix basis = new SimpleMatrix(fit.basis());
        SimpleMatrix identity = SimpleMatrix.identity(k);
        double rounding = 1e-13 * atoms.conditionP2();
        assertSmall(fit.dualMatrix().mult(atoms.transpose()).minus(identity), rounding);
        assertSmall(
            fit.dualMatrix().mult(basis.transpose()).mult(basis).minus(fit.dualMatrix()), rounding);
        assertSmall(basis.mult(basis.transpose()).minus(identity), 1e-13);
        assertSmall(fit.residualMatrix().mult(atoms.transpose()), 1e-12);
        assertSmall(fit.coefficientMatrix().mult(atoms).minus(fit.approximationMatrix()), rounding);
        assertSmall(
            new SimpleMatrix(fit.basisCoefficients()).mult(basis).minus(fit.approximationMatrix()),
            1e-12);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(ALL)
  void eachRuleStopsAtTheFirstStepThatMeetsIt(Dictionary dictionary) {
    for (int count : new int[] {2, 70}) {
      double[][] signals = Problems.signals(5, count, dictionary.length());
      Pursuit pursuit = Pursuit.soomp().over(dictionary);
      List<Step> all = pursuit.run(signals).trace();
      assertStops(pursuit.untilSnr(6).run(signals), all.stream().filter(s -> s.snr() > 6));
      assertStops(
          pursuit.untilMeanNorm(2).run(signals), all.stream().filter(s -> s.meanNorm() < 2));
      assertStops(
          pursuit.untilMeanSquaredNorm(2).run(signals),
          all.stream().filter(s -> s.meanSquaredNorm() < 2));
      assertThat(pursuit.untilSnr(60).untilAtoms(3).run(signals).stopReason())
          .isEqualTo(StopReason.ATOM_COUNT);
    }
  }

  /** Updated scores would be all rounding error long before 200 dB. */
  @ParameterizedTest
  @ValueSource(ints = {2, 300})
  void aFastDecayIsFollowedDownToRoundingError(int count) {
    Dictionary dictionary = Dictionary.cosine(64, 64).union(Dictionary.gaussian(64, 64, 1));
    int[] support = IntStream.range(0, 11).map(i -> 5 * i).toArray();
    double[][] signals = Problems.signals(1, count, 11);
    for (int q = 0; q < count; q++) {
      double[] sizes = signals[q];
      Arrays.setAll(sizes, i -> Math.signum(sizes[i]) * Math.pow(0.1, i));
      signals[q] = dictionary.combine(support, sizes);
    }
    Approximation fit = Pursuit.soomp().over(dictionary).untilSnr(210).run(signals);
    assertThat(fit.indices()).containsExactly(support);
    assertThat(Quality.snr(signals, fit.approximations())).isGreaterThan(210);
  }

  @Test
  void matchingPursuitSubtractsOneAtomAtATime() {
    Dictionary dictionary = Dictionary.gaussian(6, 9, 1);
    double[] residual = Problems.signals(2, 1, 6)[0];
    Approximation fit = Pursuit.mp().over(dictionary).untilAtoms(30).run(residual);
    assertThat(fit.trace()).hasSize(30);
    for (Step step : fit.trace()) {
      double[] products = dictionary.correlate(residual);
      double[] squares = Arrays.stream(products).map(x -> x * x).toArray();
      assertThat(squares[step.atom()]).isEqualTo(Arrays.stream(squares).max().orElseThrow());
      assertThat(fit.scoresAfter(step.number() - 1)).containsExactly(squares, within(1e-12));
      Vectors.addScaled(residual, -products[step.atom()], dictionary.atom(step.atom()));
    }
    assertThat(fit.residual(0)).containsExactly(residual, within(1e-12));
    assertThat(fit.code(0).approximation()).containsExactly(fit.approximation(0), within(1e-12));
    Problems.refuses(fit::duals, "MP builds no basis");
  }

  private static void assertStops(Approximation fit, Stream<Step> meeting) {
    assertThat(fit.stopReason()).isEqualTo(StopReason.TOLERANCE);
    assertThat(fit.atomCount()).isEqualTo(meeting.findFirst().orElseThrow().number());
  }

  private static void assertSmall(SimpleMatrix difference, double bound) {
    assertThat(difference.elementMaxAbs()).isLessThan(bound);
  }
}
