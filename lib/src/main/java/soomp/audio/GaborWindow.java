package soomp.audio;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;
import soomp.linalg.Vectors;

/**
 * The Gabor atoms of one length L: g(m) cos(ω m) and g(m) sin(ω m) for |m| &lt; L / 2, where g is a
 * Gaussian of unit norm, and ω = 2π k / L. As g is even, the two are orthogonal. Immutable.
 */
final class GaborWindow {
  /** L / σ. At its ends the window is then 0.2% of its peak, so the formulas of Gaussians hold. */
  private static final double DEVIATIONS = 7;

  final int length;

  /** The samples from one atom to the next. */
  final int hop;

  /** The frequencies, k = 0 … L / 2. */
  final int bins;

  final double sigma;

  /** 1 / ‖g cos‖² and 1 / ‖g sin‖² for each k; 0 where there is no sine. */
  final float[] cosineWeights;

  final float[] sineWeights;

  /** g(m), at m + L / 2. */
  private final double[] bell;

  private final DoubleFFT_1D fft;

  GaborWindow(int length) {
    this.length = length;
    hop = length / 4;
    bins = length / 2 + 1;
    sigma = length / DEVIATIONS;
    bell = new double[length];
    Arrays.setAll(bell, i -> i == 0 ? 0 : gaussian((i - length / 2.0) / sigma));
    Vectors.scale(bell, 1 / Vectors.norm(bell));
    fft = Fourier.ofLength(length);
    cosineWeights = new float[bins];
    sineWeights = new float[bins];
    for (int k = 0; k < bins; k++) {
      // Σ g² cos(2 ω m), which is 0 but near the lowest and the highest frequency.
      double excess = gaussian(Math.sqrt(2) * sigma * frequency(Math.min(k, bins - 1 - k)));
      cosineWeights[k] = (float) (2 / (1 + excess));
      sineWeights[k] = excess < 1 ? (float) (2 / (1 - excess)) : 0;
    }
  }

  static double gaussian(double x) {
    return Math.exp(-x * x / 2);
  }

  /** ω, in radians a sample. */
  double frequency(int bin) {
    return 2 * Math.PI * bin / length;
  }

  /**
   * c(k) = Σ f(centre + m) g(m) exp(−i ω m), with the real part at 2k and the imaginary part after
   * it. The array has L + 2 places.
   */
  void analyse(double[] signal, int centre, double[] spectrum) {
    int start = centre - length / 2;
    Arrays.fill(spectrum, 0);
    // The FFT counts from the centre, so the two halves change places.
    for (int i = Math.max(0, -start); i < Math.min(length, signal.length - start); i++) {
      spectrum[i ^ length / 2] = bell[i] * signal[start + i];
    }
    fft.realForward(spectrum);
    spectrum[length] = spectrum[1];
    spectrum[1] = 0;
  }

  /** Adds factor · Σ g(m) Re(a(k) exp(i ω m)) to a signal. It uses the spectrum a up. */
  void addTo(double[] signal, int centre, double factor, double[] spectrum) {
    int start = centre - length / 2;
    // The other frequencies count twice in the FFT, for their mirror images.
    spectrum[0] *= 2;
    spectrum[1] = 2 * spectrum[length];
    fft.realInverse(spectrum, false);
    for (int i = Math.max(0, -start); i < Math.min(length, signal.length - start); i++) {
      signal[start + i] += factor * bell[i] * spectrum[i ^ length / 2];
    }
  }
}
