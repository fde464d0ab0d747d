package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.dictionary.internal.Daubechies;
import soomp.dictionary.internal.Decimated;
import soomp.dictionary.internal.FilterBank;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Undecimated;
import soomp.linalg.Grid.Shape;
import soomp.signal.SoompException;

/**
 * A fast wavelet transform, for signals and pictures of any size. Immutable.
 *
 * <pre>{@code
 * Wavelet wavelet = Wavelet.symlet(4).levels(3);
 * Grid coefficients = wavelet.analysis(256, 256).measure(picture);
 * Dictionary atoms = wavelet.dictionary(256, 256);
 * }</pre>
 *
 * <p>The dictionary undoes the analysis. But for CDF 9/7, it is also its transpose. The ends of a
 * line wrap around, as with {@code mode="periodization"} in PyWavelets. Where a line has an odd
 * length, its last sample joins the smooth part as it is, so there are as many coefficients as
 * samples. The smooth part comes first, and then the details from coarse to fine.
 *
 * <p>Throws a {@link SoompException} for an order that is not offered, and for more levels than a
 * size allows. Source: Mallat (1989).
 */
public final class Wavelet {
  private static final int MOST_MOMENTS = 20;

  /**
   * For each order, the zeros that bring the phase near to linear, as the usual tables have them.
   */
  private static final int[] SYMMETRIC_ZEROS = {
    0, 0, 0, 2, 1, 5, 1, 10, 6, 21, 6, 21, 28, 44, 28, 89, 142, 333, 116, 357
  };

  /** Each undecimated level adds three pictures. */
  private static final int USUAL_UNDECIMATED_LEVELS = 3;

  private final String name;
  private final FilterBank analysis;
  private final FilterBank synthesis;
  private final boolean decimated;

  /** 0 until it is set. */
  private final int levels;

  private Wavelet(
      String name, FilterBank analysis, FilterBank synthesis, boolean decimated, int levels) {
    this.name = name;
    this.analysis = analysis;
    this.synthesis = synthesis;
    this.decimated = decimated;
    this.levels = levels;
  }

  /** Sums and differences of neighbours. */
  public static Wavelet haar() {
    return orthogonal("Haar", 1, 0);
  }

  /** The shortest orthogonal wavelet with 1 to 20 vanishing moments. Source: Daubechies (1992). */
  public static Wavelet daubechies(int moments) {
    return orthogonal("Daubechies " + moments, checked(moments), 0);
  }

  /** As short as {@link #daubechies}, and nearly symmetric. */
  public static Wavelet symlet(int moments) {
    return orthogonal("symlet " + moments, moments, SYMMETRIC_ZEROS[checked(moments) - 1]);
  }

  /**
   * The symmetric and nearly orthogonal pair of JPEG 2000, whose atoms are those of {@link Cdf97}.
   */
  public static Wavelet cdf97() {
    double[] low = new double[10];
    double[] dual = new double[10];
    Arrays.setAll(low, k -> k >= 1 && k <= 7 ? Cdf97.LOW[k - 1] / Math.sqrt(2) : 0);
    Arrays.setAll(dual, k -> k <= 8 ? (k % 2 == 0 ? 1 : -1) * Cdf97.HIGH[k] / Math.sqrt(2) : 0);
    return new Wavelet(
        "CDF 9/7",
        new FilterBank(dual, mirror(low), false),
        new FilterBank(low, mirror(dual), false),
        true,
        0);
  }

  /**
   * So many levels. Unless this is set, it goes on while the smooth part is as long as the filters.
   */
  public Wavelet levels(int count) {
    require(count >= 1, "there must be at least 1 level, not %s", count);
    return new Wavelet(name, analysis, synthesis, decimated, count);
  }

  /**
   * With the wavelets at every shift, in a layer for each band, and at most 3 levels unless set.
   * That of an orthogonal wavelet is a tight frame. Source: Coifman and Donoho (1995).
   */
  public Wavelet undecimated() {
    return new Wavelet(name, analysis, synthesis, false, levels);
  }

  /** From a signal to its coefficients. */
  public Measurement analysis(int length) {
    return analysis(length, 1);
  }

  /** From a picture to its coefficients, with the smooth part at the top left or in layer 0. */
  public Measurement analysis(int width, int height) {
    return new Measurement(transform(analysis, Shape.of(width, height)));
  }

  /** The wavelets, as atoms for a signal. */
  public Dictionary dictionary(int length) {
    return dictionary(length, 1);
  }

  /** The wavelets, as atoms for a picture, in the order of {@link #analysis}. */
  public Dictionary dictionary(int width, int height) {
    Shape shape = Shape.of(width, height);
    Operator atoms = transform(synthesis, shape).transpose();
    WaveletAtoms bands = new WaveletAtoms(shape, levels(shape), decimated, synthesis.orthogonal());
    return new OperatorDictionary(toString(), atoms, bands::alike, bands::label);
  }

  @Override
  public String toString() {
    return (decimated ? "" : "undecimated ") + name + " wavelets";
  }

  private Operator transform(FilterBank bank, Shape shape) {
    return decimated
        ? new Decimated(toString(), shape, bank, levels(shape))
        : new Undecimated(toString(), shape, bank, levels(shape));
  }

  private int levels(Shape shape) {
    int side = shape.height() == 1 ? shape.width() : Math.min(shape.width(), shape.height());
    int most = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(side - 1));
    require(levels <= most, "%s allow at most %s level(s), not %s", shape, most, levels);
    int fitting =
        31 - Integer.numberOfLeadingZeros(Math.max(2, side / (analysis.low().length - 1)));
    return levels > 0 ? levels : decimated ? fitting : Math.min(fitting, USUAL_UNDECIMATED_LEVELS);
  }

  private static Wavelet orthogonal(String name, int moments, int zeros) {
    double[] low = Daubechies.lowPass(moments, zeros);
    FilterBank bank = new FilterBank(low, mirror(low), true);
    return new Wavelet(name, bank, bank, true, 0);
  }

  /** The high-pass filter that goes with a low-pass one: gₖ = (−1)ᵏ h₍ₙ₋₁₋ₖ₎. */
  private static double[] mirror(double[] low) {
    double[] high = new double[low.length];
    Arrays.setAll(high, k -> (k % 2 == 0 ? 1 : -1) * low[low.length - 1 - k]);
    return high;
  }

  private static int checked(int moments) {
    require(
        moments >= 1 && moments <= MOST_MOMENTS,
        "a wavelet has 1 to %s vanishing moments, not %s",
        MOST_MOMENTS,
        moments);
    return moments;
  }
}
