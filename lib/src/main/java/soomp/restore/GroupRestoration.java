package soomp.restore;

import static soomp.signal.SoompException.require;

import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import soomp.picture.Picture;
import soomp.pursuit.Pursuit;

/** The passes that restore a picture by groups of patches that look alike. */
final class GroupRestoration {
  /** The second pass matches patches on the pilot, with this share of what it lost put back. */
  private static final double DETAIL = 0.3;

  /**
   * The side of the patches in each round of inpainting: large ones bridge holes, and small ones
   * add detail.
   */
  private static final int[] SIDES = {10, 10, 8, 10, 6, 8, 6, 8, 6, 6};

  /** σ falls from the first to the last value over those rounds. */
  private static final double FIRST_SIGMA = 32;

  private static final double LAST_SIGMA = 2;

  /**
   * A round moves a missing pixel only part of the way, so each but the last is carried this much
   * further.
   */
  private static final double OVERSHOOT = 1.8;

  // The side of a patch, the patches in a group, and how many pixels away they are looked for.
  private static final int PILOT_SIDE = 8;
  private static final int PILOT_PATCHES = 16;
  private static final int PILOT_REACH = 14;
  private static final int WIENER_SIDE = 6;
  private static final int WIENER_PATCHES = 32;
  private static final int WIENER_REACH = 18;
  private static final int FILLING_PATCHES = 16;
  private static final int FILLING_REACH = 12;

  private final Pursuit pursuit;

  GroupRestoration(Pursuit pursuit) {
    require(
        pursuit.isSimultaneous(),
        "the patches of a group share their atoms, but %s takes one signal",
        pursuit.name());
    this.pursuit = pursuit;
  }

  /** The last step turns what the passes have found into the result. */
  Picture denoise(Picture picture, Noise noise, UnaryOperator<double[][][]> finish) {
    GroupPass first = new GroupPass(PILOT_SIDE, PILOT_PATCHES, PILOT_REACH, pursuit.threads());
    GroupPass second = new GroupPass(WIENER_SIDE, WIENER_PATCHES, WIENER_REACH, pursuit.threads());
    return Tile.restore(
        "Denoising",
        picture,
        2,
        (tile, soFar, progress) -> {
          double[][][] noisy = noise.fromRgb(tile.cut(picture));
          double[][][] pilot = threshold(first, noisy, noise, corners -> true);
          progress.advance();
          return finish.apply(noise.toRgb(wiener(second, noisy, pilot, noise)));
        });
  }

  Picture inpaint(Picture damaged, Holes mask) {
    return Tile.restore(
        "Inpainting",
        damaged,
        SIDES.length,
        (tile, soFar, progress) -> {
          double[][][] known = tile.cut(soFar, mask);
          double[][][] guess = SmoothFill.of(known);
          for (int round = 0; round < SIDES.length && Pixels.hasHole(known[0]); round++) {
            GroupPass pass =
                new GroupPass(SIDES[round], FILLING_PATCHES, FILLING_REACH, pursuit.threads());
            double[][] holes = pass.padded(known)[0];
            double sigma =
                mask.unit()
                    * FIRST_SIGMA
                    * StrictMath.pow(LAST_SIGMA / FIRST_SIGMA, round / (SIDES.length - 1.0));
            Noise noise = Noise.white(known.length, sigma);
            double[][][] next =
                noise.toRgb(
                    threshold(
                        pass,
                        noise.fromRgb(guess),
                        noise,
                        corners -> Pixels.hasHole(holes, corners[0], pass.side())));
            double over = round == SIDES.length - 1 ? 1 : OVERSHOOT;
            guess = Pixels.filled(known, Pixels.merge(guess, next, (a, b) -> a + over * (b - a)));
            progress.advance();
          }
          return tile.filled(soFar, mask, guess);
        });
  }

  private double[][][] threshold(
      GroupPass pass, double[][][] noisy, Noise noise, Predicate<int[]> wanted) {
    GroupFilter filter = new GroupFilter(pursuit, pass.side(), noise);
    double[][][] planes = pass.padded(noisy);
    return pass.run(
        noisy,
        (corners, average) -> {
          if (wanted.test(corners)) {
            filter.threshold(planes, corners, average);
          }
        });
  }

  private double[][][] wiener(GroupPass pass, double[][][] noisy, double[][][] pilot, Noise noise) {
    GroupFilter filter = new GroupFilter(pursuit, pass.side(), noise);
    double[][][] planes = pass.padded(noisy);
    double[][][] guess = pass.padded(pilot);
    return pass.run(
        Pixels.merge(pilot, noisy, (smooth, raw) -> smooth + DETAIL * (raw - smooth)),
        (corners, average) -> filter.wiener(planes, guess, corners, average));
  }
}
