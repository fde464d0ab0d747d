package soomp.sensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import soomp.dictionary.Dictionary;
import soomp.dictionary.Measurement;
import soomp.pursuit.Pursuit;
import soomp.solvers.Solvers;

class SensingTest {
  @Test
  void theSparkIsExactForSmallDictionaries() {
    assertThat(Spark.of(Dictionary.gaussian(8, 16, 1))).hasToString("exactly 9");
    assertThat(Spark.of(Dictionary.dirac(4)).lower()).isInfinite();
    assertThat(Spark.of(Dictionary.dirac(4).union(Dictionary.dirac(4)))).hasToString("exactly 2");
    assertThat(Spark.of(Measurement.samples(3, 0, 1).times(Dictionary.dirac(3))))
        .hasToString("exactly 1");
    // A comb of √N impulses is a comb of √N Hadamard rows, and nothing is sparser.
    assertThat(Spark.of(impulsesAndHadamard(4))).hasToString("exactly 4");
  }

  @Test
  void theBoundsOnALargeSparkHoldIt() {
    Interval spark = Spark.of(impulsesAndHadamard(64));
    assertThat(spark.lower()).isBetween(9.0, 16.0);
    assertThat(spark.upper()).isBetween(16.0, 65.0);
  }

  private static Dictionary impulsesAndHadamard(int length) {
    return Dictionary.dirac(length)
        .union(Dictionary.of(length, length, (i, n) -> Integer.bitCount(i & n) % 2 == 0 ? 1 : -1));
  }

  @Test
  void restrictedIsometryIsTheWorstSingularValue() {
    Dictionary atoms = Dictionary.gaussian(6, 8, 1);
    double[] worst = new double[9];
    for (int bits = 1; bits < 256; bits++) {
      int[] set = BitSet.valueOf(new long[] {bits}).stream().toArray();
      SimpleMatrix part = Dictionary.of(6, set.length, (i, n) -> atoms.atom(set[n])[i]).matrix();
      worst[set.length] =
          Math.max(
              worst[set.length],
              part.transpose()
                  .mult(part)
                  .minus(SimpleMatrix.identity(set.length))
                  .svd()
                  .getSingularValues()[0]);
    }
    for (int k = 1; k <= 8; k++) {
      Interval delta = RestrictedIsometry.of(atoms, k);
      assertThat(delta.exact()).isTrue();
      assertThat(delta.lower()).isCloseTo(worst[k], within(1e-12));
    }
  }

  @Test
  void theBoundsOnALargeIsometryHoldIt() {
    // Four impulses and four rows can meet in a block of equal entries 1/8, whose norm is ½.
    Interval delta = RestrictedIsometry.of(impulsesAndHadamard(64), 8);
    assertThat(delta.lower()).isBetween(0.4, 0.5 + 1e-12);
    assertThat(delta.upper()).isCloseTo(7 / 8.0, within(1e-12));
  }

  @Test
  void basisPursuitTurnsWhereDonohoAndTannerSay() {
    RecoveryExperiment experiment =
        RecoveryExperiment.of(Solvers.basisPursuit()).length(100).trials(4).grid(10);
    double[] boundary = experiment.run().boundary();
    // Their weak threshold at δ = 0.25, 0.45 and 0.65.
    assertThat(new double[] {boundary[2], boundary[4], boundary[6]})
        .containsExactly(new double[] {0.267, 0.361, 0.466}, within(0.1));
  }

  @Test
  void anExperimentDependsOnItsSeedAlone() {
    IntFunction<double[][]> onThreads =
        count ->
            RecoveryExperiment.of(Pursuit.omp().threads(count))
                .measuredBy(Measurement::partialDct)
                .length(30)
                .grid(4)
                .run()
                .successes();
    assertThat(onThreads.apply(1)).isDeepEqualTo(onThreads.apply(3));
    assertThatThrownBy(() -> RecoveryExperiment.of(Pursuit.omp()).grid(1000))
        .hasMessageContaining("1000");
  }
}
