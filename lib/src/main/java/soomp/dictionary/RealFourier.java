package soomp.dictionary;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;

/**
 * The orthonormal basis of a constant and of cos(2πki/N) and sin(2πki/N) for k = 1, 2, …, in that
 * order.
 */
final class RealFourier {
  private final int length;
  private final DoubleFFT_1D fft;

  RealFourier(int length) {
    this.length = length;
    fft = Fourier.ofLength(length);
  }

  double[] forward(double[] signal) {
    double[] spectrum = new double[2 * length];
    for (int i = 0; i < length; i++) {
      spectrum[2 * i] = signal[i];
    }
    fft.complexForward(spectrum);
    return IntStream.range(0, length).mapToDouble(j -> scale(j) * spectrum[place(j)]).toArray();
  }

  double[] inverse(double[] coefficients) {
    double[] spectrum = new double[2 * length];
    for (int j = 0; j < length; j++) {
      spectrum[place(j)] = scale(j) * coefficients[j];
    }
    fft.complexInverse(spectrum, false);
    return IntStream.range(0, length).mapToDouble(i -> spectrum[2 * i]).toArray();
  }

  /** The constant has no imaginary part, so that place is skipped. */
  private static int place(int j) {
    return j == 0 ? 0 : j + 1;
  }

  private double scale(int j) {
    boolean withoutSine = j == 0 || (j + 1 == length && length % 2 == 0);
    return Math.sqrt((withoutSine ? 1.0 : 2.0) / length);
  }
}
