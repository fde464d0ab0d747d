package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import soomp.pursuit.Pursuit;

class CoherenceTest {
  /** Impulses and the Hadamard basis: every product between the two is ±1/√N. */
  private static Dictionary impulsesAndHadamard(int n) {
    double[][] hadamard = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        hadamard[i][j] = Integer.bitCount(i & j) % 2 == 0 ? 1 : -1;
      }
    }
    return Dictionary.dirac(n).union(Dictionary.of(hadamard));
  }

  @Test
  void twoUnbiasedBasesHaveTheirClosedForms() {
    Dictionary dictionary = impulsesAndHadamard(64);
    assertThat(Coherence.mutual(dictionary)).isCloseTo(0.125, within(1e-14));
    assertThat(Coherence.babel(dictionary, 3))
        .containsExactly(new double[] {0, 0.125, 0.25, 0.375}, within(1e-14));
    assertThat(Coherence.exactRecovery(dictionary, 3, 9, 20)).isCloseTo(0.375, within(1e-12));
  }

  @Test
  void threeAtomsAtEqualAnglesMeetWelchsBound() {
    double root = Math.sqrt(3);
    Dictionary star = Dictionary.of(new double[][] {{2, -1, -1}, {0, root, -root}});
    assertThat(Coherence.mutual(star)).isCloseTo(0.5, within(1e-14));
    assertThat(Coherence.welchBound(star)).isCloseTo(0.5, within(1e-14));
    assertThat(Coherence.exactRecovery(star, 0, 1)).isCloseTo(2, within(1e-12));
    assertThat(Coherence.exactRecovery(star, 1, 1)).isInfinite();
    assertThat(Coherence.exactRecovery(star, 0, 1, 2)).isInfinite();
    assertThat(Coherence.mutual(Dictionary.dirac(1))).isZero();
  }

  @Test
  void babelIsTheLargestSumOverAllSubsets() {
    Dictionary dictionary = Dictionary.gaussian(5, 10, 2);
    SimpleMatrix gram = dictionary.matrix().transpose().mult(dictionary.matrix());
    double[] expected = new double[10];
    for (int subset = 0; subset < 1 << 10; subset++) {
      for (int m = 0; m < 10; m++) {
        double sum = 0;
        for (int n = 0; n < 10; n++) {
          sum += (subset >> n & 1) * Math.abs(gram.get(m, n));
        }
        if ((subset >> m & 1) == 0) {
          expected[Integer.bitCount(subset)] = Math.max(expected[Integer.bitCount(subset)], sum);
        }
      }
    }
    assertThat(Coherence.babel(dictionary, 9)).containsExactly(expected, within(1e-12));
    assertThat(new SimpleMatrix(Coherence.gram(dictionary)).minus(gram).normF()).isLessThan(1e-12);
  }

  @Test
  void supportsThatMeetTheConditionAreRecovered() {
    Dictionary dictionary = Dictionary.gaussian(80, 120, 1);
    Random random = new Random(1);
    int guaranteed = 0;
    for (int trial = 0; trial < 100; trial++) {
      int[] support = random.ints(0, 120).distinct().limit(4).toArray();
      if (Coherence.exactRecovery(dictionary, support) < 1) {
        guaranteed++;
        double[] signal = dictionary.combine(support, random.doubles(4, -1, 1).toArray());
        assertThat(Pursuit.omp().over(dictionary).run(signal).indices())
            .containsExactlyInAnyOrder(support);
      }
    }
    assertThat(guaranteed).isBetween(30, 99);
  }
}
