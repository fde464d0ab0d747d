package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.datasets.Synthetic;
import soomp.dictionary.Dictionary;
import soomp.learning.Learner;
import soomp.linalg.Grid;
import soomp.picture.Picture;
import soomp.restore.Denoiser;
import soomp.textbook.TextbookKsvd;
import soomp.textbook.TextbookOmp;
import soomp.textbook.TextbookOomp;
import soomp.textbook.TextbookPatchDenoiser;
import soomp.textbook.TextbookSomp;
import soomp.textbook.TextbookSoomp;

/** Each textbook twin gives what the fast one gives. ConvexTest has the convex methods. */
class TextbookTest {
  private static final int ATOMS = 10;

  /** Of 50 signals, the fast pursuit keeps the covariance, and of fewer the correlations. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 50})
  void theTwinsAgree(int count) {
    for (Dictionary dictionary : Problems.dictionaries().toList()) {
      SimpleMatrix d = dictionary.matrix();
      IntStream.range(0, dictionary.size())
          .forEach(n -> d.setColumn(n, d.getColumn(n).divide(dictionary.norm(n))));
      for (int seed = 0; seed < 3; seed++) {
        double[][] signals = Problems.signals(seed, count, dictionary.length());
        double[] p = new Random(seed).doubles(count).toArray();
        SimpleMatrix f = new SimpleMatrix(signals).transpose();
        Pursuit fast = Pursuit.soomp().over(Dictionary.of(d)).weights(p).untilAtoms(ATOMS);
        assertSame(TextbookSoomp.run(d, f, p, ATOMS), fast.run(signals));
        assertSame(TextbookSomp.run(d, f, p, ATOMS, 2), fast.using(Algorithm.SOMP).run(signals));
        assertSame(
            TextbookSomp.run(d, f, p, ATOMS, 1), fast.using(Algorithm.SOMP_TROPP).run(signals));
        if (count == 1) {
          assertSame(asRows(TextbookOmp.run(d, f, ATOMS)), fast.using(Algorithm.OMP).run(signals));
          assertSame(
              asRows(TextbookOomp.run(d, f, ATOMS)), fast.using(Algorithm.OOMP).run(signals));
        }
      }
    }
  }

  @Test
  void theTwinOfKsvdLearnsTheSameAtoms() {
    Dictionary start = Dictionary.gaussian(8, 6, 1);
    Random random = new Random(1);
    // Each signal is near two atoms, so the power method of the fast twin has little to do.
    double[][] signals = new double[300][];
    for (int q = 0; q < signals.length; q++) {
      double[] clean =
          start.combine(
              new int[] {q % 6, (q + 1 + q / 6 % 5) % 6}, random.doubles(2, 1, 2).toArray());
      signals[q] = Grid.of(clean).withNoise(0.1, q).values();
    }
    SimpleMatrix twin =
        TextbookKsvd.run(
            start.matrix(),
            new SimpleMatrix(signals).transpose(),
            (d, f) -> TextbookOmp.run(d, f, 2),
            2);
    SimpleMatrix fast =
        Learner.ksvd()
            .startingFrom(start)
            .coder(Pursuit.omp().untilAtoms(2))
            .rounds(2)
            .learn(signals)
            .matrix();
    for (int n = 0; n < start.size(); n++) {
      assertThat(Math.abs(twin.getColumn(n).dot(fast.getColumn(n)))).isBetween(1 - 1e-6, 1 + 1e-12);
      assertThat(Math.abs(twin.getColumn(n).dot(start.matrix().getColumn(n)))).isLessThan(1 - 1e-5);
    }
  }

  @Test
  void theTwinOfThePatchDenoiserMakesTheSamePicture() {
    Picture noisy = Synthetic.picture(15, 12, 1).grey().withNoise(10, 1);
    Dictionary atoms = Dictionary.cosinePatches(4, 6);
    SimpleMatrix twin =
        TextbookPatchDenoiser.run(new SimpleMatrix(noisy.channel(0)), atoms.matrix(), 10);
    Picture fast = Denoiser.over(atoms).sigma(10).run(noisy);
    assertThat(twin.minus(new SimpleMatrix(fast.channel(0))).elementMaxAbs()).isLessThan(1e-4);
    assertThat(noisy.psnr(fast)).isLessThan(35);
  }

  private static Map<Integer, SimpleMatrix> asRows(Map<Integer, Double> coefficients) {
    Map<Integer, SimpleMatrix> rows = new LinkedHashMap<>();
    coefficients.forEach((atom, c) -> rows.put(atom, SimpleMatrix.filled(1, 1, c)));
    return rows;
  }

  private static void assertSame(Map<Integer, SimpleMatrix> twin, Approximation fast) {
    assertThat(List.copyOf(twin.keySet()))
        .as("%s", fast)
        .isEqualTo(Arrays.stream(fast.indices()).boxed().toList());
    SimpleMatrix coefficients =
        twin.values().stream().reduce(SimpleMatrix::concatRows).orElseThrow();
    assertThat(coefficients.transpose().minus(fast.coefficientMatrix()).normF())
        .isLessThan(1e-7 * coefficients.normF());
  }
}
