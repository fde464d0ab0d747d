package soomp.coding;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;
import soomp.signal.SoompException;

/**
 * The orthonormal DCT-II of one length N: B(k) = s(k) Σₙ c(n) cos(π (2n + 1) k / 2N), where s(0) =
 * √(1/N) and every other s(k) = √(2/N).
 *
 * <p>It takes one complex FFT of length N (Makhoul, 1980), whatever the factors of N are.
 *
 * <p>Throws a {@link SoompException} unless the length is 1 to 2²², and each array has that length.
 */
public final class Dct {

  // Making a transform takes longer than using it, so some are kept: at most about 30 MB.
  private static final Map<Integer, Dct> KEPT = new ConcurrentHashMap<>();
  private static final int MOST_KEPT = 64;
  private static final int LONGEST_KEPT = 4096;

  private final int length;
  private final DoubleFFT_1D fourier;
  private final double[] cosines;
  private final double[] sines;

  private Dct(int length) {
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
  public static Dct ofLength(int length) {
    require(length >= 1 && length <= 1 << 22, "a DCT has 1 to 4194304 points, not %s", length);
    if (length > LONGEST_KEPT) {
      return new Dct(length);
    }
    if (KEPT.size() >= MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(length, Dct::new);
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
