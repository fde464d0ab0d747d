package soomp.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import soomp.convex.Reconstruction;
import soomp.datasets.Phantom;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;
import soomp.picture.Picture;
import soomp.pursuit.StopReason;
import soomp.testing.SharedData;
import soomp.testing.Warned;

/** test_inverse.py holds MRI against BART, and CT against scikit-image. */
class ImagingTest {
  private static final Phantom HEAD = Phantom.sheppLogan(64);
  private static final Grid MASK = Sampling.variableDensity(64, 64, 0.3, 1);

  private static double error(Grid found, Grid truth) {
    return Vectors.norm(found.map(truth, (a, b) -> a - b).values()) / Vectors.norm(truth.values());
  }

  @Test
  void theBrainPasses42Decibels() {
    Grid slice = Grid.read(SharedData.data("mri/t1_coronal_slice.npy")).map(value -> 255 * value);
    Picture brain = Picture.of(slice);
    double[] rows = Grid.read(SharedData.beside("reference/mri-rows.csv")).values();
    Grid mask = Sampling.rows(256, 256, Arrays.stream(rows).mapToInt(row -> (int) row).toArray());
    for (int seed = 1; seed <= 3; seed++) {
      Grid kSpace = Measurement.fourier(mask).measure(slice).withNoise(1, seed);
      Mri mri = Mri.totalVariation();
      assertThat(brain.psnr(Picture.of(mri.zeroFilled(kSpace, mask))))
          .isCloseTo(29.1, within(0.05));
      assertThat(brain.psnr(mri.sigma(1).run(kSpace, mask).picture())).isBetween(42.1, 43.0);
      // The slice has noise of its own, so the estimate of σ is about 2.
      assertThat(brain.psnr(mri.run(kSpace, mask).picture())).isBetween(41.5, 43.0);
    }
  }

  @Test
  void theFormulasOfThePhantomAreTheLimitOfTheOperators() {
    for (int size : new int[] {63, 256}) {
      Phantom head = Phantom.sheppLogan(size);
      Grid low = Grid.of(size, size, (x, y) -> (x + 3) % size < 7 && (y + 3) % size < 7 ? 1 : 0);
      Grid exact = Measurement.pixels(low).measure(head.kSpace());
      assertThat(error(Measurement.fourier(low).measure(head), exact))
          .isBetween(0.0, 30.0 / size / size);
      double[] angles = {0, 20, 90, 135};
      assertThat(error(Measurement.radon(size, angles).measure(head), head.sinogram(angles)))
          .isBetween(0.0, 5.0 / size);
    }
    assertThat(Arrays.stream(HEAD.grid().values()).summaryStatistics())
        .matches(values -> values.getMin() == 0 && values.getMax() == 255);
  }

  @Test
  void mriNeedsNoSettingsInAnyUnitOrConvention() {
    Grid kSpace = Measurement.pixels(MASK).measure(HEAD.kSpace());
    Reconstruction plain = Mri.totalVariation().run(kSpace);
    assertThat(plain.stopReason()).isEqualTo(StopReason.TOLERANCE);
    assertThat(plain.grid().origin().name()).contains("λ = ", "estimated");
    Picture filled = Picture.of(Mri.totalVariation().zeroFilled(kSpace, MASK));
    assertThat(HEAD.picture().psnr(plain.picture())).isGreaterThan(HEAD.picture().psnr(filled) + 3);
    Grid tiny = Mri.totalVariation().run(kSpace.map(value -> 1e-9 * value)).grid();
    assertThat(error(tiny.map(value -> 1e9 * value), plain.grid())).isBetween(0.0, 1e-9);
    Measurement fourier = Measurement.fourier(MASK);
    Grid centred = fourier.measure(fourier.adjoint(kSpace).uncentred()).centred();
    assertThat(error(Mri.totalVariation().centred().run(centred).grid(), plain.grid()))
        .isBetween(0.0, 1e-9);
    assertThatThrownBy(() -> Mri.totalVariation().run(centred))
        .hasMessageContaining("call centred()");
    assertThatThrownBy(() -> Mri.totalVariation().centred().run(kSpace))
        .hasMessageContaining("leave out centred()");
  }

  @Test
  void fewViewsNeedTotalVariation() {
    double[] angles = Ct.angles(15);
    Grid sinogram = HEAD.sinogram(angles).withNoise(10, 1);
    Reconstruction slice = Ct.totalVariation().run(sinogram, angles);
    assertThat(slice.stopReason()).isEqualTo(StopReason.TOLERANCE);
    assertThat(Arrays.stream(slice.values()).min().orElseThrow()).isZero();
    assertThat(error(slice.grid(), HEAD.grid()))
        .isBetween(0.0, error(Ct.filteredBackProjection(sinogram, angles), HEAD.grid()) / 2);
    assertThat(Ct.totalVariation().lambda(7).run(sinogram, angles).grid().origin().name())
        .contains("(λ = 7.00)");
  }

  @Test
  void aWrongGeometryOrUnitGetsAWarning() {
    Grid disc =
        Grid.of(48, 48, (x, y) -> Math.max(0, 200 - Math.pow(Math.hypot(x - 15, y - 24), 2) * 2));
    Grid sinogram = Measurement.radon(48, Ct.angles(12)).measure(disc);
    double[] fullTurn = Arrays.stream(Ct.angles(12)).map(angle -> 2 * angle).toArray();
    Ct ct = Ct.totalVariation();
    assertThat(Warned.by(() -> ct.run(sinogram, Ct.angles(12)).picture())).isEmpty();
    assertThat(Warned.by(() -> ct.run(sinogram, fullTurn))).contains("check the angles");
    assertThat(
            Warned.by(() -> ct.run(sinogram.map(value -> value / 1000), Ct.angles(12)).picture()))
        .contains("white at 255");
  }

  @Test
  void aMaskHasItsShareAndItsCentre() {
    for (Grid mask : new Grid[] {MASK, Sampling.randomLines(50, 40, 0.3, 1)}) {
      assertThat(Arrays.stream(mask.values()).average().orElseThrow())
          .isCloseTo(0.3, within(0.001));
      assertThat(mask.rows()[0][0] + mask.rows()[1][0]).isEqualTo(2);
    }
    assertThat(Sampling.radial(5, 5, 2).centred().rows())
        .isDeepEqualTo(Grid.of(5, 5, (x, y) -> x == 2 || y == 2 ? 1 : 0).rows());
    assertThat(Sampling.variableDensity(64, 64, 0.3, 2).values()).isNotEqualTo(MASK.values());
  }

  @Test
  void badInputIsNamed() {
    Mri mri = Mri.totalVariation();
    assertThatThrownBy(() -> mri.run(HEAD)).hasMessageContaining("complex");
    assertThatThrownBy(() -> mri.run(HEAD.kSpace(), MASK.map(value -> 0)))
        .hasMessageContaining("the mask is empty");
    assertThatThrownBy(() -> mri.run(HEAD.kSpace(), Sampling.radial(32, 32, 9)))
        .hasMessageContaining("do not fit");
    assertThatThrownBy(() -> mri.run(HEAD.kSpace(), MASK.centred()))
        .hasMessageContaining("frequency 0");
    assertThatThrownBy(() -> Sampling.randomLines(8, 8, 0.01, 1)).hasMessageContaining("empty");
    Grid sinogram = HEAD.sinogram(Ct.angles(10));
    assertThatThrownBy(() -> Ct.totalVariation().run(sinogram, Ct.angles(64)))
        .hasMessageContaining("transposed");
    double[] radians = Arrays.stream(Ct.angles(10)).map(Math::toRadians).toArray();
    assertThat(Warned.by(() -> Ct.filteredBackProjection(sinogram, radians))).contains("radians");
    assertThatThrownBy(() -> Kernels.of(Grid.of(new double[] {0.333, 0.333, -0.6666})))
        .hasMessageContaining("sums to 0");
    assertThatThrownBy(() -> Kernels.of(Kernels.gaussian(1).map(value -> 255 - 1500 * value)))
        .hasMessageContaining("dark on white");
    assertThatThrownBy(() -> Kernels.read("gauss:wide")).hasMessageContaining("wide");
  }
}
