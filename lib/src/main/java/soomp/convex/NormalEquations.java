package soomp.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Fft2;
import soomp.signal.Progress;

/**
 * (AᵀA + Σ ρᵢ LᵢᵀLᵢ) x = b, by FFT or a formula where that is exact, and else by conjugate
 * gradients.
 */
final class NormalEquations {
  /** From the last x, a rough solution will do: its error shrinks as ADMM settles. */
  private static final double ROUGH = 0.3;

  private static final int MOST_STEPS = 50;

  /** An eigenvalue below this share of the largest is rounding error, and x has nothing there. */
  private static final double UNSEEN = 1e-14;

  private final List<Operator> operators = new ArrayList<>();
  private final List<Split> splits;
  private final Scratch scratch;
  private final Shape shape;
  private final @Nullable Fft2 fft;

  /** The weights for which the inverse eigenvalues were found. */
  private double[] weights = {};

  /** Those of each LᵀL, and the inverses of their weighted sum, if the FFT serves. */
  private final List<double[]> eigenvalues = new ArrayList<>();

  private final double[] inverses;

  /** Without A if the data term has a split of its own. */
  NormalEquations(@Nullable Operator measurement, List<Split> splits, Scratch scratch) {
    this.splits = splits;
    this.scratch = scratch;
    splits.forEach(split -> operators.add(split.operator));
    if (measurement != null) {
      operators.add(measurement);
    }
    shape = operators.get(0).in;
    // With multiples of the identity alone, one step of conjugate gradients is exact and quicker.
    boolean circular =
        operators.stream().allMatch(operator -> operator.gram() != null)
            && operators.stream().anyMatch(operator -> Double.isNaN(operator.gain()))
            && (shape.layers() == 1 || !shape.complex());
    fft = circular ? new Fft2(shape.width(), shape.height(), shape.complex()) : null;
    inverses = new double[fft == null ? 0 : fft.columns * shape.height()];
    for (Operator operator : circular ? operators : List.<Operator>of()) {
      double[] own = new double[inverses.length];
      Arrays.setAll(own, Objects.requireNonNull(operator.gram()));
      eigenvalues.add(own);
    }
  }

  /** Starts from x, and uses b up. */
  void solve(double[] b, double[] x) {
    double[] now = new double[operators.size()];
    Arrays.setAll(now, i -> i < splits.size() ? splits.get(i).rho : 1);
    if (fft != null && !Arrays.equals(now, weights)) {
      invertEigenvalues(now);
    }
    weights = now;
    // It is NaN unless each LᵀL is a multiple of the identity.
    double shift = splits.stream().mapToDouble(it -> it.rho * it.operator.gain()).sum();
    if (fft != null) {
      divide(fft, b, x);
    } else if (!(shift > 0
        && operators.size() > splits.size()
        && operators.get(splits.size()).solveShifted(shift, b, x))) {
      conjugateGradients(b, x);
    }
  }

  private void divide(Fft2 fourier, double[] b, double[] x) {
    double[] spectrum = scratch.take(fourier.size());
    int height = shape.height();
    for (int start = 0;
        start < shape.layers() * shape.width() * height;
        start += shape.width() * height) {
      fourier.forward(b, start, spectrum);
      for (int column = 0; column < fourier.columns; column++) {
        for (int row = 0, at = fourier.place(column, 0); row < height; row++, at += 2) {
          spectrum[at] *= inverses[column * height + row];
          spectrum[at + 1] *= inverses[column * height + row];
        }
      }
      fourier.inverse(spectrum, x, start);
    }
    scratch.give(spectrum);
  }

  private void invertEigenvalues(double[] factors) {
    Arrays.fill(inverses, 0);
    for (int i = 0; i < factors.length; i++) {
      Vectors.addScaled(inverses, factors[i], eigenvalues.get(i));
    }
    double largest = 0;
    for (double sum : inverses) {
      largest = sum > largest ? sum : largest;
    }
    double pixels = (double) shape.width() * shape.height();
    for (int f = 0; f < inverses.length; f++) {
      inverses[f] = inverses[f] > UNSEEN * largest ? 1 / (pixels * inverses[f]) : 0;
    }
  }

  /** Source: Hestenes and Stiefel (1952). */
  private void conjugateGradients(double[] residual, double[] x) {
    double[] direction = scratch.take(x.length);
    double[] product = scratch.take(x.length);
    double floor = 1e-30 * Vectors.dot(residual, residual);
    multiply(x, product);
    Vectors.addScaled(residual, -1, product);
    System.arraycopy(residual, 0, direction, 0, x.length);
    double energy = Vectors.dot(residual, residual);
    double goal = Math.max(floor, ROUGH * ROUGH * energy);
    for (int step = 0; step < MOST_STEPS && energy > goal; step++) {
      multiply(direction, product);
      double length = energy / Vectors.dot(direction, product);
      Vectors.addScaled(x, length, direction);
      Vectors.addScaled(residual, -length, product);
      double before = energy;
      energy = Vectors.dot(residual, residual);
      Vectors.scale(direction, energy / before);
      Vectors.addScaled(direction, 1, residual);
    }
    scratch.give(direction);
    scratch.give(product);
  }

  private void multiply(double[] x, double[] sum) {
    Progress.checkInterrupt();
    Arrays.fill(sum, 0);
    for (int i = 0; i < weights.length; i++) {
      Operator operator = operators.get(i);
      if (!Double.isNaN(operator.gain())) {
        Vectors.addScaled(sum, weights[i] * operator.gain(), x);
        continue;
      }
      double[] image = scratch.take(operator.out.size());
      double[] back = scratch.take(x.length);
      operator.forward(x, image, scratch);
      operator.adjoint(image, back, scratch);
      Vectors.addScaled(sum, weights[i], back);
      scratch.give(image);
      scratch.give(back);
    }
  }
}
