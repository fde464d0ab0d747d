package soomp.imaging;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.convex.Reconstruction;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.internal.Warnings;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.StopReason;
import soomp.signal.SoompException;

/**
 * Rebuilds a slice from few views of parallel rays: the x ≥ 0 with the least ½ ‖W(R x − y)‖² + λ
 * TV(x). Immutable.
 *
 * <pre>{@code
 * Picture slice = Ct.totalVariation().run(Grid.read("sinogram.npy"), Ct.angles(30)).picture();
 * }</pre>
 *
 * <p>R is {@link Measurement#radon}: a sinogram has a row for each detector and a column for each
 * angle, in degrees. W is a filter along the detectors that makes the lowest frequencies count
 * less; that costs no quality, and saves most of the steps. The slice has as many pixels a side as
 * there are detectors. Throws a {@link SoompException} if the angles do not fit the sinogram.
 * Source: Sidky and Pan (2008).
 */
public final class Ct {
  /** From there on, the PSNR changes by a few hundredths of a dB. */
  private static final double PRECISION = 0.05;

  /** With the right geometry, the error is below half of this, in units of the roughness. */
  private static final double MOST_MISFIT = 2;

  private final Regularisation settings;

  private Ct(Regularisation settings) {
    this.settings = settings;
  }

  /**
   * By FISTA, with λ = √(views · (σ² + e²)). Here e is the error that sharp edges make in any model
   * with pixels, which is measured on the sinogram.
   */
  public static Ct totalVariation() {
    return new Ct(new Regularisation(Convex.fista().precision(PRECISION)));
  }

  /** So many equal steps from 0° up to, but without, 180°. */
  public static double[] angles(int views) {
    require(views >= 1 && views <= 1 << 20, "there are 1 to 1048576 views, not %s", views);
    return IntStream.range(0, views).mapToDouble(view -> 180.0 * view / views).toArray();
  }

  /**
   * The classical method, as scikit-image's {@code iradon}: each view is sharpened by the ramp
   * filter and smeared back. It needs about as many views as detectors, at equal steps. Source: Kak
   * and Slaney (1988).
   */
  public static Grid filteredBackProjection(Gridded sinogram, double... degrees) {
    check(sinogram.grid(), degrees);
    return BackProjection.filtered(sinogram.grid(), degrees);
  }

  /** Sets the deviation of the noise in the sinogram. Without it, it is estimated. */
  public Ct sigma(double deviation) {
    return new Ct(settings.withSigma(deviation));
  }

  /** Sets λ itself. */
  public Ct lambda(double weight) {
    return new Ct(settings.withLambda(weight));
  }

  /** Solves by this method, with its steps, precision, start, reweighting and further penalties. */
  public Ct by(Convex method) {
    return new Ct(settings.by(method));
  }

  /** From a sinogram whose views lie at these angles. */
  public Reconstruction run(Gridded sinogram, double... degrees) {
    Grid data = sinogram.grid();
    check(data, degrees);
    Measurement filter = equaliser(data.shape());
    Measurement scanner = filter.times(Measurement.radon(data.shape().height(), degrees));
    Grid filtered = filter.measure(data).withOrigin(data.origin());
    Roughness rough = Roughness.of(data);
    Reconstruction slice =
        settings
            .by(settings.method().plus(Penalty.box(0, Double.POSITIVE_INFINITY)))
            .run(
                scanner,
                filtered,
                rough::noise,
                sigma -> Math.sqrt(degrees.length) * Math.hypot(sigma, rough.edges()));
    // A σ or a λ of the user's may smooth on purpose.
    boolean usual = Double.isNaN(settings.lambda()) && !(settings.sigma() > rough.all());
    if (usual && slice.stopReason() == StopReason.TOLERANCE) {
      warnOfMisfit(scanner.measure(slice).map(filtered, (made, seen) -> made - seen), rough);
    }
    return slice;
  }

  @Override
  public String toString() {
    return "CT" + settings;
  }

  private static void check(Grid sinogram, double[] degrees) {
    Grid.Shape shape = sinogram.shape();
    require(
        shape.equals(Grid.Shape.of(shape.width(), shape.height())) && shape.height() >= 8,
        "a sinogram is one layer of real values, with a row for each of 8 or more detectors, unlike %s",
        sinogram);
    require(
        shape.width() == degrees.length,
        "the shapes do not fit: there are %s angles, but the sinogram has %s columns%s",
        degrees.length,
        shape.width(),
        shape.height() == degrees.length ? "; it seems to be transposed" : "");
    Matrices.requireFinite(degrees, "list of angles", 0);
    var range = Arrays.stream(degrees).summaryStatistics();
    if (degrees.length > 2 && range.getMax() - range.getMin() < 7) {
      Warnings.give("all views lie within 7°; if the angles are in radians, give them in degrees");
    }
  }

  /**
   * W. All views see the low frequencies of a slice, which slows a method down in proportion. So up
   * to the frequency at which the views part, views / (π · detectors), W² is a ramp; above, it is
   * 1.
   */
  private static Measurement equaliser(Grid.Shape sinogram) {
    int size = sinogram.height();
    double parting = Math.min(size / 2.0, sinogram.width() / Math.PI);
    DoubleBinaryOperator ramp = (x, k) -> Math.max(1 / Math.PI, Math.min(k, size - k)) / parting;
    Grid response = Grid.of(1, size, ramp).map(value -> Math.sqrt(Math.min(1, value) / size));
    Measurement fourier = Measurement.fourier(response.map(value -> 1));
    Grid kernel = fourier.adjoint(response).real().centred();
    return Measurement.convolution(sinogram.width(), size, kernel, Border.PERIODIC);
  }

  private static void warnOfMisfit(Grid error, Roughness rough) {
    if (Vectors.norm(error.values())
        > MOST_MISFIT * Math.sqrt(error.shape().size()) * rough.all()) {
      Warnings.give(
          "no slice explains this sinogram well: check the angles, that the middle detector is on the axis, and that the values are sums of absorption and not of light");
    }
  }
}
