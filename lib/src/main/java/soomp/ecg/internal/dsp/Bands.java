package soomp.ecg.internal.dsp;

import java.util.Arrays;
import soomp.coding.WaveletTransform;

/** The wavelet transform as the codecs use it. */
public final class Bands {
  public static final int DEPTH_BITS = 4;

  private Bands() {}

  /** The number of levels that leaves one or two smooth values a second. */
  public static int depthFor(double rate) {
    return Math.max(4, Math.min((1 << DEPTH_BITS) - 1, Math.getExponent(rate)));
  }

  /** The samples from one value of a band to the next. */
  public static int stride(int bands, int band) {
    return 1 << (bands - Math.max(1, band));
  }

  /** All bands in one array, from coarse to fine. */
  public static double[] flatTransform(double[] signal, int depth) {
    return Samples.joined(WaveletTransform.forward(signal, depth));
  }

  public static double[] flatInverse(double[] coefficients, int depth) {
    int[] lengths = WaveletTransform.bandLengths(coefficients.length, depth);
    double[][] bands = new double[lengths.length][];
    for (int band = 0, from = 0; band < bands.length; from += lengths[band++]) {
      bands[band] = Arrays.copyOfRange(coefficients, from, from + lengths[band]);
    }
    return WaveletTransform.inverse(bands);
  }
}
