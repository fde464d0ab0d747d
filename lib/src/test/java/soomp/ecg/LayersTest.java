package soomp.ecg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import soomp.ecg.internal.dsp.Samples;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Annotation;
import soomp.signal.Lead;

/** The stages of the method best, held against the synthetic heart that made the signal. */
class LayersTest {
  private static final Lead ECG = Signals.ecg(3, 300).lead(0);
  private static final Compressed RESULT =
      EcgCodec.best().without(Rung.PREDICTION).prdn(6).compress(ECG);
  private static final Layers LAYERS = RESULT.file().layers(0);

  @Test
  void theLayersAddUpToTheDecodedLead() {
    double[] sum = LAYERS.beatLayer().values();
    Vectors.addScaled(sum, 1, LAYERS.waveletLayer().values());
    double[] range = Arrays.stream(ECG.values()).sorted().toArray();
    Arrays.setAll(sum, i -> Math.max(range[0], Math.min(range[range.length - 1], sum[i])));
    assertThat(sum)
        .containsExactly(
            RESULT.decompress().lead(0).values(), within(0.51 / ECG.calibration().gain()));
    assertThat(LAYERS.beatLayer().origin().synthetic()).isTrue();
  }

  @Test
  void theTimesAreThoseOfTheBeatsAndNoClassMixesTheirShapes() {
    List<Annotation> beats = ECG.annotations().beats();
    assertThat(LAYERS.beatTimes()).containsExactly(Peaks.annotated(ECG).seconds(), within(0.06));
    int[] classes = LAYERS.classes();
    // An early beat from the atria has the shape of a normal one.
    Map<Integer, Boolean> types = new HashMap<>();
    for (int q = 0; q < classes.length; q++) {
      boolean ventricular = beats.get(q).label().equals("V");
      assertThat(types.computeIfAbsent(classes[q], c -> ventricular)).isEqualTo(ventricular);
    }
    assertThat(types).hasSize(LAYERS.classCount()).hasSizeGreaterThan(1);
  }

  @Test
  void meanBeatsAndAxesMakeBeatsAsTallAsThoseOfTheLayer() {
    double peak = 0;
    int axes = 0;
    for (int c = 0; c < LAYERS.classCount(); c++) {
      double[] mean = LAYERS.meanBeat(c);
      double[][] directions = LAYERS.axes(c);
      axes += directions.length;
      for (double[] direction : directions) {
        assertThat(Vectors.norm(direction)).isCloseTo(1, within(1e-9));
      }
      for (double[] beat : Matrices.product(LAYERS.coefficients(c), directions, mean.length)) {
        Vectors.addScaled(beat, 1, mean);
        peak = Math.max(peak, Samples.largestSize(beat));
      }
    }
    assertThat(axes).isPositive();
    assertThat(peak)
        .isCloseTo(Samples.largestSize(LAYERS.beatLayer().values()), within(0.03 * peak));
  }

  @Test
  void whatHasNoBeatsOrNoLayersSaysSo() {
    Lead ramp = Signals.of(360, 2000, i -> i);
    Layers none = EcgCodec.best().prdn(5).compress(ramp).file().layers(0);
    assertThat(none.beatTimes()).isEmpty();
    assertThat(none.beatLayer().values()).containsOnly(0);
    assertThatThrownBy(() -> none.meanBeat(0)).hasMessageContaining("no class 0 among 0");
    assertThatThrownBy(() -> RESULT.file().layers(1)).hasMessageContaining("no lead 1");
    assertThatThrownBy(() -> EcgCodec.wavelet().prdn(5).compress(ramp).file().layers(0))
        .hasMessageContaining("only the method best");
    SecgFile twoBlocks = SecgFile.open(Path.of("../tests/golden/v1/best-two-blocks.secg"));
    assertThatThrownBy(() -> twoBlocks.layers(0)).hasMessageContaining("2 blocks");
    assertThat(
            twoBlocks.layers(0, 0).beatLayer().length()
                + twoBlocks.layers(0, 1).beatLayer().length())
        .isEqualTo(twoBlocks.leadInfos().get(0).length());
  }
}
