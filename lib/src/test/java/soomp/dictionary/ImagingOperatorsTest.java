package soomp.dictionary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import soomp.datasets.Synthetic;
import soomp.imaging.Ct;
import soomp.imaging.Sampling;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.picture.Picture;

/** test_inverse.py holds their values against NumPy, SciPy and scikit-image. */
class ImagingOperatorsTest extends OperatorContract {
  private static final Grid KERNEL = random(Shape.of(3, 2), 1);
  private static final Measurement BLUR = Measurement.convolution(6, 5, KERNEL, Border.PERIODIC);
  private static final Measurement FOURIER = Measurement.fourier(Picture.randomMask(6, 5, 0.5, 1));
  private static final Measurement GRADIENT = Measurement.gradient(6, 5);
  private static final Measurement WINDOW = Measurement.crop(Shape.of(6, 5), 1, 2, 4, 2);

  @Override
  Stream<Measurement> operators() {
    Stream<Measurement> convolutions =
        Stream.of(Border.values())
            .flatMap(
                border ->
                    Stream.of(
                        Measurement.convolution(7, 6, KERNEL, border),
                        Measurement.convolution(1, 4, Grid.of(1, 3, (x, y) -> y - 0.5), border),
                        Measurement.convolution(9, new double[] {1, -2, 4, 3}, border)));
    return Stream.concat(
        convolutions,
        Stream.of(
            FOURIER,
            FOURIER.taking(Shape.of(6, 5)),
            Measurement.fourier(Sampling.radial(7, 7, 3)),
            Measurement.fourier(Grid.of(new double[] {1, 0, 1, 1})),
            Measurement.radon(8, Ct.angles(6)),
            Measurement.radon(7, 0, 33, 90, 180, -200),
            Measurement.stft(21, 8),
            GRADIENT,
            GRADIENT.taking(new Shape(6, 5, 3, false)),
            GRADIENT.taking(new Shape(6, 5, 1, true)),
            Measurement.gradient(7, 1),
            Measurement.gradient(1, 7),
            Measurement.pixels(Picture.randomMask(6, 5, 0.5, 1)),
            Measurement.downsampling(7, 5, 2),
            Measurement.identity(new Shape(2, 3, 2, true)),
            WINDOW.times(BLUR).taking(new Shape(6, 5, 3, false)),
            GRADIENT.times(BLUR).times(-2),
            BLUR.times(BLUR).times(0.5),
            FOURIER.times(BLUR),
            FOURIER.times(GRADIENT.transpose()),
            FOURIER.stack(BLUR),
            FOURIER.stack(GRADIENT),
            BLUR.stack(WINDOW),
            BLUR.stack(Measurement.identity(Shape.of(6, 5))),
            Measurement.gaussian(4, 30, 1).times(BLUR)));
  }

  @Test
  void theAlgebraIsThatOfMatrices() {
    assertThat(matrix(WINDOW.times(BLUR)).isIdentical(matrix(WINDOW).mult(matrix(BLUR)), 1e-12))
        .isTrue();
    assertThat(matrix(BLUR.stack(GRADIENT.times(3)).transpose()))
        .matches(
            it ->
                it.isIdentical(
                    matrix(BLUR).concatRows(matrix(GRADIENT).scale(3)).transpose(), 1e-12));
  }

  @Test
  void aPictureGoesInAndComesOutInColour() {
    Picture colour = Synthetic.picture(6, 5, 1);
    Picture blurred = Picture.of(BLUR.measure(colour));
    assertThat(blurred.origin().title()).contains("synthetic").contains("convolution");
    assertThat(blurred.grid().layer(2).values())
        .containsExactly(BLUR.measure(colour.grid().layer(2)).values(), within(1e-4));
    assertThat(Measurement.gaussian(4, 30, 1).measure(colour.grey()).shape().size()).isEqualTo(4);
  }

  @Test
  void theStftIsATightFrameThatFindsATone() {
    Grid tone = Grid.of(500, 1, (i, y) -> Math.cos(2 * Math.PI * 5 * i / 64));
    Measurement stft = Measurement.stft(500, 64);
    Grid spectra = stft.measure(tone);
    assertThat(Vectors.norm(spectra.values()))
        .isCloseTo(Vectors.norm(tone.values()), within(1e-11));
    assertThat(stft.adjoint(spectra).values()).containsExactly(tone.values(), within(1e-12));
    double[][] sizes = spectra.magnitude().rows();
    assertThat(new double[] {sizes[3][10], 2 * sizes[4][10], sizes[5][10]})
        .containsExactly(new double[] {0, sizes[5][10], Math.sqrt(16.0 / 3)}, within(1e-12));
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> BLUR.measure(random(Shape.of(5, 6), 1)))
        .hasMessage("the shapes do not fit: convolution takes 6 × 5 values, not 5 × 6 values");
    assertThatThrownBy(() -> BLUR.times(WINDOW)).hasMessageContaining("crop gives 4 × 2");
    assertThatThrownBy(() -> BLUR.times(Wavelet.haar().dictionary(5, 6)))
        .hasMessageContaining("do not fit");
    assertThatThrownBy(() -> BLUR.stack(WINDOW.transpose())).hasMessageContaining("do not fit");
    assertThatThrownBy(() -> FOURIER.measure(Synthetic.picture(6, 5, 1)))
        .hasMessageContaining("in 3 layers");
    assertThatThrownBy(() -> Measurement.fourier(Grid.of(4, 4, (x, y) -> 0)))
        .hasMessageContaining("the mask is empty");
    assertThatThrownBy(() -> Measurement.pixels(KERNEL)).hasMessageContaining("more values");
    assertThatThrownBy(() -> Measurement.convolution(2, 9, KERNEL, Border.ZERO))
        .hasMessageContaining("does not fit into 2 × 9");
    assertThatThrownBy(() -> Measurement.ofOperator(BLUR.takes(), BLUR::measure, BLUR::measure))
        .hasMessageContaining("not the adjoint");
    assertThatThrownBy(() -> Measurement.ofOperator(BLUR.takes(), WINDOW::measure, y -> y))
        .hasMessageContaining("adjoint must return 6 × 5 values, not 4 × 2");
    assertThatThrownBy(() -> Measurement.gradient(1 << 16, 1 << 16)).hasMessageContaining("1 to");
    assertThatThrownBy(() -> Measurement.radon(8, Double.NaN)).hasMessageContaining("NaN");
  }
}
