package soomp.restore;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Fft2;
import soomp.picture.Picture;
import soomp.signal.Progress;

/**
 * Deblurs one tile. The unknown is a scene that is larger than the tile, as the blur reaches past
 * its borders. Only the tile is measured, so the convolution may wrap around, and the FFT still
 * serves.
 *
 * <p>Sources: Almeida and Figueiredo (2013) for the borders; Zhang and others (2022) for
 * plug-and-play by half-quadratic splitting, with a falling σ.
 */
final class Deconvolution {
  static final int ROUNDS = 6;

  /**
   * The noise s of the first and the last round, in levels of 8 bits, if σ is one level. They grow
   * with the cube root of σ. These and c did best on seven photos, at σ from 0.5 to 8.
   */
  private static final double FIRST_NOISE = 19;

  private static final double LAST_NOISE = 3.2;

  /** c. The first line of a round then lets in at most s / 2√c of noise, at any frequency. */
  private static final double TRUST = 0.3;

  /** From there on, the PSNR changes by a few hundredths of a dB. */
  private static final double PRECISION = 0.05;

  private static final int MOST_STEPS = 300;

  /** So many levels beyond black or white are more than noise leaves. */
  private static final double RINGING = 20;

  private static final double SATURATED = 0.1;

  /** 0 and 255, or infinite if the range of the whole picture goes beyond. */
  private final double black;

  private final double white;
  private final Measurement window;
  private final Measurement camera;
  private final Grid blurred;
  private Grid scene;

  Deconvolution(Picture tile, Grid kernel, DoubleSummaryStatistics range) {
    int left = kernel.shape().width() / 2 + 1;
    int top = kernel.shape().height() / 2 + 1;
    int width = Fft2.fastLength(tile.width() + 2 * left);
    int height = Fft2.fastLength(tile.height() + 2 * top);
    Shape whole = new Shape(width, height, tile.channelCount(), false);
    window = Measurement.crop(whole, left, top, tile.width(), tile.height());
    camera = window.times(Measurement.convolution(width, height, kernel, Border.PERIODIC));
    blurred = tile.grid();
    black = range.getMin() < 0 ? Double.NEGATIVE_INFINITY : 0;
    white = range.getMax() > 255 ? Double.POSITIVE_INFINITY : 255;
    // The first scene repeats the pixels at the edge.
    double[] values = new double[whole.size()];
    Arrays.setAll(
        values,
        i ->
            tile.value(
                i / (width * height),
                Math.max(0, Math.min(tile.width() - 1, i % width - left)),
                Math.max(0, Math.min(tile.height() - 1, i / width % height - top))));
    scene = Grid.of(whole, values);
  }

  /** x ← the least ½ ‖A x − y‖² + λ TV(x). */
  void totalVariation(double lambda) {
    scene = method(Penalty.totalVariation(lambda)).startingFrom(scene).run(blurred).grid();
  }

  /**
   * Each round pulls the scene z back to the data, and takes out the noise s that this lets in:
   *
   * <pre>
   * x ← the least ½ ‖A x − y‖² + ½ μ ‖x − z‖², with μ = c (σ / s)²
   * z ← denoise(x, s)
   * </pre>
   *
   * @param unit a level of 8 bits, in the scale of this picture
   */
  void plugAndPlay(Denoiser denoiser, double sigma, double unit, Progress progress) {
    Penalty prior = denoiser.prior(sigma);
    double first = FIRST_NOISE * unit * Math.cbrt(sigma / unit);
    for (int round = 0; round < ROUNDS; round++) {
      double noise = first * Math.pow(LAST_NOISE / FIRST_NOISE, round / (ROUNDS - 1.0));
      double step = Math.pow(noise / sigma, 2);
      Convex ridge = method(Penalty.elasticNet(0, TRUST / step));
      Grid change = ridge.startingFrom(scene.map(value -> 0)).run(residual()).grid();
      scene = visible(prior.prox(scene.map(change, Double::sum), step));
      progress.advance();
    }
  }

  /** The part of the scene that the tile shows. */
  double[][][] result() {
    return Picture.of(window.measure(visible(scene))).channels();
  }

  /** The RMS of y − A x, which is about σ if the kernel and σ are right. */
  double misfit() {
    return Vectors.norm(residual().values()) / Math.sqrt(blurred.shape().size());
  }

  /**
   * The share of the result that is well beyond black or white, as a wrong kernel makes it. In a
   * picture with much black or white of its own, such as print, every edge overshoots, so more is
   * allowed.
   */
  double ringing(double unit) {
    double margin = RINGING * unit;
    boolean print = shareBeyond(blurred, -margin / 4) > SATURATED;
    return shareBeyond(window.measure(scene), print ? 5 * margin : margin);
  }

  private double shareBeyond(Grid grid, double margin) {
    return Arrays.stream(grid.values())
        .map(value -> value < black - margin || value > white + margin ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private Grid visible(Grid grid) {
    return grid.map(value -> Math.max(black, Math.min(white, value)));
  }

  private Grid residual() {
    return blurred.map(camera.measure(scene), (seen, made) -> seen - made);
  }

  private Convex method(Penalty penalty) {
    return Convex.admm().measuredBy(camera).plus(penalty).precision(PRECISION).steps(MOST_STEPS);
  }
}
