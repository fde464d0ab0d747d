package soomp.picture;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.internal.Seeds;
import soomp.internal.Services;
import soomp.internal.files.Disk;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.picture.internal.Layer;
import soomp.picture.internal.Marks;
import soomp.picture.internal.PictureFormats;
import soomp.picture.internal.Planes;
import soomp.signal.AtomicOutput;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/**
 * A picture: one channel of grey, or three of red, green and blue, from 0 for black to 255 for
 * white. Immutable.
 *
 * <pre>{@code
 * Picture clean = Picture.read("photo.jpg").grey().crop(100, 20, 256, 256);
 * double decibels = clean.psnr(clean.withNoise(25, 1));
 * }</pre>
 *
 * <p>Values are kept in single precision, unrounded and unclipped. A file of 16 bits has the same
 * range, in finer steps. A file's alpha stays with the picture, as its {@link #opacity}. x counts
 * from the left and y from the top; an array is [y][x].
 *
 * <p>Throws a {@link SoompException} for more than {@link Limits#PIXELS} pixels or more than half
 * of the heap, for a value that is not finite, for a place outside the picture, and for two
 * pictures that should be of one size and are not.
 */
public final class Picture implements Gridded {
  /** The weights of red, green and blue in grey, as scikit-image has them. */
  private static final double[] LUMINANCE = {0.2125, 0.7154, 0.0721};

  private final Origin origin;
  private final Planes planes;

  /** Found when the picture is first taken as a mask. */
  private volatile @Nullable Marks marks;

  private Picture(Origin origin, Planes planes) {
    this.origin = origin;
    this.planes = planes;
  }

  /** A picture from one array of grey, or from three of red, green and blue. */
  public static Picture of(String name, double[][]... channels) {
    return new Picture(Origin.named(name), new Planes(Planes.checked(channels), null, false));
  }

  /** The picture of a grid of one layer or three. Complex values show as their magnitudes. */
  public static Picture of(Gridded values) {
    Grid grid = values.shape().complex() ? values.grid().magnitude() : values.grid();
    int layers = grid.shape().layers();
    require(
        layers == 1 || layers == 3,
        "a picture has 1 or 3 layers, unlike %s: choose a layer()",
        grid);
    double[][][] channels = new double[layers][][];
    Arrays.setAll(channels, c -> grid.layer(c).rows());
    return of("", channels).withOrigin(grid.origin());
  }

  /**
   * Reads a PNG, JPEG, TIFF, WebP, GIF or BMP file, turned as its camera says. CMYK, and colours
   * with a profile, become sRGB.
   *
   * @throws SoompException if it is another kind of file, or is damaged
   */
  public static Picture read(Path file) {
    return Services.of(PictureFormats.class).read(file, Picture::new);
  }

  /** See {@link #read(Path)}. */
  public static Picture read(String file) {
    return read(Disk.path(file));
  }

  /**
   * A mask for inpainting: white at this share of the pixels, chosen at random, and black
   * elsewhere.
   */
  public static Picture randomMask(int width, int height, double share, long seed) {
    require(share >= 0 && share <= 1, "the share must be 0 to 1, not %s", share);
    Planes.requireRoom(width, height, 12, "the mask");
    double[][] mask = new double[height][width];
    for (int place :
        Seeds.choose(
            (int) Math.round(share * width * height), width * height, Seeds.random(seed))) {
      mask[place / width][place % width] = 255;
    }
    return of("mask", mask);
  }

  /** Where the picture comes from. */
  public Origin origin() {
    return origin;
  }

  /** The same pixels, from another origin. */
  public Picture withOrigin(Origin other) {
    return new Picture(other, planes);
  }

  /** The pixels in a row. */
  public int width() {
    return planes.colours[0][0].length;
  }

  /** The number of rows. */
  public int height() {
    return planes.colours[0].length;
  }

  /** 1 for grey, 3 for colour. */
  public int channelCount() {
    return planes.colours.length;
  }

  /** One value. */
  public double value(int channel, int x, int y) {
    requirePlace(channel, x, y);
    return planes.colours[channel][y][x];
  }

  /** How much a pixel covers, from 0 for transparent to 255. */
  public double opacity(int x, int y) {
    requirePlace(0, x, y);
    return planes.alpha == null ? 255 : planes.alpha[y][x];
  }

  /** The same colours, with this {@link #opacity}. */
  public Picture withOpacity(double[][] opacity) {
    Picture alpha = of("the opacity", opacity);
    requireSize(alpha);
    return new Picture(origin, new Planes(planes.colours, alpha.planes.colours[0], planes.deep));
  }

  /** A copy of one channel, numbered from 0. */
  public double[][] channel(int index) {
    require(
        index >= 0 && index < channelCount(),
        "no channel %s among %s, numbered from 0",
        index,
        channelCount());
    Limits.requireMemory(8.0 * width() * height(), "a copy of a channel");
    double[][] copy = new double[height()][width()];
    for (int y = 0; y < copy.length; y++) {
      float[] row = planes.colours[index][y];
      Arrays.setAll(copy[y], x -> row[x]);
    }
    return copy;
  }

  /** A copy of all channels. */
  public double[][][] channels() {
    Limits.requireMemory(8.0 * width() * height() * channelCount(), "a copy of the channels");
    return IntStream.range(0, channelCount()).mapToObj(this::channel).toArray(double[][][]::new);
  }

  @Override
  public Grid grid() {
    int pixels = width() * height();
    Limits.requireMemory(16.0 * pixels * channelCount(), "a grid of " + this);
    double[] values = new double[shape().size()];
    Arrays.setAll(values, i -> planes.colours[i / pixels][i % pixels / width()][i % width()]);
    return Grid.of(shape(), values).withOrigin(origin);
  }

  @Override
  public Grid.Shape shape() {
    return new Grid.Shape(width(), height(), channelCount(), false);
  }

  /** The picture in grey: 0.2125 R + 0.7154 G + 0.0721 B. */
  public Picture grey() {
    return channelCount() == 1 ? this : computed(1, (c, x, y) -> luminance(x, y));
  }

  /** The rectangle whose top left pixel is (x, y). */
  public Picture crop(int x, int y, int width, int height) {
    requireInside(x, y, width, height);
    return new Picture(origin, planes.crop(x, y, width, height));
  }

  /** This picture, with other channels over the rectangle whose top left pixel is (x, y). */
  public Picture paste(int x, int y, double[][]... channels) {
    require(
        channels.length == channelCount(), "%s cannot take %s channel(s)", this, channels.length);
    float[][][] part = Planes.checked(channels);
    requireInside(x, y, part[0][0].length, part[0].length);
    return new Picture(origin, planes.paste(x, y, part));
  }

  /**
   * With Gaussian noise of this deviation in each channel, rounded and clipped to 8 bits as in a
   * file.
   */
  public Picture withNoise(double sigma, long seed) {
    require(
        sigma >= 0 && Double.isFinite(sigma), "sigma must be finite and at least 0, not %s", sigma);
    Random random = Seeds.random(seed);
    return computed(
        channelCount(),
        (c, x, y) -> Math.rint(Planes.clip(value(c, x, y) + sigma * random.nextGaussian())));
  }

  /**
   * Whether this picture, taken as a mask, marks a pixel as missing. Marked is what is lighter than
   * the rest, however little, or in colour on white, or painted on a transparent layer, or erased
   * from an opaque one.
   */
  public boolean marks(int x, int y) {
    requirePlace(0, x, y);
    Marks found = marks;
    if (found == null) {
      found = Marks.of(new Layer(width(), height(), channelCount(), this::value, this::opacity));
      marks = found;
    }
    return found.has(y * width() + x);
  }

  /** The picture with white where a mask {@link #marks} it. */
  public Picture erase(Picture mask) {
    requireSize(mask);
    return computed(channelCount(), (c, x, y) -> mask.marks(x, y) ? 255 : value(c, x, y))
        .withOrigin(origin.from(mask.origin.files()));
  }

  /**
   * The peak signal-to-noise ratio in dB, 10 log₁₀(255² / mean squared difference), over all
   * channels.
   */
  public double psnr(Picture other) {
    return Similarity.psnr(planes.colours, comparable(other));
  }

  /**
   * The structural similarity, which is 1 for equal pictures: the mean over all channels and all
   * Gaussian windows of 11 × 11 pixels. Source: Wang, Bovik, Sheikh and Simoncelli (2004).
   */
  public double ssim(Picture other) {
    return Similarity.ssim(planes.colours, comparable(other));
  }

  /** The picture as a PNG file of 8 bits, or of 16 if it was read from a file of more than 8. */
  public byte[] png() {
    return Services.of(PictureFormats.class).png(planes, origin.synthetic());
  }

  /**
   * Writes {@link #png} to a file, and returns that file. A file that the picture was made from is
   * first set aside.
   *
   * @throws SoompException if its name does not end in .png, or it cannot be written
   */
  public Path save(Path file) {
    require(Disk.extension(file).equals("png"), "cannot write %s: a picture goes to .png", file);
    AtomicOutput.write(file, origin, out -> out.write(png()));
    return file;
  }

  /** See {@link #save(Path)}. */
  public Path save(String file) {
    return save(Disk.path(file));
  }

  @Override
  public String toString() {
    return origin.title()
        + ": "
        + width()
        + " × "
        + height()
        + (channelCount() == 1 ? ", grey" : ", colour");
  }

  private double luminance(int x, int y) {
    return channelCount() == 1
        ? value(0, x, y)
        : LUMINANCE[0] * value(0, x, y)
            + LUMINANCE[1] * value(1, x, y)
            + LUMINANCE[2] * value(2, x, y);
  }

  private Picture computed(int channels, Planes.Formula formula) {
    return new Picture(origin, planes.computed(channels, formula));
  }

  private float[][][] comparable(Picture other) {
    requireSize(other);
    require(
        other.channelCount() == channelCount(),
        "cannot compare grey with colour: call grey() first");
    return other.planes.colours;
  }

  private void requirePlace(int channel, int x, int y) {
    if (channel < 0
        || channel >= channelCount()
        || x < 0
        || x >= width()
        || y < 0
        || y >= height()) {
      throw new SoompException("no channel " + channel + " at (" + x + ", " + y + ") in " + this);
    }
  }

  private void requireSize(Picture other) {
    require(
        other.width() == width() && other.height() == height(),
        "the sizes differ: %s, but %s",
        this,
        other);
  }

  private void requireInside(int x, int y, int width, int height) {
    require(
        x >= 0
            && y >= 0
            && width >= 1
            && height >= 1
            && width <= width() - x
            && height <= height() - y,
        "%s × %s pixels at (%s, %s) do not lie inside %s",
        width,
        height,
        x,
        y,
        this);
  }
}
