package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;

/** test_inverse.py holds the coefficients against PyWavelets. */
class WaveletTest extends OperatorContract {
  private static final List<Wavelet> KINDS =
      List.of(Wavelet.haar(), Wavelet.daubechies(3), Wavelet.symlet(4), Wavelet.cdf97());

  @Override
  Stream<Measurement> operators() {
    return KINDS.stream()
        .flatMap(wavelet -> Stream.of(wavelet.levels(2), wavelet.levels(2).undecimated()))
        .flatMap(
            wavelet ->
                Stream.of(
                    wavelet.analysis(13),
                    wavelet.analysis(6, 5),
                    wavelet.dictionary(3, 4).transpose().transpose()));
  }

  @Test
  void theDictionaryUndoesTheAnalysisAtAnySize() {
    for (Wavelet kind : KINDS) {
      for (Wavelet wavelet : List.of(kind, kind.undecimated())) {
        for (int width = 1; width <= 40; width++) {
          int height = 1 + width * 7 % 23;
          double[] f = random(Shape.of(width, height), width).values();
          double[] c = wavelet.analysis(width, height).measure(f);
          assertThat(wavelet.dictionary(width, height).combine(c))
              .containsExactly(f, within(1e-10));
          if (!kind.toString().contains("CDF")) {
            assertThat(Vectors.norm(c)).isCloseTo(Vectors.norm(f), within(1e-11));
          }
        }
      }
    }
  }

  @Test
  void eachAtomHasTheNormThatItStates() {
    Wavelet cdf = Wavelet.cdf97();
    for (Dictionary atoms :
        List.of(
            cdf.levels(4).dictionary(403),
            cdf.levels(3).dictionary(128),
            cdf.levels(2).dictionary(57, 14),
            Wavelet.symlet(2).dictionary(13, 9),
            Wavelet.symlet(2).undecimated().dictionary(13, 14))) {
      for (int n = 0; n < atoms.size(); n++) {
        assertThat(Vectors.norm(atoms.combine(new int[] {n}, new double[] {1})))
            .as("%s of %s", atoms.label(n), atoms)
            .isCloseTo(atoms.norm(n), within(1e-12));
      }
    }
    assertThat(Wavelet.haar().levels(2).dictionary(8).label(2)).isEqualTo("level 2, atom 2");
  }

  @Test
  void detailsVanishOnPolynomials() {
    for (int p = 1; p <= 8; p++) {
      int degree = p - 1;
      Grid curve = Grid.of(128, 1, (x, y) -> Math.pow(x / 64 - 1, degree));
      double[] c = Wavelet.symlet(p).levels(1).analysis(128).measure(curve).values();
      assertThat(Vectors.norm(Arrays.copyOfRange(c, 64 + p, 128 - p))).isLessThan(1e-12);
    }
  }

  @Test
  void badOrdersAreNamed() {
    assertThatThrownBy(() -> Wavelet.symlet(0)).hasMessageContaining("1 to 20");
    assertThatThrownBy(() -> Wavelet.haar().levels(4).analysis(8, 100))
        .hasMessageContaining("at most 3");
  }
}
