package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.solvers.Solvers;
import soomp.testing.Planted;

/** Missing samples. */
class GapsTest {
  private static final Dictionary ATOMS =
      Dictionary.gaussian(96, 140, 1).union(Dictionary.dirac(96));

  static Stream<Pursuit> all() {
    Stream<Pursuit> others =
        Stream.of(
            Solvers.cosamp(),
            Solvers.htp(),
            Solvers.iht(),
            Solvers.romp(),
            Solvers.stomp(),
            Solvers.subspacePursuit(),
            Solvers.basisPursuit(),
            Pursuit.by((numerator, denominator) -> numerator),
            Pursuit.of("own", OwnSolvers::greedy));
    return Stream.concat(Arrays.stream(Algorithm.values()).map(Pursuit::of), others)
        .map(pursuit -> pursuit.withGaps().over(ATOMS));
  }

  @ParameterizedTest
  @MethodSource("all")
  void theAtomsOfTheKnownSamplesFillTheGaps(Pursuit given) {
    Random random = new Random(2);
    double[][] whole = new double[3][];
    Arrays.setAll(
        whole, q -> ATOMS.combine(new int[] {7, 50, 99}, random.doubles(3, 1, 2).toArray()));
    double[][] holed =
        Arrays.stream(whole).map(f -> Planted.withGaps(f, 0.25, random)).toArray(double[][]::new);
    Pursuit pursuit = given.untilSnr(150).untilAtoms(given.name().equals("MP") ? 999 : 3);
    Approximation fit = pursuit.isSimultaneous() ? pursuit.run(holed) : pursuit.run(holed[0]);
    assertThat(fit.signal(0)).isEqualTo(holed[0]);
    assertThat(fit.approximation(0)).containsExactly(whole[0], within(1e-5));
    assertThat(pursuit.runEach(holed).get(2).approximation())
        .containsExactly(whole[2], within(1e-5));
    Blocks blocks = pursuit.runBlocks(holed);
    assertThat(blocks.approximations()[1]).containsExactly(whole[1], within(1e-5));
    assertThat(blocks.snr()).isGreaterThan(140);
    for (Step step : fit.trace()) {
      double error =
          IntStream.range(0, fit.signalCount())
              .mapToDouble(q -> Math.pow(Vectors.norm(fit.residualAfter(step.number(), q)), 2))
              .average()
              .orElseThrow();
      assertThat(step.meanSquaredNorm()).isCloseTo(error, within(1e-9));
    }
    assertThat(Comparison.of(holed, pursuit).entries().get(0).snr()).isGreaterThan(140);
  }

  @Test
  void withDifferentGapsEachStepOfSoompIsStillTheBestOne() {
    Random random = new Random(3);
    Dictionary atoms = Dictionary.gaussian(16, 24, 4);
    double[][] holed =
        Arrays.stream(Problems.signals(5, 3, 16))
            .map(f -> Planted.withGaps(f, 0.3, random))
            .toArray(double[][]::new);
    Approximation fit =
        Pursuit.soomp().withGaps().weights(1, 2, 3).over(atoms).untilAtoms(5).run(holed);
    for (Step step : fit.trace()) {
      double least = Double.POSITIVE_INFINITY;
      for (int n = 0; n < atoms.size(); n++) {
        int[] support =
            IntStream.concat(
                    fit.trace().stream().limit(step.number() - 1).mapToInt(Step::atom),
                    IntStream.of(n))
                .distinct()
                .toArray();
        least =
            Math.min(
                least,
                IntStream.range(0, 3)
                    .mapToDouble(q -> fit.weights()[q] * leastSquares(atoms, support, holed[q]))
                    .sum());
      }
      assertThat(step.meanSquaredNorm()).isCloseTo(least, within(1e-9));
    }
    assertThat(fit.trace()).hasSize(5);
  }

  private static double leastSquares(Dictionary atoms, int[] support, double[] signal) {
    int[] known = IntStream.range(0, signal.length).filter(i -> !Double.isNaN(signal[i])).toArray();
    SimpleMatrix matrix =
        Dictionary.of(known.length, support.length, (i, n) -> atoms.atom(support[n])[known[i]])
            .matrix();
    SimpleMatrix f = new SimpleMatrix(Arrays.stream(known).mapToDouble(i -> signal[i]).toArray());
    return Math.pow(matrix.mult(matrix.solve(f)).minus(f).normF(), 2);
  }

  @Test
  void manySignalsMayShareAGapThatHidesAnAtom() {
    double[][] signals = Problems.signals(6, 64, 4);
    Arrays.stream(signals).forEach(signal -> signal[2] = Double.NaN);
    assertThat(Pursuit.soomp().withGaps().over(Dictionary.dirac(4)).run(signals).indices())
        .containsExactlyInAnyOrder(0, 1, 3);
  }

  @Test
  void whatCannotBeDoneIsNamed() {
    Pursuit pursuit = Pursuit.oomp().over(Dictionary.cosine(2));
    double[] holed = {1, Double.NaN};
    assertThatThrownBy(() -> pursuit.run(holed)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> pursuit.withGaps().run(new double[] {Double.NaN, Double.NaN}))
        .hasMessageContaining("all 2 samples");
    assertThatThrownBy(() -> pursuit.withGaps().run(new double[] {1 / 0.0, Double.NaN}))
        .hasMessageContaining("Infinity");
    assertThatThrownBy(pursuit.withGaps().run(holed)::swap).hasMessageContaining("missing");
    assertThatThrownBy(pursuit.withGaps().run(holed)::duals).hasMessageContaining("missing");
  }
}
