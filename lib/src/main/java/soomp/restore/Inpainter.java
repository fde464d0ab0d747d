package soomp.restore;

import static soomp.signal.SoompException.require;

import java.util.stream.LongStream;
import soomp.dictionary.Dictionary;
import soomp.internal.Warnings;
import soomp.picture.Picture;
import soomp.pursuit.Pursuit;
import soomp.signal.SoompException;

/**
 * Fills the missing pixels of a picture. Immutable.
 *
 * <pre>{@code
 * Picture whole = Inpainter.groups().run(damaged, mask);   // white in the mask is missing
 * }</pre>
 *
 * <p>The known pixels stay exactly as they are. The methods suit scattered pixels, scratches and
 * text. A hole much wider than a patch gets a smooth fill. Colour, tiles and threads are as for a
 * {@link Denoiser}.
 *
 * <p>Throws a {@link SoompException} if the mask has another size or leaves no pixel, and for a
 * dictionary whose atoms are no square patches.
 */
public final class Inpainter {
  private final Recipe recipe;

  private Inpainter(Recipe recipe) {
    this.recipe = recipe;
  }

  /**
   * The best method. It starts from a smooth fill, and takes its error for noise: each round is
   * SOOMP on groups of patches that look alike, with a smaller σ, and puts the known pixels back.
   */
  public static Inpainter groups() {
    return new Inpainter(Recipe.groups());
  }

  /** The textbook's first method: {@link #over} the 256 cosines for patches of 8 × 8. */
  public static Inpainter cosines() {
    return new Inpainter(Recipe.cosines());
  }

  /**
   * The textbook's second method: the same after K-SVD has learned from the picture that the
   * cosines fill.
   */
  public static Inpainter ksvd() {
    return new Inpainter(Recipe.ksvd());
  }

  /**
   * Approximates the known pixels of every patch, lets its atoms fill the others, and averages the
   * patches. Source: Mairal, Elad and Sapiro (2008).
   */
  public static Inpainter over(Dictionary patches) {
    return new Inpainter(Recipe.over(patches));
  }

  /** Chooses the atoms by this pursuit: see {@link Denoiser#by}. */
  public Inpainter by(Pursuit pursuit) {
    return new Inpainter(recipe.by(pursuit));
  }

  /** Shares the work among this many threads. */
  public Inpainter threads(int count) {
    return by(recipe.pursuit().threads(count));
  }

  /** The picture with new values where the mask {@linkplain Picture#marks marks} it. */
  public Picture run(Picture damaged, Picture mask) {
    require(
        mask.width() == damaged.width() && mask.height() == damaged.height(),
        "the mask has %s × %s pixels, but the picture has %s × %s",
        mask.width(),
        mask.height(),
        damaged.width(),
        damaged.height());
    long pixels = (long) mask.width() * mask.height();
    long missing =
        LongStream.range(0, pixels)
            .filter(i -> mask.marks((int) (i % mask.width()), (int) (i / mask.width())))
            .count();
    require(missing < pixels, "the mask is all white, so no pixel is known");
    if (missing == 0) {
      Warnings.give("the mask has no white pixel, so nothing was filled");
      return damaged;
    }
    Picture whole =
        recipe.patches() == null
            ? new GroupRestoration(recipe.pursuit()).inpaint(damaged, mask)
            : new PatchRestoration(recipe).inpaint(damaged, mask);
    return whole.withOrigin(damaged.origin().then("filled by " + recipe.name()));
  }

  @Override
  public String toString() {
    return "Inpainter by " + recipe.name();
  }
}
