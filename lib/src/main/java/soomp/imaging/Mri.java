package soomp.imaging;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import soomp.convex.Convex;
import soomp.convex.Reconstruction;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Gridded;
import soomp.signal.SoompException;

/**
 * Rebuilds a slice from part of its k-space, for one coil and a Cartesian grid: the complex x with
 * the least ½ ‖M F x − y‖² + λ TV(x). Immutable.
 *
 * <pre>{@code
 * Picture slice = Mri.totalVariation().sigma(1).run(Grid.read("k-space.npy")).picture();
 * }</pre>
 *
 * <p>F is the unitary transform of {@link Measurement#fourier}. Throws a {@link SoompException} for
 * an empty mask, for shapes that do not fit, and if frequency 0 is not where it is said to be.
 * Source: Lustig, Donoho and Pauly (2007).
 */
public final class Mri {
  /** λ over σ. From 0.4 to 0.6 is best for a brain and for a photo, with any mask that we tried. */
  private static final double WEIGHT = 0.5;

  /** From there on, the PSNR changes by a few hundredths of a dB. */
  private static final double PRECISION = 1e-3;

  private final Regularisation settings;
  private final boolean centred;

  private Mri(Regularisation settings, boolean centred) {
    this.settings = settings;
    this.centred = centred;
  }

  /** By ADMM, with λ = σ / 2. */
  public static Mri totalVariation() {
    return new Mri(new Regularisation(Convex.admm().precision(PRECISION)), false);
  }

  /** The same, and then once more with less weight on the edges: sharper, in twice the time. */
  public static Mri reweighted() {
    return totalVariation().by(Convex.admm().precision(PRECISION).reweighted(1));
  }

  /**
   * Sets the deviation of the noise in the real and in the imaginary parts. Without it, it is taken
   * from the highest frequencies that were measured, so fine detail makes it too large.
   */
  public Mri sigma(double deviation) {
    return new Mri(settings.withSigma(deviation), centred);
  }

  /** Sets λ itself. */
  public Mri lambda(double weight) {
    return new Mri(settings.withLambda(weight), centred);
  }

  /** Solves by this method, with its steps, precision, start, reweighting and further penalties. */
  public Mri by(Convex method) {
    return new Mri(settings.by(method), centred);
  }

  /**
   * For k-space and a mask with frequency 0 in the middle, and with the middle of the picture as
   * its origin, as BART and most scanners have them.
   */
  public Mri centred() {
    return new Mri(settings, true);
  }

  /** From k-space with 0 wherever nothing was measured. */
  public Reconstruction run(Gridded kSpace) {
    return run(kSpace, kSpace.grid().magnitude().map(Math::signum));
  }

  /** From those values of k-space at which the mask is not 0. */
  public Reconstruction run(Gridded kSpace, Gridded mask) {
    Grid kept = centred ? mask.grid().uncentred() : mask.grid();
    Grid data = measured(kSpace.grid(), kept);
    Measurement scanner = Measurement.fourier(kept);
    double peak = Arrays.stream(scanner.adjoint(data).magnitude().values()).max().orElseThrow();
    return settings.run(
        scanner,
        data,
        () -> noise(data),
        sigma -> WEIGHT * Math.max(sigma, Regularisation.LEAST_NOISE * peak));
  }

  /** The picture that zeros in place of the missing frequencies give, to compare with. */
  public Grid zeroFilled(Gridded kSpace, Gridded mask) {
    Grid kept = centred ? mask.grid().uncentred() : mask.grid();
    Grid data = measured(kSpace.grid(), kept);
    return Measurement.fourier(kept).adjoint(data).withOrigin(data.origin().then("zero-filled"));
  }

  @Override
  public String toString() {
    return "MRI" + settings;
  }

  /** k-space as {@link Measurement#fourier} gives it. */
  private Grid measured(Grid given, Grid mask) {
    Shape shape = given.shape();
    require(
        shape.complex() && shape.layers() == 1,
        "k-space is one layer of complex values, from one coil, unlike %s",
        given);
    Grid data = Measurement.pixels(mask).measure(centred ? given.uncentred() : given);
    // Nearly all of the energy of a slice lies at its low frequencies.
    boolean misplaced = lowEnergy(data.centred()) > 4 * lowEnergy(data);
    require(
        !misplaced,
        centred
            ? "frequency 0 of %s seems to be at the top left: leave out centred()"
            : "frequency 0 of %s seems to be in the middle: call centred()",
        given);
    require(
        mask.layer(0).magnitude().values()[0] > 0
            && lowEnergy(mask.centred()) <= 1.5 * lowEnergy(mask),
        "the mask must measure frequency 0, which tells the brightness, and must have it %s",
        centred ? "in the middle" : "at the top left");
    return (centred ? shifted(data) : data).withOrigin(given.origin());
  }

  /** The spectrum of the same picture, rolled by half its size. */
  private static Grid shifted(Grid spectrum) {
    Shape shape = spectrum.shape();
    Measurement all = Measurement.fourier(Grid.of(shape.width(), shape.height(), (x, y) -> 1));
    Grid moved = all.measure(all.adjoint(spectrum).centred());
    // Where nothing was measured, the rounding errors must go.
    Grid kept = spectrum.magnitude().map(Math::signum);
    return moved.map(Grid.complex(kept, kept), (value, factor) -> value * factor);
  }

  private static double lowEnergy(Grid data) {
    double[] sizes = data.magnitude().values();
    return IntStream.range(0, sizes.length)
        .filter(i -> frequency(data.shape(), i) < 0.5)
        .mapToDouble(i -> sizes[i] * sizes[i])
        .sum();
  }

  /** From the twentieth of the measured values whose frequencies are the highest. */
  private static double noise(Grid data) {
    double[] values = data.values();
    int pixels = values.length / 2;
    int[] measured =
        IntStream.range(0, pixels).filter(i -> values[i] != 0 || values[pixels + i] != 0).toArray();
    return Regularisation.deviation(
        Arrays.stream(measured)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -frequency(data.shape(), i)))
            .limit(Math.max(8, measured.length / 20))
            .flatMapToDouble(i -> DoubleStream.of(values[i], values[pixels + i]))
            .toArray());
  }

  /** 1 at the highest frequency along one axis. */
  private static double frequency(Shape shape, int index) {
    double across = Sampling.frequency(index % shape.width(), shape.width());
    double down = Sampling.frequency(index / shape.width(), shape.height());
    return Math.sqrt(across * across + down * down);
  }
}
