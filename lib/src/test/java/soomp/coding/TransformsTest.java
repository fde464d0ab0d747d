package soomp.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16, 97, 360, 2273})
  void dctIsThatOfJTransforms(int length) {
    double[] values = random.doubles(length).toArray();
    double[] expected = values.clone();
    new DoubleDCT_1D(length).forward(expected, true);
    Dct dct = Dct.ofLength(length);
    assertThat(dct.forward(values)).containsExactly(expected, within(1e-9));
    assertThat(dct.inverse(expected)).containsExactly(values, within(1e-9));
  }

  @Test
  void waveletTransformInvertsAtEveryLength() {
    for (int length = 1; length < 150; length++) {
      double[] values = random.doubles(length).toArray();
      double[][] bands = WaveletTransform.forward(values, 6);
      assertThat(Arrays.stream(bands).mapToInt(band -> band.length).sum()).isEqualTo(length);
      assertThat(WaveletTransform.inverse(bands)).containsExactly(values, within(1e-12));
    }
  }

  @Test
  void waveletsHaveFourVanishingMoments() {
    double[] cubic = IntStream.range(0, 64).mapToDouble(i -> Math.pow(i / 64.0 - 0.3, 3)).toArray();
    double[] details = WaveletTransform.forward(cubic, 1)[1];
    assertThat(Arrays.copyOfRange(details, 2, 29)).containsExactly(new double[27], within(1e-12));
  }

  @Test
  void lowPassIsThePublishedNineTapFilter() {
    double[] impulse = new double[32];
    impulse[16] = 1;
    double[] evenTaps = Arrays.copyOfRange(WaveletTransform.forward(impulse, 1)[0], 8, 11);
    assertThat(evenTaps)
        .containsExactly(new double[] {0.852699, -0.110624, 0.037828}, within(1e-6));
  }

  @Test
  void quantiserIsMidTread() {
    Quantiser quantiser = new Quantiser(2);
    double[] values = {-3.1, -1, -0.9, 0.9, 1, 4.9};
    assertThat(quantiser.quantise(values)).containsExactly(-2, 0, 0, 0, 1, 2);
    assertThat(quantiser.restore(new int[] {-2, 0, 3})).containsExactly(-4, 0, 6);
    assertThat(quantiser.squaredError(values)).isCloseTo(4 * 0.81 + 2, within(1e-12));
  }

  @Test
  void quantiserQuotesWhatItRefuses() {
    assertThatThrownBy(() -> new Quantiser(-1)).hasMessageContaining("-1");
    assertThatThrownBy(() -> new Quantiser(1).quantise(new double[] {Double.NaN}))
        .hasMessageContaining("NaN");
  }
}
