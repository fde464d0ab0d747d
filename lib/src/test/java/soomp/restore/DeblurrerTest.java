package soomp.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import soomp.datasets.Synthetic;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.imaging.Kernels;
import soomp.linalg.Grid;
import soomp.picture.Picture;
import soomp.testing.SharedData;
import soomp.testing.Warned;

/** test_inverse.py has the command, on other pictures. */
class DeblurrerTest {
  private static final Grid KERNEL = Kernels.gaussian(1.2);

  private static Picture blurred(Picture scene, Grid kernel) {
    return Picture.of(
        Measurement.convolution(scene.width(), scene.height(), kernel, Border.MIRROR)
            .measure(scene));
  }

  @Test
  void theSixCasesPassPlugAndPlayWithBm3d() {
    DoubleSummaryStatistics before = new DoubleSummaryStatistics();
    DoubleSummaryStatistics quick = new DoubleSummaryStatistics();
    DoubleSummaryStatistics best = new DoubleSummaryStatistics();
    for (String name : List.of("camera", "astronaut", "brick")) {
      Picture scene = Picture.read(SharedData.data("images/" + name + ".png")).grey();
      Picture clean = scene.crop(100, 20, 256, 256);
      for (String blur : List.of("gauss", "motion")) {
        Grid kernel = Grid.read(SharedData.beside("reference/blur-" + blur + ".csv"));
        Picture photo = blurred(scene, kernel).crop(100, 20, 256, 256).withNoise(2, 1);
        before.accept(clean.psnr(photo));
        quick.accept(clean.psnr(Deblurrer.totalVariation().sigma(2).run(photo, kernel)));
        best.accept(clean.psnr(Deblurrer.groups().sigma(2).run(photo, kernel)));
      }
    }
    assertThat(before.getAverage()).isCloseTo(24.41, within(0.01));
    assertThat(quick.getAverage()).isBetween(31.5, 32.0);
    assertThat(best.getAverage()).isBetween(33.2, 35.0);
  }

  @Test
  void colourHelpsUpToTheBordersWithAnyKernelAndPrior() {
    Picture scene = Synthetic.picture(70, 60, 2);
    Picture clean = scene.crop(10, 10, 45, 37);
    for (Grid kernel : List.of(KERNEL, Grid.of(new double[][] {{3, 1, 1, 0}, {0, 0, 1, 2}}))) {
      Picture photo = blurred(scene, Kernels.of(kernel)).crop(10, 10, 45, 37).withNoise(1, 1);
      for (Deblurrer method :
          List.of(
              Deblurrer.totalVariation(), Deblurrer.groups(), Deblurrer.with(Denoiser.cosines()))) {
        Picture sharp = method.sigma(1).run(photo, kernel);
        assertThat(clean.psnr(sharp)).as("%s", method).isGreaterThan(clean.psnr(photo) + 4);
        assertThat(sharp.origin().name()).contains("deblurred by");
      }
    }
  }

  @Test
  void tilesLeaveNoSeam() {
    Picture photo = blurred(Synthetic.picture(800, 40, 3).grey(), KERNEL).withNoise(2, 1);
    Deblurrer method = Deblurrer.totalVariation().sigma(2);
    Picture whole = method.run(photo.crop(200, 0, 400, 40), KERNEL).crop(190, 0, 20, 40);
    assertThat(whole.psnr(method.run(photo, KERNEL).crop(390, 0, 20, 40))).isGreaterThan(48);
  }

  @Test
  void theRightKernelGetsNoWarningOnPrintOrOnADimPicture() {
    for (double white : new double[] {255, 150}) {
      Picture print =
          Picture.of(Grid.of(64, 64, (x, y) -> x % 16 < 2 || y % 21 < 2 ? 255 - white : white));
      Picture photo = blurred(print, KERNEL).withNoise(2, 1);
      assertThat(Warned.by(() -> Deblurrer.groups().sigma(2).run(photo, KERNEL))).isEmpty();
    }
  }

  @Test
  void aKernelThatDoesNotFitEarnsNoName() {
    Picture photo = Synthetic.picture(64, 64, 1).grey().withNoise(1, 1);
    Deblurrer method = Deblurrer.totalVariation().sigma(1);
    assertThat(Warned.by(() -> method.run(photo, Kernels.gaussian(3)))).contains("may be wrong");
    assertThat(method.run(photo, Kernels.gaussian(3)).origin().name()).doesNotContain("deblurred");
    assertThat(Warned.by(() -> method.sigma(0).run(photo, Kernels.gaussian(0.1))))
        .contains("hardly blurs");
    assertThatThrownBy(() -> method.run(photo, Kernels.gaussian(9)))
        .hasMessageContaining("73 × 73");
  }
}
