package soomp.datasets;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.function.ToDoubleFunction;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.linalg.Matrices;
import soomp.picture.Picture;
import soomp.signal.Origin;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * The head of ten ellipses on which MRI and CT are tried, from 0 to 255. Its k-space and its
 * sinogram come from formulas, not from pixels, so a lesson need not test an operator against
 * itself.
 *
 * <pre>{@code
 * Phantom head = Phantom.sheppLogan(128);
 * Grid sinogram = head.sinogram(Ct.angles(30));
 * }</pre>
 *
 * <p>Throws a {@link SoompException} for a size outside 8 to 4096. Sources: Shepp and Logan (1974),
 * with the stronger contrast of Toft (1996); for the formulas, Kak and Slaney (1988).
 */
public final class Phantom implements Gridded {
  /** In the square from −1 to 1, with y upwards: half axes a and b, turned by so many degrees. */
  private record Ellipse(double density, double a, double b, double x, double y, double degrees) {
    /** The distance from the centre to the tangent that has this normal, times its length. */
    double reach(double u, double v) {
      double cos = StrictMath.cos(Math.toRadians(degrees));
      double sin = StrictMath.sin(Math.toRadians(degrees));
      return Math.hypot(a * (u * cos + v * sin), b * (v * cos - u * sin));
    }
  }

  private static final List<Ellipse> ELLIPSES =
      List.of(
          new Ellipse(1, 0.69, 0.92, 0, 0, 0),
          new Ellipse(-0.8, 0.6624, 0.874, 0, -0.0184, 0),
          new Ellipse(-0.2, 0.11, 0.31, 0.22, 0, -18),
          new Ellipse(-0.2, 0.16, 0.41, -0.22, 0, 18),
          new Ellipse(0.1, 0.21, 0.25, 0, 0.35, 0),
          new Ellipse(0.1, 0.046, 0.046, 0, 0.1, 0),
          new Ellipse(0.1, 0.046, 0.046, 0, -0.1, 0),
          new Ellipse(0.1, 0.046, 0.023, -0.08, -0.605, 0),
          new Ellipse(0.1, 0.023, 0.023, 0, -0.606, 0),
          new Ellipse(0.1, 0.023, 0.046, 0.06, -0.605, 0));

  /** A pixel is the mean of so many exact lines across it. */
  private static final int LINES = 8;

  private static final Origin ORIGIN = Origin.madeUp("Shepp–Logan phantom");

  private final int size;

  /** The pixel at which x and y are 0, and the pixels in one unit of them. */
  private final int middle;

  private final double unit;

  private Phantom(int size) {
    this.size = size;
    middle = size / 2;
    unit = size / 2.0;
  }

  /** With so many pixels a side. */
  public static Phantom sheppLogan(int size) {
    require(size >= 8 && size <= 4096, "a phantom has 8 to 4096 pixels a side, not %s", size);
    return new Phantom(size);
  }

  /** Each pixel is the mean of the phantom over its square. */
  @Override
  public Grid grid() {
    double[][] rows = new double[size][size];
    for (int line = 0; line < size * LINES; line++) {
      double y = (middle + 0.5 - (line + 0.5) / LINES) / unit;
      for (Ellipse ellipse : ELLIPSES) {
        addChord(rows[line / LINES], ellipse, y);
      }
    }
    // The densities cancel inside the dark ellipses, but for rounding.
    return Grid.of(rows).map(value -> Math.rint(value * 1e9) / 1e9 + 0.0).withOrigin(ORIGIN);
  }

  @Override
  public Grid.Shape shape() {
    return Grid.Shape.of(size, size);
  }

  /** {@link #grid} as a picture. */
  public Picture picture() {
    return Picture.of(this);
  }

  /**
   * The Fourier transform of the ellipses, laid out and scaled as {@code Measurement.fourier} has
   * it. An ellipse gives a b J₁(2πr) / r, where r is the frequency, stretched by its axes.
   */
  public Grid kSpace() {
    return Grid.complex(
            Grid.of(size, size, (column, row) -> spectrum(column, row, 0)),
            Grid.of(size, size, (column, row) -> spectrum(column, row, Math.PI / 2)))
        .withOrigin(ORIGIN.then("k-space"));
  }

  /**
   * The integrals along the rays of {@code Measurement.radon}. At the distance s from its centre,
   * an ellipse of reach r has the chord 2 a b √(r² − s²) / r².
   */
  public Grid sinogram(double... degrees) {
    Matrices.requireFinite(degrees, "list of angles", 0);
    return Grid.of(degrees.length, size, (view, detector) -> ray(degrees[(int) view], detector))
        .withOrigin(ORIGIN.then("sinogram"));
  }

  @Override
  public String toString() {
    return ORIGIN.title() + ": " + size + " × " + size;
  }

  /** Adds to each pixel its share of the chord at the height y. */
  private void addChord(double[] row, Ellipse e, double y) {
    double reach = e.reach(0, 1);
    double half = chord(e, reach, y - e.y) / 2;
    double lean = (e.a * e.a - e.b * e.b) * StrictMath.sin(2 * Math.toRadians(e.degrees)) / 2;
    double centre = middle + 0.5 + unit * (e.x + (y - e.y) * lean / (reach * reach));
    double from = centre - unit * half;
    double to = centre + unit * half;
    for (int x = (int) from; x < to; x++) {
      row[x] += 255 * e.density * (Math.min(to, x + 1) - Math.max(from, x)) / LINES;
    }
  }

  private double ray(double degrees, double detector) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    double offset = (detector - middle) / unit;
    return unit * sum(e -> chord(e, e.reach(cos, sin), offset - e.x * cos - e.y * sin));
  }

  /** The real part, or with a lag of π/2 the imaginary part. */
  private double spectrum(double column, double row, double lag) {
    // In cycles over the whole width or height, which is 2 units.
    double across = column < unit ? column : column - size;
    double down = row < unit ? row : row - size;
    double shift = (across + down) * middle / size;
    return unit
        / 2
        * sum(
            e -> {
              double r = e.reach(across / 2, -down / 2);
              double phase = 2 * Math.PI * (shift + (across * e.x - down * e.y) / 2);
              double profile = r == 0 ? Math.PI : bessel(2 * Math.PI * r) / r;
              return e.a * e.b * profile * StrictMath.cos(phase + lag);
            });
  }

  private static double sum(ToDoubleFunction<Ellipse> each) {
    Progress.checkInterrupt();
    return 255 * ELLIPSES.stream().mapToDouble(e -> e.density * each.applyAsDouble(e)).sum();
  }

  private static double chord(Ellipse e, double reach, double distance) {
    double square = reach * reach;
    return 2 * e.a * e.b * Math.sqrt(Math.max(0, square - distance * distance)) / square;
  }

  /** J₁(x): by Bessel's integral, or far out by Hankel's expansion. */
  private static double bessel(double x) {
    if (x < 20) {
      double sum = 0;
      for (int i = 0; i < 24; i++) {
        double angle = Math.PI * (i + 0.5) / 24;
        sum += Math.cos(angle - x * Math.sin(angle));
      }
      return sum / 24;
    }
    double[] parts = new double[2];
    double term = 1;
    for (int k = 0; k < 12; k++) {
      parts[k % 2] += k % 4 < 2 ? term : -term;
      term *= (4 - (2 * k + 1) * (2 * k + 1)) / (8 * x * (k + 1));
    }
    double phase = x - 0.75 * Math.PI;
    return Math.sqrt(2 / (Math.PI * x)) * (parts[0] * Math.cos(phase) - parts[1] * Math.sin(phase));
  }
}
