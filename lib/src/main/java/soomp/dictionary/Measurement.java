package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.internal.Access;
import soomp.dictionary.internal.Algebra;
import soomp.dictionary.internal.ConvolutionSum;
import soomp.dictionary.internal.Functions;
import soomp.dictionary.internal.Gradient;
import soomp.dictionary.internal.Kronecker;
import soomp.dictionary.internal.Mask;
import soomp.dictionary.internal.MaskedFourier;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Radon;
import soomp.dictionary.internal.Scaling;
import soomp.dictionary.internal.ShortTimeFourier;
import soomp.dictionary.internal.Stack;
import soomp.internal.Seeds;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Gridded;
import soomp.linalg.Matrices;
import soomp.linalg.internal.FastDct;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/**
 * A linear measurement y = Φ f, which takes m numbers from a signal or a picture of N. Immutable.
 *
 * <pre>{@code
 * var camera = Measurement.gaussian(64, 256, 1);
 * double[] y = camera.measure(signal);
 * var code = Solvers.cosamp().over(camera.times(basis)).untilAtoms(10).run(y).code(0);
 * double[] recovered = basis.combine(code.dense());
 * }</pre>
 *
 * <p>Measurements multiply, stack and transpose like matrices, but only the random ones store any.
 * One that is made for a grey picture also takes each colour, or both parts of a complex picture. A
 * complex number counts as two real ones, so the transpose is the conjugate transpose. One seed
 * gives one measurement. Source: Candès, Romberg and Tao (2006).
 *
 * <p>Throws a {@link SoompException} for a size beyond the {@link Limits} or the heap, for more
 * samples or frequencies than a signal has, for an empty mask, for shapes that do not fit, and for
 * a vector that is not finite.
 */
public final class Measurement {
  /** Functions that go by way of a picture, which has single precision, pass this. */
  private static final double ADJOINT_TOLERANCE = 1e-7;

  private static final String NO_ADJOINT =
      "the second function is not the adjoint of the first: for random x and y, <A x, y> is %s but <x, A'y> is %s";

  static {
    Access.toOperators(measurement -> ((Measurement) measurement).operator);
  }

  private final Operator operator;

  /** The least norm of a column of Φ that is not 0, as a share of the largest. */
  private final double evenness;

  /** The vertical and the horizontal one, if it is separable. */
  private final List<Measurement> sides;

  Measurement(Operator operator) {
    this(operator, 1, List.of());
  }

  private Measurement(Operator operator, double evenness, List<Measurement> sides) {
    Operators.requireShape(operator.out.size(), operator.in.size());
    this.operator = operator;
    this.evenness = evenness;
    this.sides = sides;
  }

  /** The product with an m × N matrix of your own. */
  public static Measurement of(double[][] matrix) {
    int length = Matrices.width(matrix);
    for (int i = 0; i < matrix.length; i++) {
      Matrices.requireFinite(matrix[i], "row", i);
    }
    Operator product = Operators.dense("matrix", matrix.length, length, (i, n) -> matrix[i][n]);
    return new Measurement(product, Operators.evenness(matrix), List.of());
  }

  /** The same for an EJML matrix. */
  public static Measurement of(SimpleMatrix matrix) {
    return of(Matrices.rows(matrix));
  }

  /** The same for an EJML matrix. */
  public static Measurement of(DMatrixRMaj matrix) {
    return of(SimpleMatrix.wrap(matrix));
  }

  /**
   * Your own measurement of grids of one shape, from the functions f ↦ Φ f and y ↦ Φᵀy. Several
   * threads may call them at once.
   *
   * @throws SoompException if one is not the adjoint of the other: ⟨Φ f, y⟩ = ⟨f, Φᵀy⟩ is tested on
   *     random grids
   */
  public static Measurement ofOperator(
      Shape takes, UnaryOperator<Grid> forward, UnaryOperator<Grid> adjoint) {
    Operators.requireShape(1, takes.size());
    Grid first = forward.apply(Grid.of(takes, new double[takes.size()]));
    require(first != null, "the first function must return a grid, not null");
    Shape gives = first.shape();
    return new Measurement(
        new Functions(
                "operator",
                takes,
                gives,
                Functions.onGrids("first function", takes, gives, forward),
                Functions.onGrids("adjoint", gives, takes, adjoint))
            .tested(ADJOINT_TOLERANCE, NO_ADJOINT));
  }

  /** The grid itself. */
  public static Measurement identity(Shape shape) {
    return new Measurement(Scaling.identity(shape));
  }

  /** Independent normal entries of variance 1/m, so that ‖Φ f‖ is near ‖f‖. */
  public static Measurement gaussian(int count, int length, long seed) {
    Random random = Seeds.random(seed);
    return new Measurement(
        Operators.dense(
            "Gaussian", count, length, (i, n) -> random.nextGaussian() / Math.sqrt(count)));
  }

  /** Independent entries ±1/√m. */
  public static Measurement bernoulli(int count, int length, long seed) {
    Random random = Seeds.random(seed);
    double size = 1 / Math.sqrt(count);
    return new Measurement(
        Operators.dense("Bernoulli", count, length, (i, n) -> random.nextBoolean() ? size : -size));
  }

  /** The samples at these places, numbered from 0. */
  public static Measurement samples(int length, int... places) {
    return new Measurement(Operators.samples(length, places));
  }

  /** m different samples at random places, in the order of time. */
  public static Measurement randomSamples(int count, int length, long seed) {
    Operators.requireShape(count, length);
    require(count <= length, "cannot choose %s of %s", count, length);
    return samples(length, Seeds.choose(count, length, Seeds.random(seed)));
  }

  /** m random rows of the orthonormal DCT-II. */
  public static Measurement partialDct(int count, int length, long seed) {
    Operator rows = randomSamples(count, length, seed).operator;
    FastDct dct = FastDct.ofLength(length);
    return new Measurement(Operators.partial("partial DCT", rows, dct::forward, dct::inverse));
  }

  /** m random rows of the real, orthonormal Fourier transform. Each is a cosine or a sine. */
  public static Measurement partialFourier(int count, int length, long seed) {
    Operator rows = randomSamples(count, length, seed).operator;
    RealFourier fourier = new RealFourier(length);
    return new Measurement(
        Operators.partial("partial Fourier", rows, fourier::forward, fourier::inverse));
  }

  /**
   * The unitary Fourier transform of a complex picture, as NumPy's {@code fft2(f, norm="ortho")},
   * with 0 wherever the mask is 0. Frequency 0 is at the top left of both.
   */
  public static Measurement fourier(Gridded mask) {
    return new Measurement(new MaskedFourier(Mask.of(mask.grid())));
  }

  /**
   * The short-time Fourier transform, with a row for each frequency from 0 to half the rate, and a
   * column for each frame. Hann windows overlap by three quarters. It is a tight frame: it keeps
   * the energy, and its transpose undoes it.
   *
   * @param frame the samples in a window, a multiple of 4
   */
  public static Measurement stft(int length, int frame) {
    require(frame >= 4 && frame % 4 == 0, "a frame has a multiple of 4 samples, not %s", frame);
    Operators.requireShape(4L * (length + (long) frame), length);
    return new Measurement(new ShortTimeFourier(length, frame));
  }

  /**
   * Circular convolution with a kernel, whose middle value belongs to the sample itself.
   *
   * @throws SoompException also unless the kernel has an odd number of values, at most N
   */
  public static Measurement blur(int length, double... kernel) {
    return new Measurement(Operators.blur(length, kernel));
  }

  /** {@link #convolution(int, int, Gridded, Border)} for a signal. */
  public static Measurement convolution(int length, double[] kernel, Border border) {
    return convolution(length, 1, Grid.of(kernel), border);
  }

  /**
   * y(p) = Σ k(q) f(p − q), by FFT. Of n values of the kernel, number n / 2 belongs to the pixel
   * itself, as in {@code scipy.ndimage.convolve}.
   */
  public static Measurement convolution(int width, int height, Gridded kernel, Border border) {
    return new Measurement(Operators.convolution(Shape.of(width, height), kernel.grid(), border));
  }

  /**
   * Σₘ dₘ ∗ xₘ with a periodic border: the filters dₘ are the layers of a grid, and x has a layer
   * for each. For a signal the height is 1.
   */
  public static Measurement convolutions(int width, int height, Gridded filters) {
    return new Measurement(new ConvolutionSum(width, height, filters.grid()));
  }

  /**
   * The sums along parallel rays through a square picture, as scikit-image's {@code radon}. The
   * sinogram has a column for each angle, and a row for each of {@code size} detectors. So only the
   * circle within the square is in every view. At 0° the rays run down the columns.
   */
  public static Measurement radon(int size, double... degrees) {
    require(degrees.length > 0, "there must be at least one angle");
    Matrices.requireFinite(degrees, "list of angles", 0);
    return new Measurement(new Radon(size, degrees));
  }

  /**
   * The differences to the next pixel on the right and to the next below, as two layers. The last
   * ones are 0. With a height of 1, there is only the first layer.
   */
  public static Measurement gradient(int width, int height) {
    return new Measurement(new Gradient(Shape.of(width, height), false));
  }

  /** The picture, with 0 wherever a mask of the <em>known</em> pixels is 0. */
  public static Measurement pixels(Gridded known) {
    return new Measurement(Mask.of(known.grid()));
  }

  /** The rectangle whose top left pixel is (x, y). Its transpose pads with zeros. */
  public static Measurement crop(Shape whole, int x, int y, int width, int height) {
    Shape plane = Shape.of(whole.width(), whole.height());
    return new Measurement(Operators.crop(plane, x, y, width, height)).taking(whole);
  }

  /** Rows and columns 0, factor, 2 · factor, …. It does not blur first. */
  public static Measurement downsampling(int width, int height, int factor) {
    return new Measurement(Operators.downsampling(Shape.of(width, height), factor));
  }

  /**
   * For a picture that is listed row by row: one measurement down its columns, and one along its
   * rows.
   */
  public static Measurement separable(Measurement vertical, Measurement horizontal) {
    Operators.requireShape(
        (long) vertical.count() * horizontal.count(),
        (long) vertical.length() * horizontal.length());
    return new Measurement(
        Kronecker.of(vertical.operator, horizontal.operator), 1, List.of(vertical, horizontal));
  }

  /** y = Φ f. */
  public double[] measure(double[] signal) {
    return operator.forward(checked(signal, length()));
  }

  /** y = Φ f, for a picture or a grid. */
  public Grid measure(Gridded picture) {
    Grid f = picture.grid();
    Measurement fitted = taking(f.shape());
    return Grid.of(fitted.gives(), fitted.operator.forward(f.values()))
        .withOrigin(f.origin().then(name()));
  }

  /** Φᵀy. For samples, that is the signal with 0 in the other places. */
  public double[] adjoint(double[] measured) {
    return operator.adjoint(checked(measured, count()));
  }

  /** Φᵀy, for a picture or a grid. */
  public Grid adjoint(Gridded measured) {
    return transpose().measure(measured);
  }

  /**
   * The dictionary Φ D, to recover from y. Its atoms keep their numbers, and coefficients over it
   * are coefficients over D. An atom that Φ cannot see is zero, and gets no coefficient.
   *
   * <p>No matrix is stored. If a solver needs the norms of the atoms, they take m or M products,
   * whichever is fewer. If Φ and D are both separable, they take next to no time.
   */
  public Dictionary times(Dictionary dictionary) {
    require(
        dictionary.length() == length()
            || (takes().complex() && 2 * dictionary.length() == length()),
        "the measurement takes %s samples, but the atoms have %s",
        takes().complex() ? length() / 2 : length(),
        dictionary.length());
    if (dictionary instanceof SeparableDictionary atoms
        && !sides.isEmpty()
        && sides.get(0).length() == atoms.vertical.length()) {
      return Dictionary.separable(
          sides.get(0).times(atoms.vertical), sides.get(1).times(atoms.horizontal));
    }
    Operator fitted = Algebra.taking(operator, dictionary.operator().out);
    // Atoms come as plain vectors, so a mere change of shape would only cost a copy.
    return new MeasuredDictionary(
        dictionary.length() == length() ? operator : fitted, evenness, dictionary);
  }

  /** Φ Ψ: first the other measurement, and then this one. */
  public Measurement times(Measurement first) {
    return new Measurement(Algebra.product(operator, first.operator));
  }

  /** c Φ. */
  public Measurement times(double factor) {
    require(Double.isFinite(factor), "the factor must be finite, not %s", factor);
    return new Measurement(Algebra.scaled(operator, factor), evenness, List.of());
  }

  /** These values and then the other's: as layers if they are pictures of one size, or in a row. */
  public Measurement stack(Measurement other) {
    return new Measurement(new Stack(operator, Algebra.taking(other.operator, takes())));
  }

  /** Φᵀ. */
  public Measurement transpose() {
    return new Measurement(operator.transpose());
  }

  /**
   * The same for grids of this shape: in colour, complex, real in place of complex, or as a picture
   * in place of one long row. A solver then looks for a grid of that shape.
   */
  public Measurement taking(Shape shape) {
    return new Measurement(Algebra.taking(operator, shape), evenness, List.of());
  }

  /**
   * ‖Φ‖, the most that it stretches a vector. It is exact where a formula is known. Otherwise the
   * power method estimates it, from below.
   */
  public double norm() {
    return operator.norm();
  }

  /** The kind of measurement, such as "Gaussian". */
  public String name() {
    return operator.name;
  }

  /** The shape of f. */
  public Shape takes() {
    return operator.in;
  }

  /** The shape of y. */
  public Shape gives() {
    return operator.out;
  }

  /** m, the real numbers that it gives. */
  public int count() {
    return gives().size();
  }

  /** N, the real numbers that it takes. */
  public int length() {
    return takes().size();
  }

  @Override
  public String toString() {
    return takes().width() == length() && gives().width() == count()
        ? name() + ": " + count() + " measurements of " + length() + " samples"
        : name() + ": from " + takes() + " to " + gives();
  }

  private static double[] checked(double[] vector, int expected) {
    require(vector.length == expected, "expected %s values, not %s", expected, vector.length);
    Matrices.requireFinite(vector, "vector", 0);
    return vector;
  }
}
