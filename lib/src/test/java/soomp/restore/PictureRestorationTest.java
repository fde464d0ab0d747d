package soomp.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import soomp.datasets.Synthetic;
import soomp.dictionary.Dictionary;
import soomp.picture.Picture;
import soomp.pursuit.Pursuit;
import soomp.testing.SharedData;
import soomp.testing.Warned;

/** test_pictures.py holds the command against scikit-image, on other pictures. */
class PictureRestorationTest {
  private static final Picture COLOUR = Synthetic.picture(48, 40, 1);
  private static final Picture MASK = Picture.randomMask(48, 40, 0.4, 1);

  @Test
  void theThreeCropsAreDenoisedBetterThanByBm3d() {
    double sum = 0;
    for (String name : List.of("camera", "astronaut", "brick")) {
      Picture clean =
          Picture.read(SharedData.data("images/" + name + ".png")).grey().crop(100, 20, 256, 256);
      Picture noisy = clean.withNoise(25, 1);
      assertThat(Denoiser.estimateSigma(noisy)).isCloseTo(25, within(1.0));
      sum += clean.psnr(Denoiser.groups().sigma(25).run(noisy));
    }
    // The manual says 32.36 dB, where BM3D has 32.05.
    assertThat(sum / 3).isGreaterThan(32.355);
  }

  @Test
  void everyMethodHelpsInGreyAndInColour() {
    Dictionary own = Dictionary.cosinePatches(5, 6);
    for (Picture clean : List.of(COLOUR.grey(), COLOUR)) {
      Picture noisy = clean.withNoise(20, 2);
      for (Denoiser denoiser :
          List.of(
              Denoiser.cosines(),
              Denoiser.ksvd(),
              Denoiser.groups(),
              Denoiser.over(own),
              Denoiser.groups().by(Pursuit.somp()))) {
        assertThat(clean.psnr(denoiser.sigma(20).run(noisy)))
            .as("%s", denoiser)
            .isGreaterThan(clean.psnr(noisy) + 6);
      }
      for (Inpainter inpainter :
          List.of(Inpainter.ksvd(), Inpainter.groups(), Inpainter.over(own))) {
        Picture whole = inpainter.run(clean.erase(MASK), MASK);
        assertThat(clean.psnr(whole)).as("%s", inpainter).isGreaterThan(33);
        assertThat(whole.erase(MASK).psnr(clean.erase(MASK))).isInfinite();
      }
    }
  }

  @Test
  void aShadowStaysNearItsLevelWhetherOrNotItsNoiseWasClipped() {
    double[][] plane = new double[64][64];
    Arrays.stream(plane).forEach(row -> Arrays.fill(row, 10));
    // Clipping lifts the mean to 16. Undoing it where there was none would give 0.
    for (double sigma : new double[] {2, 25}) {
      Picture clean = Denoiser.groups().sigma(25).run(Picture.of("", plane).withNoise(sigma, 1));
      assertThat(
              Arrays.stream(clean.channel(0))
                  .flatMapToDouble(Arrays::stream)
                  .average()
                  .orElseThrow())
          .isCloseTo(10, within(2.5));
    }
  }

  @Test
  void threadsChangeNothing() {
    Picture noisy = Synthetic.picture(20, 120, 3).withNoise(20, 2);
    assertThat(
            Denoiser.groups().threads(1).run(noisy).psnr(Denoiser.groups().threads(3).run(noisy)))
        .isInfinite();
  }

  @Test
  void tilesLeaveNoSeam() {
    Picture noisy = Synthetic.picture(800, 16, 4).grey().withNoise(20, 2);
    Picture tiled = Denoiser.groups().sigma(20).run(noisy).crop(380, 0, 40, 16);
    Picture single =
        Denoiser.groups().sigma(20).run(noisy.crop(300, 0, 200, 16)).crop(80, 0, 40, 16);
    assertThat(tiled.psnr(single)).isGreaterThan(42);
  }

  @Test
  void flatAndTinyPicturesStayAsTheyAre() {
    for (int[] size : new int[][] {{1, 2}, {3, 1}, {7, 30}, {900, 2}}) {
      double[][] plane = new double[size[1]][size[0]];
      Arrays.stream(plane).forEach(row -> Arrays.fill(row, 120));
      Picture flat = Picture.of("flat", plane);
      Picture mask = Picture.randomMask(size[0], size[1], 0.5, 1);
      assertThat(
              List.of(
                  Denoiser.groups().sigma(5).run(flat),
                  Denoiser.cosines().sigma(5).run(flat),
                  Inpainter.groups().run(flat.erase(mask), mask),
                  Inpainter.cosines().run(flat.erase(mask), mask)))
          .allMatch(it -> it.psnr(flat) > 80);
    }
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> Denoiser.groups().sigma(Double.NaN)).hasMessageContaining("NaN");
    assertThatThrownBy(() -> Denoiser.groups().by(Pursuit.omp()).sigma(9).run(COLOUR))
        .hasMessageContaining("one signal");
    assertThatThrownBy(() -> Denoiser.over(Dictionary.cosine(10))).hasMessageContaining("square");
    assertThatThrownBy(() -> Inpainter.groups().run(COLOUR, Picture.randomMask(48, 40, 1, 1)))
        .hasMessageContaining("all white");
    assertThatThrownBy(() -> Inpainter.groups().run(COLOUR, MASK.crop(0, 0, 9, 9)))
        .hasMessageContaining("9 × 9");
    assertThat(Warned.by(() -> Inpainter.groups().run(COLOUR, Picture.randomMask(48, 40, 0, 1))))
        .contains("nothing was filled");
  }

  @Test
  void anInterruptStopsTheWork() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> Denoiser.groups().sigma(9).run(COLOUR)).hasMessage("interrupted");
    assertThat(Thread.interrupted()).isTrue();
  }
}
