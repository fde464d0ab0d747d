package soomp.restore;

import static soomp.signal.SoompException.require;

import soomp.convex.Penalty;
import soomp.dictionary.Dictionary;
import soomp.linalg.Grid;
import soomp.picture.Picture;
import soomp.pursuit.Pursuit;
import soomp.signal.SoompException;

/**
 * Takes Gaussian noise out of a picture. Immutable.
 *
 * <pre>{@code
 * Picture clean = Denoiser.groups().sigma(25).run(noisy);
 * }</pre>
 *
 * <p>The noise may differ by channel, and may be smeared over neighbours, as a camera's is. How it
 * is spread is measured on the picture, and the patches are whitened to match.
 *
 * <p>The channels of a colour picture share their atoms. A large picture is worked on in tiles, so
 * the time grows with its area, and the memory is little more than two copies. The result does not
 * depend on the threads.
 *
 * <p>Throws a {@link SoompException} for a σ that is negative or above 255, and for a dictionary
 * whose atoms are no square patches.
 */
public final class Denoiser {
  private static final double MOST_SIGMA = 255;

  /** Less than this is far below what a file of 16 bits can hold. */
  private static final double NO_NOISE = 1e-3;

  private final Recipe recipe;

  /** NaN until it is set. */
  private final double sigma;

  private Denoiser(Recipe recipe, double sigma) {
    this.recipe = recipe;
    this.sigma = sigma;
  }

  /**
   * The best method: SOOMP on groups of patches that look alike, and then a Wiener filter in the
   * span of the atoms that each group shares. It also undoes the bias of noise that was clipped at
   * black or white.
   */
  public static Denoiser groups() {
    return new Denoiser(Recipe.groups(), Double.NaN);
  }

  /** The textbook's first method: {@link #over} the 256 cosines for patches of 8 × 8. */
  public static Denoiser cosines() {
    return new Denoiser(Recipe.cosines(), Double.NaN);
  }

  /**
   * The textbook's second method: the same after ten rounds of K-SVD on the noisy picture itself.
   */
  public static Denoiser ksvd() {
    return new Denoiser(Recipe.ksvd(), Double.NaN);
  }

  /**
   * Approximates every patch, less its mean, until 1.15 σ a pixel is left, and averages them.
   * Source: Elad and Aharon (2006).
   */
  public static Denoiser over(Dictionary patches) {
    return new Denoiser(Recipe.over(patches), Double.NaN);
  }

  /**
   * An estimate of σ, the deviation of the noise in a pixel: from the cosines of the flattest
   * patches, where noise is all there is. What may as well be texture is left out.
   *
   * @throws SoompException if the picture has fewer than 16 × 16 pixels
   */
  public static double estimateSigma(Picture noisy) {
    return survey(Pixels.isGrey(noisy, place -> true) ? noisy.grey() : noisy).found().sigma();
  }

  /** Sets the deviation of the noise in a pixel, with white at 255. Without it, it is estimated. */
  public Denoiser sigma(double deviation) {
    require(deviation >= 0 && deviation <= MOST_SIGMA, "sigma must be 0 to 255, not %s", deviation);
    return new Denoiser(recipe, deviation);
  }

  /**
   * Chooses the atoms by this pursuit in place of SOOMP, on its threads. The denoiser gives it a
   * dictionary and a tolerance. For groups or colour it must be simultaneous.
   */
  public Denoiser by(Pursuit pursuit) {
    return new Denoiser(recipe.by(pursuit), sigma);
  }

  /** Shares the work among this many threads. */
  public Denoiser threads(int count) {
    return by(recipe.pursuit().threads(count));
  }

  /**
   * The picture without its noise. Its name tells the σ that was used. If next to nothing changed,
   * the name stays as it was, and a warning tells what to try.
   */
  public Picture run(Picture noisy) {
    return Pixels.asGrey(noisy, place -> true, this::denoised);
  }

  /**
   * This denoiser as the prior of plug-and-play, for measurements whose noise has this deviation.
   * It takes the noise for white, whatever {@link #sigma} is set, and the two parts of a complex
   * picture one by one.
   *
   * @see Penalty#denoiser
   */
  public Penalty prior(double deviation) {
    return Penalty.denoiser(
        deviation,
        (v, s) ->
            v.shape().complex()
                ? Grid.complex(withoutWhite(v.real(), s), withoutWhite(v.imaginary(), s))
                : withoutWhite(v, s));
  }

  String method() {
    return recipe.name();
  }

  /** Nothing was clipped here, and nothing needs to be said. */
  private Picture withoutWhite(Grid values, double deviation) {
    Picture noisy = Picture.of(values);
    Noise noise = Noise.white(noisy.channelCount(), deviation);
    return deviation == 0 ? noisy : without(noise, noisy, false);
  }

  private Picture without(Noise noise, Picture noisy, boolean clipped) {
    return recipe.patches() == null
        ? new GroupRestoration(recipe.pursuit())
            .denoise(noisy, noise, clipped ? new Clipping(noisy, noise)::undo : planes -> planes)
        : new PatchRestoration(recipe).denoise(noisy, noise);
  }

  private Picture denoised(Picture noisy) {
    boolean given = !Double.isNaN(sigma);
    NoiseSurvey survey = given && isTiny(noisy) ? null : survey(noisy);
    double unit = Pixels.unit(Pixels.layer(noisy), place -> true);
    Noise noise =
        survey == null || (given && sigma < NO_NOISE * unit)
            ? Noise.white(noisy.channelCount(), sigma)
            : given ? survey.given(sigma) : survey.found();
    Picture clean = noise.sigma() < NO_NOISE * unit ? noisy : without(noise, noisy, true);
    return Remarks.onDenoising(
        noisy,
        clean,
        recipe.name(),
        noise,
        given,
        survey == null ? Double.NaN : survey.most().sigma());
  }

  private static NoiseSurvey survey(Picture noisy) {
    require(!isTiny(noisy), "%s is too small to estimate its noise: give sigma", noisy);
    return new NoiseSurvey(noisy);
  }

  private static boolean isTiny(Picture picture) {
    return Math.min(picture.width(), picture.height()) < NoiseSurvey.LEAST_SIDE;
  }

  @Override
  public String toString() {
    return "Denoiser by " + recipe.name() + ", σ " + (Double.isNaN(sigma) ? "estimated" : sigma);
  }
}
