package soomp.linalg.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;
import soomp.linalg.Vectors;

/**
 * The frames of a short-time Fourier transform: Hann windows that overlap by three quarters, and
 * reach past both ends. Their squares add up to a constant, so synthesis undoes analysis. White
 * noise of deviation σ gives coefficients of energy σ².
 *
 * <p>A spectrum has the real part of frequency k at 2k, and the imaginary part after it. As
 * JTransforms packs them, the second place of k = 0 holds the highest frequency.
 */
public final class Windows {
  public static final int OVERLAP = 4;

  private final int hop;
  private final double[] window;
  private final DoubleFFT_1D fft;

  public Windows(int frame) {
    hop = frame / OVERLAP;
    fft = Fourier.ofLength(frame);
    window =
        IntStream.range(0, frame)
            .mapToDouble(i -> Math.pow(StrictMath.sin(Math.PI * (i + 0.5) / frame), 2))
            .toArray();
    Vectors.scale(window, 1 / Vectors.norm(window));
  }

  /** The frames that touch a signal of this length. */
  public static int count(int length, int frame) {
    return (length - 1) / (frame / OVERLAP) + OVERLAP;
  }

  /** Writes the spectrum of frame t. */
  public void analyse(double[] signal, int t, double[] spectrum) {
    int start = (t + 1 - OVERLAP) * hop;
    Arrays.fill(spectrum, 0);
    for (int i = Math.max(0, -start); i < Math.min(window.length, signal.length - start); i++) {
      spectrum[i] = window[i] * signal[start + i];
    }
    fft.realForward(spectrum);
  }

  /** Adds the part of frame t to a signal. It uses the spectrum up. */
  public void addTo(double[] signal, int t, double[] spectrum) {
    int start = (t + 1 - OVERLAP) * hop;
    fft.realInverse(spectrum, true);
    for (int i = Math.max(0, -start); i < Math.min(window.length, signal.length - start); i++) {
      signal[start + i] += hop * window[i] * spectrum[i];
    }
  }
}
