package soomp.picture.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * The values of a picture, as [channel][y][x]. No row is ever changed, so pictures may share rows.
 */
public final class Planes {
  /** The value at each place. */
  @FunctionalInterface
  public interface Formula {
    double value(int channel, int x, int y);
  }

  public final float[][][] colours;
  public final float @Nullable [][] alpha;

  /** Whether the values came from a file of 16 bits. */
  public final boolean deep;

  public Planes(float[][][] colours, float @Nullable [][] alpha, boolean deep) {
    this.colours = colours;
    this.alpha = alpha;
    this.deep = deep;
  }

  public static void requireRoom(int width, int height, int bytesPerPixel, String what) {
    long pixels = (long) width * height;
    require(
        width >= 1 && height >= 1 && pixels <= Limits.PIXELS,
        "%s has %s × %s pixels, but a picture has 1 to %s",
        what,
        width,
        height,
        Limits.PIXELS);
    // Every row is an array of its own, which counts if the picture is very narrow.
    Limits.requireMemory(
        (pixels + 6.0 * height) * bytesPerPixel,
        what + ", of " + width + " × " + height + " pixels,");
  }

  public static float[][][] checked(double[][][] channels) {
    require(
        channels.length == 1 || channels.length == 3,
        "a picture has 1 or 3 channels, not %s",
        channels.length);
    int height = channels[0].length;
    int width = height == 0 ? 0 : channels[0][0].length;
    for (double[][] channel : channels) {
      require(
          channel.length == height && Arrays.stream(channel).allMatch(row -> row.length == width),
          "every channel must have %s rows of %s values",
          height,
          width);
    }
    return tabulate(channels.length, width, height, (c, x, y) -> channels[c][y][x]);
  }

  public static double clip(double value) {
    return Math.max(0, Math.min(255, value));
  }

  public Planes computed(int channels, Formula formula) {
    return new Planes(
        tabulate(channels, colours[0][0].length, colours[0].length, formula), alpha, deep);
  }

  public Planes crop(int x, int y, int width, int height) {
    UnaryOperator<float[][]> cut =
        plane ->
            Arrays.stream(plane, y, y + height)
                .map(row -> Arrays.copyOfRange(row, x, x + width))
                .toArray(float[][]::new);
    return new Planes(
        Arrays.stream(colours).map(cut).toArray(float[][][]::new),
        alpha == null ? null : cut.apply(alpha),
        deep);
  }

  public Planes paste(int x, int y, float[][][] part) {
    float[][][] pasted = Arrays.stream(colours).map(float[][]::clone).toArray(float[][][]::new);
    for (int c = 0; c < part.length; c++) {
      for (int row = 0; row < part[c].length; row++) {
        pasted[c][y + row] = pasted[c][y + row].clone();
        System.arraycopy(part[c][row], 0, pasted[c][y + row], x, part[c][row].length);
      }
    }
    return new Planes(pasted, alpha, deep);
  }

  private static float[][][] tabulate(int channels, int width, int height, Formula formula) {
    requireRoom(width, height, Float.BYTES * channels, "the picture");
    float[][][] planes = new float[channels][height][width];
    for (int c = 0; c < channels; c++) {
      for (int y = 0; y < height; y++) {
        Progress.checkInterrupt();
        for (int x = 0; x < width; x++) {
          planes[c][y][x] = (float) formula.value(c, x, y);
          if (!Float.isFinite(planes[c][y][x])) {
            throw new SoompException(
                "channel "
                    + c
                    + " has "
                    + planes[c][y][x]
                    + " at ("
                    + x
                    + ", "
                    + y
                    + "); a mask marks missing pixels");
          }
        }
      }
    }
    return planes;
  }
}
