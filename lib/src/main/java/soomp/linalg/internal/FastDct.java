package soomp.linalg.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;

/** The orthonormal DCT-II of length N, by one complex FFT of length N (Makhoul, 1980). */
public final class FastDct {

  // Making a transform takes longer than using it, so some are kept: at most about 30 MB.
  private static final Map<Integer, FastDct> KEPT = new ConcurrentHashMap<>();
  private static final int MOST_KEPT = 64;
  private static final int LONGEST_KEPT = 4096;

  private final int length;
  private final DoubleFFT_1D fourier;
  private final double[] cosines;
  private final double[] sines;

  private FastDct(int length) {
    this.length = length;
    fourier = Fourier.ofLength(length);
    cosines = new double[length];
    sines = new double[length];
    for (int k = 0; k < length; k++) {
      double scale = Math.sqrt((k == 0 ? 1.0 : 2.0) / length);
      cosines[k] = scale * StrictMath.cos(Math.PI * k / (2.0 * length));
      sines[k] = scale * StrictMath.sin(Math.PI * k / (2.0 * length));
    }
  }

  /** The transform of this length. */
  public static FastDct ofLength(int length) {
    require(length >= 1 && length <= 1 << 22, "a DCT has 1 to 4194304 points, not %s", length);
    if (length > LONGEST_KEPT) {
      return new FastDct(length);
    }
    if (KEPT.size() >= MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(length, FastDct::new);
  }

  /** The transform of these values. */
  public double[] forward(double[] values) {
    requireLength(values);
    double[] complex = new double[2 * length];
    for (int n = 0; n < length; n++) {
      complex[2 * place(n)] = values[n];
    }
    fourier.complexForward(complex);
    double[] spectrum = new double[length];
    Arrays.setAll(spectrum, k -> complex[2 * k] * cosines[k] + complex[2 * k + 1] * sines[k]);
    return spectrum;
  }

  /** The values that have this transform: the transpose of {@link #forward}. */
  public double[] inverse(double[] spectrum) {
    requireLength(spectrum);
    double[] complex = new double[2 * length];
    for (int k = 0; k < length; k++) {
      complex[2 * k] = spectrum[k] * cosines[k];
      complex[2 * k + 1] = -spectrum[k] * sines[k];
    }
    fourier.complexForward(complex);
    double[] values = new double[length];
    Arrays.setAll(values, n -> complex[2 * place(n)]);
    return values;
  }

  /** Even samples first, then the odd ones backwards. */
  private int place(int n) {
    return n % 2 == 0 ? n / 2 : length - 1 - n / 2;
  }

  private void requireLength(double[] values) {
    require(values.length == length, "expected %s values, not %s", length, values.length);
  }
}
