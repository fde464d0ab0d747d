package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.linalg.Vectors;
import soomp.pursuit.Pursuit;
import soomp.signal.SoompException;

class DictionaryTest {
  static Stream<Dictionary> everyKind() {
    return Stream.of(
        Dictionary.dirac(1),
        Dictionary.dirac(9),
        Dictionary.cosine(1),
        Dictionary.cosine(17),
        Dictionary.sine(32),
        Dictionary.sine(70, 75),
        Dictionary.cosineSine(64),
        Dictionary.cosineSine(30, 47),
        Dictionary.cdf97(1),
        Dictionary.cdf97(101),
        Dictionary.cdf97(77, 512),
        Dictionary.gaussian(12, 30, 5),
        Dictionary.gabor(40),
        Wavelet.cdf97().dictionary(37),
        Wavelet.haar().undecimated().dictionary(5, 4),
        Dictionary.cosinePatches(4, 6),
        Dictionary.separable(
            Dictionary.of(17, 20, (i, n) -> (n + 1) * Math.cos(i * n)), Dictionary.cosine(12, 19)),
        Measurement.gaussian(6, 16, 1).times(Dictionary.cosine(16)),
        Measurement.partialFourier(20, 200, 1).times(Dictionary.gaussian(200, 400, 2)),
        LearnedDictionary.of("mine", new double[][] {{3, 4}, {0, 2}}, 0),
        Dictionary.gabor(21, 2, 6),
        Dictionary.of(new double[][] {{3, 0, 1e-200}, {4, -2e150, 1e-200}}),
        Dictionary.cosine(16).union(Dictionary.dirac(16)).union(Dictionary.cdf97(16)),
        Dictionary.of(8, 20, (i, n) -> Math.cos(Math.PI * (i + 0.5) * n / 20)),
        Dictionary.ofOperator(9, 9, DictionaryTest::sums, DictionaryTest::sumsFromTheEnd),
        Dictionary.ofOperator(
            9, 9, DictionaryTest::sums, DictionaryTest::sumsFromTheEnd, n -> Math.sqrt(9 - n)),
        Dictionary.ofOperator(
                5,
                9,
                c -> Arrays.copyOfRange(sums(c), 4, 9),
                v -> sumsFromTheEnd(new double[] {0, 0, 0, 0, v[0], v[1], v[2], v[3], v[4]}))
            .union(Dictionary.dirac(5)));
  }

  /** Atom n is a step at sample n. Like many transforms, it works in place. */
  private static double[] sums(double[] c) {
    for (int i = 1; i < c.length; i++) {
      c[i] += c[i - 1];
    }
    return c;
  }

  private static double[] sumsFromTheEnd(double[] v) {
    for (int i = v.length - 2; i >= 0; i--) {
      v[i] += v[i + 1];
    }
    return v;
  }

  @ParameterizedTest
  @MethodSource("everyKind")
  void aSumOfAllAtomsIsTheProductWithTheMatrix(Dictionary dictionary) {
    double[] c = new Random(1).doubles(dictionary.size(), -1, 1).toArray();
    double[] expected = dictionary.matrix().mult(new SimpleMatrix(c)).getDDRM().data;
    assertThat(dictionary.combine(c))
        .containsExactly(expected, within(1e-12 * Vectors.norm(expected)));
  }

  @Test
  void aFormulaAndAnOperatorGiveTheAtomsOfTheirMatrix() {
    Dictionary formula = Dictionary.of(3, 3, (i, n) -> i >= n ? 1 : 0);
    Dictionary operator =
        Dictionary.ofOperator(3, 3, DictionaryTest::sums, DictionaryTest::sumsFromTheEnd);
    for (Dictionary steps : List.of(formula, operator)) {
      assertThat(steps.atom(1)).containsExactly(new double[] {0, 1, 1}, within(1e-15));
      assertThat(steps.combine(new int[] {2, 0, 2}, new double[] {1, 5, 1}))
          .containsExactly(new double[] {5, 5, 7}, within(1e-14));
    }
  }

  @Test
  void anOperatorTooLargeForAMatrixIsSearched() {
    int length = 1 << 18;
    Dictionary steps =
        Dictionary.ofOperator(
            length,
            length,
            DictionaryTest::sums,
            DictionaryTest::sumsFromTheEnd,
            n -> Math.sqrt(length - n));
    assertThat(Pursuit.oomp().over(steps).untilSnr(100).run(steps.atom(200_000)).indices())
        .containsExactly(200_000);
  }

  @Test
  void aWrongOperatorIsRefusedWithTheCause() {
    UnaryOperator<double[]> sums = DictionaryTest::sums;
    UnaryOperator<double[]> oneEntryOff =
        v -> {
          double first = v[0];
          sumsFromTheEnd(v)[500] += 1e-3 * first;
          return v;
        };
    assertThatThrownBy(() -> Dictionary.ofOperator(9, 9, sums, sums))
        .hasMessageContaining("not the adjoint");
    assertThatThrownBy(() -> Dictionary.ofOperator(999, 999, sums, oneEntryOff))
        .hasMessageContaining("not the adjoint");
    assertThatThrownBy(() -> Dictionary.ofOperator(9, 12, sums, sums))
        .hasMessageContaining("synthesis must return 9 values, not 12");
    assertThatThrownBy(() -> Dictionary.ofOperator(1, 1, sums, v -> null))
        .hasMessageContaining("correlation must return 1 values, not null");
    assertThatThrownBy(() -> Dictionary.ofOperator(1, 1, c -> new double[] {Double.NaN}, sums))
        .hasMessageContaining("not finite");
    assertThatThrownBy(() -> Dictionary.ofOperator(1, 2, c -> new double[1], v -> new double[2]))
        .hasMessageContaining("column 0 is zero");
    assertThatThrownBy(
            () -> Dictionary.ofOperator(9, 9, sums, DictionaryTest::sumsFromTheEnd, n -> 1))
        .hasMessageContaining("atom 0 has the norm 3.0, not 1.0");
    assertThatThrownBy(() -> Dictionary.of(4, 4, (i, n) -> 1.0 / n))
        .hasMessageContaining("column 0 has Infinity");
    assertThatThrownBy(() -> Dictionary.of(1 << 20, 1 << 20, (i, n) -> 1))
        .hasMessageContaining("heap");
  }

  /** The contract of a dictionary. A new kind inherits it by a line in {@link #everyKind}. */
  @ParameterizedTest
  @MethodSource("everyKind")
  void correlatesAsItsAtomsDoAndSpansEverything(Dictionary dictionary) {
    double[] signal = new Random(1).doubles(dictionary.length(), -1, 1).toArray();
    double[] correlations = dictionary.correlate(signal);
    double[] unit = new double[dictionary.length()];
    SimpleMatrix units = new SimpleMatrix(dictionary.length(), dictionary.size());
    for (int n = 0; n < dictionary.size(); n++) {
      dictionary.unitAtom(n, unit);
      units.setColumn(n, 0, unit);
      assertThat(Vectors.norm(unit)).isCloseTo(1, within(1e-12));
      assertThat(correlations[n]).isCloseTo(Vectors.dot(unit, signal), within(1e-12));
      assertThat(dictionary.combine(new int[] {n}, new double[] {1 / dictionary.norm(n)}))
          .containsExactly(unit, within(1e-12));
      assertThat(dictionary.label(n)).isNotBlank();
    }
    assertThat(units.svd(true).rank()).isEqualTo(dictionary.length());
  }

  @Test
  void cosinesAndSinesAreThoseOfThePaper() {
    Dictionary dictionary = Dictionary.cosineSine(16);
    for (int n = 1; n <= 32; n++) {
      double[] cosine = new double[16];
      double[] sine = new double[16];
      for (int i = 1; i <= 16; i++) {
        cosine[i - 1] = Math.cos(Math.PI * (2 * i - 1) * (n - 1) / 64);
        sine[i - 1] = Math.sin(Math.PI * (2 * i - 1) * n / 64);
      }
      assertThat(dictionary.atom(n - 1)).containsExactly(unit(cosine), within(1e-13));
      assertThat(dictionary.atom(31 + n)).containsExactly(unit(sine), within(1e-13));
      assertThat(Dictionary.sine(16).atom(n - 1)).containsExactly(dictionary.atom(31 + n));
    }
  }

  @Test
  void gaborAtomsFollowTheirFormula() {
    Dictionary dictionary = Dictionary.gabor(64, 8);
    assertThat(dictionary.size()).isEqualTo(4 * 64);
    int index =
        IntStream.range(0, dictionary.size())
            .filter(n -> dictionary.label(n).equals("sin 3/16, width 8, at 20"))
            .findFirst()
            .orElseThrow();
    double[] expected = new double[64];
    Arrays.setAll(
        expected,
        i ->
            Math.exp(-Math.PI * Math.pow((i - 20) / 8.0, 2))
                * Math.sin(2 * Math.PI * 3 / 16 * (i - 20)));
    assertThat(dictionary.atom(index)).containsExactly(unit(expected), within(1e-6));
  }

  @Test
  void gaussianAtomsAreSeededAndEvenlySpreadOnTheSphere() {
    SimpleMatrix atoms = Dictionary.gaussian(8, 20_000, 3).matrix();
    assertThat(Dictionary.gaussian(8, 20_000, 3).atom(77))
        .containsExactly(atoms.getColumn(77).getDDRM().data);
    assertThat(Dictionary.gaussian(8, 100, 4).atom(77))
        .isNotEqualTo(atoms.getColumn(77).getDDRM().data);
    SimpleMatrix second = atoms.mult(atoms.transpose()).scale(8.0 / 20_000);
    assertThat(second.minus(SimpleMatrix.identity(8)).elementMaxAbs()).isLessThan(0.03);
    // On the sphere, the mean fourth power of a coordinate is 3 / N(N + 2).
    assertThat(atoms.elementPower(4).elementSum() / 160_000).isCloseTo(3.0 / 80, within(1e-3));
  }

  /** Compressed files name these atoms by number, so not one bit of them may ever change. */
  @Test
  void theCdf97AtomsAreFrozen() {
    CRC32 checksum = new CRC32();
    for (int unit = 16; unit <= 512; unit *= 2) {
      for (int length : new int[] {1, 7, 360, 901}) {
        Dictionary dictionary = Dictionary.cdf97(length, unit);
        for (int n = 0; n < dictionary.size(); n++) {
          ByteBuffer bytes = ByteBuffer.allocate(8 * length);
          bytes.asDoubleBuffer().put(dictionary.atom(n));
          checksum.update(bytes);
        }
      }
    }
    assertThat(checksum.getValue()).isEqualTo(446_038_130L);
  }

  @Test
  void theCdf97PrototypesHaveTheirKnownMoments() {
    double area = 0;
    double[] moments = new double[4];
    for (double x = -4; x <= 4; x += 1.0 / 512) {
      area += Cdf97.phi(x) / 512;
      for (int power = 0; power < 4; power++) {
        moments[power] += Math.pow(x, power) * Cdf97.psi(x) / 512;
      }
    }
    assertThat(area).isCloseTo(1, within(1e-9));
    assertThat(moments).containsExactly(new double[4], within(1e-9));
  }

  /** As a matrix it would take 137 GB, so only the FFT can do this. */
  @Test
  void aHugeTrigonometricDictionaryIsNeverStored() {
    Dictionary dictionary = Dictionary.cosineSine(65_536);
    double[] tones = dictionary.combine(new int[] {5000, 200_000}, new double[] {2, 1});
    assertThat(Pursuit.oomp().over(dictionary).untilSnr(100).run(tones).indices())
        .containsExactly(5000, 200_000);
    assertThat(Dictionary.cosineSine(1024)).isInstanceOf(TrigDictionary.class);
  }

  @Test
  void theCacheReusesDictionariesWithinItsBound() {
    Dictionary first = Dictionary.cosineSine(1024);
    assertThat(Dictionary.cosineSine(1024)).isSameAs(first);
    IntStream.range(0, Cache.MOST_ATOMS / 2000).forEach(i -> Dictionary.cdf97(1000 + i));
    assertThat(Dictionary.cosineSine(1024)).isNotSameAs(first);
  }

  @Test
  void badAndOversizedDictionariesAreRefusedWithTheCause() {
    refuses(() -> Dictionary.ofAtoms(new double[] {1, 1}, new double[2]), "column 1 is zero");
    refuses(() -> Dictionary.of(new double[][] {{1, Double.NaN}, {1, 2}}), "column 1 has NaN");
    refuses(() -> Dictionary.of(new double[][] {{1, 2}, {1}}), "2 and 1");
    refuses(() -> Dictionary.ofAtoms(new double[] {1, 2}, new double[] {1}), "atom 1 has 1");
    refuses(() -> Dictionary.ofAtoms(), "not 0");
    refuses(() -> Dictionary.dirac(4).union(Dictionary.dirac(5)), "4 and 5");
    refuses(() -> Dictionary.dirac(4).atom(4), "no atom 4");
    refuses(() -> Dictionary.cosine(8, 7), "not 7");
    refuses(() -> Dictionary.cdf97(100, 48), "not 48");
    refuses(() -> Dictionary.gabor(64, 7), "not 7");
    for (int length : new int[] {0, -1, Integer.MAX_VALUE}) {
      refuses(() -> Dictionary.dirac(length), "not " + length);
      refuses(() -> Dictionary.cosineSine(length), "not " + length);
      refuses(() -> Dictionary.cdf97(length), "not " + length);
      refuses(() -> Dictionary.gabor(length), "not " + length);
      refuses(() -> Dictionary.gaussian(length, 4, 1), "not " + length);
    }
    refuses(() -> Dictionary.cosineSine(8, Integer.MAX_VALUE), "not 4294967294");
    refuses(() -> Dictionary.gaussian(100_000, 1_000_000, 1), "heap");
    refuses(() -> Dictionary.gabor(1_000_000, 500_000), "heap");
    refuses(() -> Dictionary.cosineSine(65_536).matrix(), "heap");
    refuses(() -> Coherence.gram(Dictionary.cosineSine(65_536)), "heap");
  }

  private static void refuses(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(SoompException.class).hasMessageContaining(words);
  }

  private static double[] unit(double[] vector) {
    Vectors.scale(vector, 1 / Vectors.norm(vector));
    return vector;
  }
}
