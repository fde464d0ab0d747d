package soomp.linalg;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;

/**
 * The unit vectors of N samples along cos(π(2i + 1)n / 2M) for n = 0 … M − 1, and then along
 * sin(π(2i + 1)n / 2M) for n = 1 … M, with M ≥ N. It serves {@code Dictionary.cosineSine}, which
 * checks its arguments.
 *
 * <p>One FFT of length M gives a vector's inner products with all 2M of them: the samples go in as
 * complex pairs, padded with zeros. JTransforms does it for any M; a power of two takes a faster
 * way, which skips the zeros and runs on vectors.
 */
public final class Sinusoids {
  static final ScalarOrVector<Butterflies> PASSES =
      new ScalarOrVector<>(new Butterflies(), exercise());

  private final int length;
  private final int each;

  /** cos(πj / 2M) over one period, j = 0 … 4M − 1. */
  private final double[] wave;

  /** The cosine and sine of πn / 2M for even samples, and of 3πn / 2M for odd, over √(2N). */
  private final double[][] turns;

  private final double[] scales;
  private final @Nullable RadixFour radixFour;
  private final @Nullable DoubleFFT_1D general;
  private @Nullable DoubleFFT_1D synthesis;

  /** {@code each} cosines and as many sines, of {@code length} samples. */
  public Sinusoids(int length, int each) {
    this.length = length;
    this.each = each;
    wave = new double[4 * each];
    for (int j = 0; j < each; j++) {
      double value = StrictMath.cos(Math.PI * j / (2 * each));
      wave[j] = value;
      wave[2 * each - j] = -value;
      wave[2 * each + j] = -value;
      wave[(4 * each - j) % wave.length] = value;
    }
    double root = Math.sqrt(2.0 * length);
    turns = new double[4][each / 2 + 1];
    for (int n = 0; n <= each / 2; n++) {
      turns[0][n] = wave[n] / root;
      turns[1][n] = sin(n) / root;
      turns[2][n] = wave[3 * n] / root;
      turns[3][n] = sin(3 * n) / root;
    }
    scales = new double[2 * each];
    Arrays.setAll(scales, index -> 1 / Math.sqrt(energy(index)));
    radixFour = RadixFour.fits(each) ? new RadixFour((length + 1) / 2, wave) : null;
    general = radixFour == null ? Fourier.ofLength(each) : null;
  }

  /** Writes vector number {@code index}, from 0 to 2M − 1, over an array of N samples. */
  public void write(int index, double[] out) {
    int n = frequency(index);
    int period = wave.length;
    int phase = firstPhase(index);
    double scale = scales[index];
    for (int i = 0; i < out.length; i++) {
      out[i] = scale * wave[phase];
      phase += 2 * n;
      if (phase >= period) {
        phase -= period;
      }
    }
  }

  /** Σ coefficients[i] · vector(indices[i]), by one FFT of length 2M. */
  public double[] sum(int[] indices, double[] coefficients) {
    double[] spectrum = new double[4 * each];
    for (int i = 0; i < indices.length; i++) {
      int n = frequency(indices[i]);
      int phase = firstPhase(indices[i]);
      double amplitude = coefficients[i] * scales[indices[i]];
      spectrum[2 * n] += amplitude * wave[phase];
      spectrum[2 * n + 1] += amplitude * sin(phase);
    }
    synthesis().complexInverse(spectrum, false);
    double[] sum = new double[length];
    Arrays.setAll(sum, i -> spectrum[2 * i]);
    return sum;
  }

  /** The place of sample 0 in the wave. A sine is a cosine three quarters of a period ahead. */
  private int firstPhase(int index) {
    return (frequency(index) + (index < each ? 0 : 3 * each)) % wave.length;
  }

  /** Made when it is first needed, as greedy pursuits never need it. */
  private synchronized DoubleFFT_1D synthesis() {
    if (synthesis == null) {
      synthesis = Fourier.ofLength(2 * each);
    }
    return synthesis;
  }

  /** The n of vector number {@code index}. */
  public int frequency(int index) {
    return index < each ? index : index - each + 1;
  }

  /** Takes N samples to their 2M inner products. It keeps scratch space, so use one a thread. */
  public BiConsumer<double[], double[]> products() {
    return products(() -> PASSES.forWork(100L * each));
  }

  BiConsumer<double[], double[]> products(Supplier<Butterflies> twins) {
    double[] pairs = new double[length + length % 2];
    double[] re = new double[each];
    double[] im = new double[each];
    BiConsumer<Butterflies, double[]> fourier = fourier(re, im);
    return (vector, out) -> {
      System.arraycopy(vector, 0, pairs, 0, length);
      Butterflies passes = twins.get();
      fourier.accept(passes, pairs);
      passes.untangle(re, im, turns, out, 1);
      correctNorms(out);
      out[0] = scales[0] * (re[0] + im[0]);
      out[2 * each - 1] = scales[2 * each - 1] * (re[0] - im[0]);
    };
  }

  /** The turns assume an energy of N / 2, which is exact for M = N and for the paper's M = 2N. */
  private void correctNorms(double[] out) {
    if (2 * length % each != 0) {
      double usual = Math.sqrt(length / 2.0);
      for (int i = 0; i < scales.length; i++) {
        out[i] *= usual * scales[i];
      }
    }
  }

  private BiConsumer<Butterflies, double[]> fourier(double[] re, double[] im) {
    RadixFour fast = radixFour;
    if (fast != null) {
      double[][] work = new double[2][each];
      return (passes, pairs) -> fast.transform(passes, pairs, work, re, im);
    }
    DoubleFFT_1D fft = Objects.requireNonNull(general);
    double[] padded = new double[2 * each];
    return (passes, pairs) -> {
      System.arraycopy(pairs, 0, padded, 0, pairs.length);
      Arrays.fill(padded, pairs.length, padded.length, 0);
      fft.complexForward(padded);
      for (int n = 0; n < each; n++) {
        re[n] = padded[2 * n];
        im[n] = padded[2 * n + 1];
      }
    };
  }

  private static Consumer<Butterflies> exercise() {
    // Its first stage wraps around, so that both branches are taken.
    Sinusoids small = new Sinusoids(128, 128);
    double[] vector = new double[128];
    double[] out = new double[256];
    return passes -> small.products(() -> passes).accept(vector, out);
  }

  /** Σ cos² and Σ sin² in closed form: N/2 ± sin(2Nθ) / 4 sin θ, with θ = πn / M. */
  private double energy(int index) {
    int n = frequency(index);
    if (n == 0 || n == each) {
      return length;
    }
    double excess = sin((int) (4L * length * n % wave.length)) / (4 * sin(2 * n));
    return length / 2.0 + (index < each ? excess : -excess);
  }

  private double sin(int j) {
    return wave[(j + 3 * each) % wave.length];
  }
}
