package soomp.restore;

import static soomp.signal.SoompException.require;

import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import soomp.imaging.Kernels;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.picture.Picture;
import soomp.pursuit.internal.Signals;
import soomp.signal.SoompException;

/**
 * Takes a known blur out of a picture, grey or in colour. Immutable.
 *
 * <pre>{@code
 * Picture sharp = Deblurrer.groups().sigma(2).run(blurred, Kernels.gaussian(1.6));
 * }</pre>
 *
 * <p>The blur may reach past the borders, as in a real photo. A large picture is worked on in
 * tiles, so the time grows with its area, and the memory is little more than two copies.
 *
 * <p>Throws a {@link SoompException} for a σ that is negative or above 255, and for a kernel that
 * sums to 0 or is larger than the picture.
 */
public final class Deblurrer {
  /** Less noise than this many levels is never assumed: rounding to 8 bits makes 0.29. */
  private static final double LEAST_NOISE = 0.3;

  /** λ over σ to the power 1.5, in levels of 8 bits, as it came out best on photos. */
  private static final double WEIGHT = 0.065;

  /** Null for total variation alone. */
  private final @Nullable Denoiser prior;

  // NaN until they are set.
  private final double sigma;
  private final double lambda;

  private Deblurrer(@Nullable Denoiser prior, double sigma, double lambda) {
    this.prior = prior;
    this.sigma = sigma;
    this.lambda = lambda;
  }

  /**
   * The best method: total variation, and from there plug-and-play {@link #with} {@link
   * Denoiser#groups}, in which SOOMP codes groups of patches.
   */
  public static Deblurrer groups() {
    return with(Denoiser.groups());
  }

  /** The quick method: the x with the least ½ ‖k ∗ x − y‖² + λ TV(x), by ADMM. */
  public static Deblurrer totalVariation() {
    return new Deblurrer(null, Double.NaN, Double.NaN);
  }

  /** Plug-and-play with this denoiser, on its threads. */
  public static Deblurrer with(Denoiser prior) {
    return new Deblurrer(prior, Double.NaN, Double.NaN);
  }

  /** Sets the deviation of the noise in a pixel, with white at 255. Without it, it is estimated. */
  public Deblurrer sigma(double deviation) {
    require(deviation >= 0 && deviation <= 255, "sigma must be 0 to 255, not %s", deviation);
    return new Deblurrer(prior, deviation, lambda);
  }

  /** Sets the λ of total variation. Without it, it follows from σ. */
  public Deblurrer lambda(double weight) {
    Signals.requireMagnitude(weight, "lambda");
    return new Deblurrer(prior, sigma, weight);
  }

  /**
   * The picture without the blur of this kernel, which may have any scale. Its name tells the σ
   * that was used. A warning tells if the kernel does not seem to fit the picture.
   */
  public Picture run(Picture blurred, Gridded kernel) {
    Grid weights = Kernels.of(kernel);
    require(
        weights.shape().width() <= blurred.width() && weights.shape().height() <= blurred.height(),
        "the shapes do not fit: the kernel has %s, which is more than %s",
        weights.shape(),
        blurred);
    return Pixels.asGrey(blurred, place -> true, picture -> deblurred(picture, weights));
  }

  @Override
  public String toString() {
    return "Deblurrer by " + name() + ", σ " + (Double.isNaN(sigma) ? "estimated" : sigma);
  }

  private Picture deblurred(Picture blurred, Grid kernel) {
    double unit = Pixels.unit(Pixels.layer(blurred), place -> true);
    double found = Double.isNaN(sigma) ? Denoiser.estimateSigma(blurred) : sigma;
    double noise = Math.max(found, LEAST_NOISE * unit);
    // The colours share one norm, which so has the root of 3 times the noise.
    double usual = WEIGHT * noise * Math.sqrt(noise / unit * blurred.channelCount());
    int reach = Math.max(kernel.shape().width(), kernel.shape().height());
    DoubleSummaryStatistics range = Pixels.values(blurred).summaryStatistics();
    DoubleSummaryStatistics ringing = new DoubleSummaryStatistics();
    DoubleSummaryStatistics misfits = new DoubleSummaryStatistics();
    Picture sharp =
        Tile.restore(
            "Deblurring",
            blurred,
            prior == null ? 1 : 1 + Deconvolution.ROUNDS,
            Math.max(Tile.MARGIN, 2 * reach),
            (tile, soFar, progress) -> {
              Deconvolution work =
                  new Deconvolution(Picture.of("", tile.cut(blurred)), kernel, range);
              work.totalVariation(Double.isNaN(lambda) ? usual : lambda);
              misfits.accept(work.misfit() / noise);
              ringing.accept(work.ringing(unit));
              progress.advance();
              if (prior != null) {
                work.plugAndPlay(prior, noise, unit, progress);
              }
              return work.result();
            });
    String how =
        "by %s (σ = %s%s%s)"
            .formatted(
                name(),
                Remarks.brief(found),
                Double.isNaN(sigma) ? ", estimated" : "",
                Double.isNaN(lambda) ? "" : ", λ = " + Remarks.brief(lambda));
    return Remarks.onDeblurring(
        blurred.withOrigin(blurred.origin().from(kernel.origin().files())),
        sharp,
        how,
        Double.isNaN(lambda) ? misfits.getAverage() : 1,
        ringing.getAverage());
  }

  private String name() {
    return prior == null ? "total variation" : prior.method();
  }
}
