package soomp.dictionary.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Fft2;
import soomp.signal.Limits;
import soomp.signal.Progress;

/** Σₘ dₘ ∗ xₘ: each layer of x in circular convolution with a filter of its own. */
public final class ConvolutionSum extends Operator {
  /** The filters are dealt into so many groups, which threads share if there are so many values. */
  private static final int GROUPS = 4;

  private static final int SHARED = 1 << 16;

  private final Fft2 fft;

  /** The spectrum Dₘ of each filter, divided by the number of pixels. */
  private final double[][] responses;

  /** Σₘ |Dₘ|², the eigenvalues of A Aᵀ: one for each pair of places in a spectrum. */
  private final double[] energies;

  public ConvolutionSum(int width, int height, Grid filters) {
    super(
        "convolutions",
        new Shape(width, height, filters.shape().layers(), false),
        Shape.of(width, height));
    require(
        !filters.shape().complex()
            && filters.shape().width() <= width
            && filters.shape().height() <= height,
        "filters must be real and fit into %s, but they have %s",
        out,
        filters.shape());
    Limits.requireMemory(16.0 * in.size(), "the convolutions of " + in);
    fft = new Fft2(width, height, false);
    responses = new double[in.layers()][];
    Arrays.setAll(responses, m -> Convolution.response(fft, out, filters.layer(m)));
    energies = new double[fft.size() / 2];
    double scale = Math.pow(out.size(), 2);
    for (double[] d : responses) {
      for (int i = 0; i < energies.length; i++) {
        energies[i] += scale * (d[2 * i] * d[2 * i] + d[2 * i + 1] * d[2 * i + 1]);
      }
    }
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    fft.inverse(sum(x), y, 0);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    double[] spectrum = new double[fft.size()];
    fft.forward(y, 0, spectrum);
    spread(spectrum, x);
  }

  /**
   * A Aᵀ is diagonal in the spectrum, so Woodbury's identity needs no equations: x = (b − Aᵀ(A Aᵀ +
   * ρ)⁻¹ A b) / ρ. Source: Wohlberg (2016).
   */
  @Override
  public boolean solveShifted(double rho, double[] b, double[] x) {
    double[] spectrum = sum(b);
    for (int i = 0; i < spectrum.length; i++) {
      spectrum[i] *= -out.size() / (rho * (energies[i / 2] + rho));
    }
    spread(spectrum, x);
    Vectors.addScaled(x, 1 / rho, b);
    return true;
  }

  @Override
  public double norm() {
    return Math.sqrt(Arrays.stream(energies).max().orElseThrow());
  }

  /** Σₘ Dₘ Xₘ, added up in one order on any number of threads. */
  private double[] sum(double[] x) {
    int groups = Math.min(GROUPS, responses.length);
    double[][] sums = new double[groups][];
    inGroups(
        group -> {
          double[] spectrum = new double[fft.size()];
          sums[group] = new double[fft.size()];
          for (int m = group; m < responses.length; m += groups) {
            fft.forward(x, m * out.size(), spectrum);
            addProduct(sums[group], responses[m], 1, spectrum);
          }
        });
    Arrays.stream(sums).skip(1).forEach(part -> Vectors.addScaled(sums[0], 1, part));
    return sums[0];
  }

  /** Layer m becomes the inverse FFT of the conjugate of Dₘ times a spectrum. */
  private void spread(double[] spectrum, double[] x) {
    inGroups(
        group -> {
          double[] product = new double[fft.size()];
          for (int m = group; m < responses.length; m += GROUPS) {
            Arrays.fill(product, 0);
            addProduct(product, responses[m], -1, spectrum);
            fft.inverse(product, x, m * out.size());
          }
        });
  }

  private void inGroups(IntConsumer work) {
    IntStream groups = IntStream.range(0, Math.min(GROUPS, responses.length));
    (in.size() < SHARED ? groups : groups.parallel()).forEach(work);
    Progress.checkInterrupt();
  }

  private static void addProduct(double[] sum, double[] d, double sign, double[] x) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += x[i] * d[i] - sign * x[i + 1] * d[i + 1];
      sum[i + 1] += x[i + 1] * d[i] + sign * x[i] * d[i + 1];
    }
  }
}
