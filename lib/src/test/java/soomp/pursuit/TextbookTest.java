package soomp.pursuit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import soomp.dictionary.Dictionary;
import soomp.textbook.TextbookOmp;
import soomp.textbook.TextbookOomp;
import soomp.textbook.TextbookSomp;
import soomp.textbook.TextbookSoomp;

/** Each textbook twin picks the atoms of the fast pursuit, and gives them the same coefficients. */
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
