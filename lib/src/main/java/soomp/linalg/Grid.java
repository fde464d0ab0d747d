package soomp.linalg;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.internal.Seeds;
import soomp.internal.Services;
import soomp.internal.files.Disk;
import soomp.internal.files.GridFormats;
import soomp.signal.AtomicOutput;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/**
 * Real or complex numbers in rows, in one layer or more: a signal, a kernel, a mask, k-space or a
 * sinogram. Immutable.
 *
 * <pre>{@code
 * Grid kSpace = Grid.read("scan.npy");
 * kSpace.centred().magnitude().map(Math::log1p).save("look.npy");
 * }</pre>
 *
 * <p>x counts from the left and y from the top; an array is [y][x]. A signal is one row. Throws a
 * {@link SoompException} for a value that is not finite, and for shapes that do not fit.
 */
public final class Grid implements Gridded {
  /**
   * The size of a grid. As one vector, its values go row by row and layer by layer, with all real
   * parts before the imaginary ones.
   */
  public record Shape(int width, int height, int layers, boolean complex) {
    /** Refuses a shape without values, or with more than {@link Limits#GRID_VALUES}. */
    public Shape {
      require(
          Math.min(layers, Math.min(width, height)) >= 1
              && (complex ? 2.0 : 1.0) * width * height * layers <= Limits.GRID_VALUES,
          "a grid has 1 to %s values, not %s × %s in %s layer(s)",
          Limits.GRID_VALUES,
          width,
          height,
          layers);
    }

    /** One layer of real numbers. */
    public static Shape of(int width, int height) {
      return new Shape(width, height, 1, false);
    }

    /** The real numbers in all: a complex one counts as two. */
    public int size() {
      return (complex ? 2 : 1) * layers * width * height;
    }

    @Override
    public String toString() {
      return (height == 1 ? "" + width : width + " × " + height)
          + (complex ? " complex values" : " values")
          + (layers == 1 ? "" : " in " + layers + " layers");
    }
  }

  private final Origin origin;
  private final Shape shape;
  private final double[] values;

  private Grid(Origin origin, Shape shape, double[] values) {
    require(values.length == shape.size(), "%s cannot come from %s numbers", shape, values.length);
    if (!Double.isFinite(Vectors.dot(values, values))) {
      for (int i = 0; i < values.length; i++) {
        if (!Double.isFinite(values[i])) {
          String place = i % shape.width + ", " + i / shape.width % shape.height;
          throw new SoompException("the value at (" + place + ") is " + values[i]);
        }
      }
    }
    this.origin = origin;
    this.shape = shape;
    this.values = values;
  }

  /** These values, in the order that {@link Shape} gives. */
  public static Grid of(Shape shape, double[] values) {
    return new Grid(Origin.named("grid"), shape, values.clone());
  }

  /** A signal, as one row. */
  public static Grid of(double[] signal) {
    return of(Shape.of(signal.length, 1), signal);
  }

  /** These rows. */
  public static Grid of(double[][] rows) {
    return of(Matrices.width(rows), rows.length, (x, y) -> rows[(int) y][(int) x]);
  }

  /** The same for an EJML matrix. */
  public static Grid of(SimpleMatrix rows) {
    return of(Matrices.rows(rows));
  }

  /** The same for an EJML matrix. */
  public static Grid of(DMatrixRMaj rows) {
    return of(SimpleMatrix.wrap(rows));
  }

  /** The values of a formula of x and y, which count from 0. */
  public static Grid of(int width, int height, DoubleBinaryOperator formula) {
    Shape shape = Shape.of(width, height);
    Limits.requireMemory(8.0 * shape.size(), "a grid of " + shape);
    double[] values = new double[shape.size()];
    Arrays.setAll(values, i -> formula.applyAsDouble(i % width, Math.floorDiv(i, width)));
    return new Grid(Origin.named("grid"), shape, values);
  }

  /** Complex numbers from their two parts. */
  public static Grid complex(Gridded real, Gridded imaginary) {
    Grid first = real.grid();
    double[] second = first.alike(imaginary).values;
    require(!first.shape.complex, "both parts must be real");
    double[] both = Arrays.copyOf(first.values, 2 * second.length);
    System.arraycopy(second, 0, both, second.length, second.length);
    return new Grid(first.origin, first.as(true), both);
  }

  /**
   * Reads NumPy's .npy, real or complex, or a table of numbers in a text file such as CSV. The
   * first of three axes counts the layers.
   */
  public static Grid read(Path file) {
    return Services.of(GridFormats.class)
        .read(
            file,
            (origin, sides, complex, values) ->
                new Grid(origin, new Shape(sides[2], sides[1], sides[0], complex), values));
  }

  /** See {@link #read(Path)}. */
  public static Grid read(String file) {
    return read(Disk.path(file));
  }

  /** Writes a .npy file, and returns it. A file that the grid was made from is first set aside. */
  public Path save(Path file) {
    require(Disk.extension(file).equals("npy"), "cannot write %s: its name must end in .npy", file);
    int[] sides = {shape.layers, shape.height, shape.width};
    int[] axes = Arrays.copyOfRange(sides, shape.layers > 1 ? 0 : shape.height > 1 ? 1 : 2, 3);
    AtomicOutput.write(
        file, origin, out -> Services.of(GridFormats.class).npy(axes, shape.complex, values, out));
    return file;
  }

  /** See {@link #save(Path)}. */
  public Path save(String file) {
    return save(Disk.path(file));
  }

  @Override
  public Grid grid() {
    return this;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  /** Where the numbers come from. */
  public Origin origin() {
    return origin;
  }

  /** The same numbers, from another origin. */
  public Grid withOrigin(Origin other) {
    return new Grid(other, shape, values);
  }

  /** A copy of all values, in the order that {@link Shape} gives. */
  public double[] values() {
    return values.clone();
  }

  /** A copy of the rows of a real grid of one layer. */
  public double[][] rows() {
    require(
        !shape.complex && shape.layers == 1,
        "%s have no plain rows: choose real(), magnitude() or layer() first",
        shape);
    double[][] rows = new double[shape.height][];
    Arrays.setAll(rows, y -> Arrays.copyOfRange(values, y * shape.width, (y + 1) * shape.width));
    return rows;
  }

  /** One layer, numbered from 0. */
  public Grid layer(int index) {
    require(index >= 0 && index < shape.layers, "no layer %s in %s", index, shape);
    int pixels = shape.width * shape.height;
    return computed(
        new Shape(shape.width, shape.height, 1, shape.complex),
        i -> values[(i / pixels * shape.layers + index) * pixels + i % pixels]);
  }

  /** The real parts. */
  public Grid real() {
    return ofParts((real, imaginary) -> real);
  }

  /** The imaginary parts. */
  public Grid imaginary() {
    return ofParts((real, imaginary) -> imaginary);
  }

  /** The absolute values. */
  public Grid magnitude() {
    return ofParts(Math::hypot);
  }

  /** A function of each value. It takes the two parts of a complex number one by one. */
  public Grid map(DoubleUnaryOperator function) {
    return computed(shape, i -> function.applyAsDouble(values[i]));
  }

  /** A function of each value, and of that at the same place in a grid of the same shape. */
  public Grid map(Gridded other, DoubleBinaryOperator function) {
    double[] theirs = alike(other).values;
    return computed(shape, i -> function.applyAsDouble(values[i], theirs[i]));
  }

  /** With Gaussian noise of this deviation, in the real and in the imaginary parts. */
  public Grid withNoise(double sigma, long seed) {
    require(
        sigma >= 0 && Double.isFinite(sigma), "sigma must be finite and at least 0, not %s", sigma);
    Random random = Seeds.random(seed);
    return map(value -> value + sigma * random.nextGaussian());
  }

  /** With (0, 0) rolled to the middle, as k-space is shown. It is NumPy's {@code fftshift}. */
  public Grid centred() {
    return rolled((shape.width + 1) / 2, (shape.height + 1) / 2);
  }

  /** Undoes {@link #centred}. It is NumPy's {@code ifftshift}. */
  public Grid uncentred() {
    return rolled(shape.width / 2, shape.height / 2);
  }

  @Override
  public String toString() {
    return origin.title() + ": " + shape;
  }

  private Grid rolled(int left, int top) {
    int width = shape.width;
    int pixels = width * shape.height;
    return computed(
        shape,
        i ->
            values[i - i % pixels + (i / width + top) % shape.height * width + (i + left) % width]);
  }

  private Grid ofParts(DoubleBinaryOperator function) {
    int half = values.length / 2;
    return computed(
        as(false), i -> function.applyAsDouble(values[i], shape.complex ? values[half + i] : 0));
  }

  private Grid computed(Shape other, IntToDoubleFunction value) {
    double[] result = new double[other.size()];
    Arrays.setAll(result, value);
    return new Grid(origin, other, result);
  }

  private Shape as(boolean complex) {
    return new Shape(shape.width, shape.height, shape.layers, complex);
  }

  private Grid alike(Gridded other) {
    require(shape.equals(other.shape()), "the shapes differ: %s, but %s", shape, other.shape());
    return other.grid();
  }
}
