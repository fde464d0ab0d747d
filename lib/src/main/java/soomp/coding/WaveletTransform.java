package soomp.coding;

import static soomp.signal.SoompException.require;

import soomp.signal.SoompException;

/**
 * The CDF 9/7 wavelet transform of a signal of any length, by lifting, with mirrored ends. It is
 * scaled to be nearly orthonormal: an error in the coefficients is about that error in the signal.
 *
 * <p>The result is a list of bands: the smooth remainder, then the details from coarse to fine.
 *
 * <p>Throws a {@link SoompException} for a negative depth, and for bands whose lengths do not fit
 * each other.
 */
public final class WaveletTransform {
  // Daubechies and Sweldens (1998): predict, update, predict, update, scale.
  private static final double[] LIFTS = {
    -1.586134342059924, -0.052980118572961, 0.882911075530934, 0.443506852043971
  };
  private static final double SCALE = 1.149604398860241;

  private WaveletTransform() {}

  /** The length of each band, with as many of the levels as the signal is long enough for. */
  public static int[] bandLengths(int length, int levels) {
    require(levels >= 0, "the number of levels cannot be %s", levels);
    int possible = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, length - 1));
    int[] lengths = new int[Math.min(levels, possible) + 1];
    lengths[0] = length;
    for (int band = lengths.length - 1; band > 0; band--) {
      lengths[band] = lengths[0] / 2;
      lengths[0] -= lengths[band];
    }
    return lengths;
  }

  /** The bands of a signal. */
  public static double[][] forward(double[] signal, int levels) {
    double[][] bands = new double[bandLengths(signal.length, levels).length][];
    double[] smooth = bands.length == 1 ? signal.clone() : signal;
    for (int band = bands.length - 1; band > 0; band--) {
      double[] odd = everySecond(smooth, 1);
      smooth = everySecond(smooth, 0);
      for (int step = 0; step < LIFTS.length; step++) {
        lift(smooth, odd, step, LIFTS[step]);
      }
      scale(smooth, SCALE);
      scale(odd, 1 / SCALE);
      bands[band] = odd;
    }
    bands[0] = smooth;
    return bands;
  }

  /** The signal that has these bands. */
  public static double[] inverse(double[][] bands) {
    require(bands.length > 0, "there must be at least one band");
    double[] smooth = bands[0].clone();
    for (int band = 1; band < bands.length; band++) {
      double[] odd = bands[band].clone();
      require(
          odd.length > 0 && (smooth.length == odd.length || smooth.length == odd.length + 1),
          "band %s has %s values, which does not fit the %s before it",
          band,
          odd.length,
          smooth.length);
      scale(smooth, 1 / SCALE);
      scale(odd, SCALE);
      for (int step = LIFTS.length - 1; step >= 0; step--) {
        lift(smooth, odd, step, -LIFTS[step]);
      }
      smooth = interleave(smooth, odd);
    }
    return smooth;
  }

  /** Adds to each odd sample (steps 0, 2) or even sample (1, 3) a share of its two neighbours. */
  private static void lift(double[] even, double[] odd, int step, double weight) {
    double[] target = step % 2 == 0 ? odd : even;
    double[] source = step % 2 == 0 ? even : odd;
    int shift = step % 2;
    int last = source.length - 1;
    int inner = Math.min(target.length, last + shift);
    if (shift == 1) {
      target[0] += weight * (source[0] + source[0]);
    }
    for (int i = shift; i < inner; i++) {
      target[i] += weight * (source[i - shift] + source[i - shift + 1]);
    }
    if (inner < target.length) {
      target[inner] += weight * (source[last] + source[last]);
    }
  }

  private static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  private static double[] everySecond(double[] values, int first) {
    double[] half = new double[(values.length + 1 - first) / 2];
    for (int i = 0; i < half.length; i++) {
      half[i] = values[2 * i + first];
    }
    return half;
  }

  private static double[] interleave(double[] even, double[] odd) {
    double[] all = new double[even.length + odd.length];
    for (int i = 0; i < odd.length; i++) {
      all[2 * i] = even[i];
      all[2 * i + 1] = odd[i];
    }
    all[2 * even.length - 2] = even[even.length - 1];
    return all;
  }
}
