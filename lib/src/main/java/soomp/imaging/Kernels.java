package soomp.imaging;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Locale;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.picture.Picture;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/**
 * The kernels of blurs. Each sums to 1, so that a blur keeps the brightness.
 *
 * <p>Throws a {@link SoompException} for a kernel that cannot be one of a blur.
 */
public final class Kernels {
  private static final double WIDEST = 100;

  /** A Gaussian is cut off at so many deviations. */
  private static final double REACH = 4;

  private Kernels() {}

  /** exp(−r² / 2s²), where the deviation s is in pixels. */
  public static Grid gaussian(double deviation) {
    require(
        deviation > 0 && deviation <= WIDEST,
        "the deviation of a blur must be above 0 and at most %.0f pixels, not %s",
        WIDEST,
        deviation);
    int radius = (int) Math.round(REACH * deviation);
    Grid bell =
        Grid.of(
            2 * radius + 1,
            2 * radius + 1,
            (x, y) ->
                StrictMath.exp(-Math.pow(Math.hypot(x - radius, y - radius) / deviation, 2) / 2));
    return of(bell.withOrigin(Origin.named("Gaussian blur of " + deviation)));
  }

  /** From a table of numbers, a .npy file or a picture; or "gauss:1.6" for {@link #gaussian}. */
  public static Grid read(String source) {
    if (source.toLowerCase(Locale.ROOT).startsWith("gauss:")) {
      return gaussian(Text.number(source.substring("gauss:".length()), "the deviation of a blur"));
    }
    boolean picture = Disk.extension(Disk.path(source)).matches("png|jpe?g|tiff?|webp|gif|bmp");
    return of(picture ? Picture.read(source) : Grid.read(source));
  }

  /** Your own weights, or a picture of them, light on black, divided by their sum. */
  public static Grid of(Gridded weights) {
    Grid given = weights.grid();
    require(!given.shape().complex(), "the kernel of a blur is real, unlike %s", given);
    Grid grey = given.layer(0);
    for (int layer = 1; layer < given.shape().layers(); layer++) {
      grey = grey.map(given.layer(layer), Double::sum);
    }
    double[] values = grey.values();
    double sum = Arrays.stream(values).sum();
    // Weights that are written with a few digits cancel only so far.
    require(
        Math.abs(sum) > 1e-3 * Arrays.stream(values).map(Math::abs).sum(),
        "the kernel %s sums to 0, so it is no blur: nothing could tell the brightness",
        given.origin().name());
    double most = Arrays.stream(values).max().orElseThrow();
    double[][] rows = grey.rows();
    boolean lightGround =
        rows.length > 2
            && Arrays.stream(rows[0]).allMatch(value -> value >= 0.9 * most)
            && Arrays.stream(rows)
                .allMatch(row -> Math.min(row[0], row[row.length - 1]) >= 0.9 * most)
            && Arrays.stream(values).anyMatch(value -> value < most / 2);
    require(
        !lightGround,
        "the kernel %s is dark on white: draw it light on black",
        given.origin().name());
    return grey.map(value -> value / sum);
  }
}
