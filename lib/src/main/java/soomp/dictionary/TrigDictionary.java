package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.signal.Limits;

/**
 * Cosines and sines of the angle π(2i + 1)n / 2M. With X the Fourier transform of v padded to 2M
 * samples, the cosines' correlations are the real part of X(n) exp(−iπn / 2M) and the sines' are
 * minus its imaginary part, so one real FFT gives them all.
 */
final class TrigDictionary extends Dictionary {
  private final int each;
  private final int cosines;
  private final boolean hasSines;

  /** cos(πj / 2M) over one period, j = 0 … 4M − 1. */
  private final double[] wave;

  private final double[] scales;
  private final DoubleFFT_1D fft;

  TrigDictionary(int length, int each, boolean hasCosines, boolean hasSines) {
    super(name(hasCosines, hasSines), length, size(length, each, hasCosines && hasSines));
    this.each = each;
    this.cosines = hasCosines ? each : 0;
    this.hasSines = hasSines;
    wave = new double[4 * each];
    for (int j = 0; j < each; j++) {
      double value = StrictMath.cos(Math.PI * j / (2 * each));
      wave[j] = value;
      wave[2 * each - j] = -value;
      wave[2 * each + j] = -value;
      wave[(4 * each - j) % wave.length] = value;
    }
    scales = new double[size()];
    Arrays.setAll(scales, index -> 1 / Math.sqrt(energy(index)));
    fft = new DoubleFFT_1D(2L * each);
  }

  private static String name(boolean hasCosines, boolean hasSines) {
    return hasCosines && hasSines ? "cosine ∪ sine" : hasCosines ? "cosine" : "sine";
  }

  private static int size(int length, int each, boolean both) {
    long size = both ? 2L * each : each;
    requireShape(length, size);
    require(each >= length, "%s samples need at least as many frequencies, not %s", length, each);
    Limits.requireMemory(128.0 * each, "a dictionary of " + size + " atoms");
    return (int) size;
  }

  /** Σ cos² and Σ sin² in closed form: N/2 ± sin(2Nθ) / 4 sin θ, with θ = πn / M. */
  private double energy(int index) {
    int n = frequency(index);
    if (n == 0 || n == each) {
      return length();
    }
    double excess = sin((int) (4L * length() * n % wave.length)) / (4 * sin(2 * n));
    return length() / 2.0 + (index < cosines ? excess : -excess);
  }

  @Override
  public Correlator correlator() {
    double[] spectrum = new double[2 * each];
    return (vector, out) -> {
      System.arraycopy(vector, 0, spectrum, 0, length());
      Arrays.fill(spectrum, length(), spectrum.length, 0);
      fft.realForward(spectrum);
      twiddle(spectrum, out);
    };
  }

  /** JTransforms packs X(0) and X(M), which are real, into the first two entries. */
  private void twiddle(double[] spectrum, double[] out) {
    if (cosines > 0) {
      out[0] = scales[0] * spectrum[0];
    }
    for (int n = 1; n < each; n++) {
      double cos = wave[n];
      double sin = wave[3 * each + n];
      double re = spectrum[2 * n];
      double im = spectrum[2 * n + 1];
      if (cosines > 0) {
        out[n] = scales[n] * (re * cos + im * sin);
      }
      if (hasSines) {
        out[cosines + n - 1] = scales[cosines + n - 1] * (re * sin - im * cos);
      }
    }
    if (hasSines) {
      out[size() - 1] = scales[size() - 1] * spectrum[1];
    }
  }

  @Override
  void write(int index, double[] out) {
    int n = frequency(index);
    int mod = wave.length;
    // A sine is a cosine three quarters of a period ahead.
    int phase = (index < cosines ? n : n + 3 * each) % mod;
    double scale = scales[index];
    for (int i = 0; i < out.length; i++) {
      out[i] = scale * wave[phase];
      phase += 2 * n - mod;
      phase += (phase >> 31) & mod;
    }
  }

  @Override
  String labelOf(int index) {
    return (index < cosines ? "cos " : "sin ") + frequency(index);
  }

  private int frequency(int index) {
    return index < cosines ? index : index - cosines + 1;
  }

  private double sin(int j) {
    return wave[(j + 3 * each) % wave.length];
  }
}
