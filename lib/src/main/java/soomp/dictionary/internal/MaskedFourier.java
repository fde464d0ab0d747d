package soomp.dictionary.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import soomp.linalg.Grid.Shape;
import soomp.linalg.internal.Fft2;

/** The unitary Fourier transform of a complex picture, with 0 where a mask drops a frequency. */
public final class MaskedFourier extends Operator {
  private final Fft2 fft;

  /** 1 / √pixels where a frequency is kept, and else 0. */
  private final double[] factors;

  public MaskedFourier(Mask mask) {
    super("Fourier", complex(mask.in), complex(mask.in));
    fft = new Fft2(in.width(), in.height(), true);
    double[] all = new double[mask.in.size()];
    Arrays.fill(all, 1 / Math.sqrt(all.length));
    factors = mask.forward(all);
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    double[] spectrum = scratch.take(fft.size());
    fft.forward(x, 0, spectrum);
    for (int row = 0, i = 0; row < in.height(); row++) {
      for (int column = 0; column < in.width(); column++, i++) {
        y[i] = factors[i] * spectrum[fft.place(column, row)];
        y[factors.length + i] = factors[i] * spectrum[fft.place(column, row) + 1];
      }
    }
    scratch.give(spectrum);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    double[] spectrum = scratch.take(fft.size());
    for (int row = 0, i = 0; row < in.height(); row++) {
      for (int column = 0; column < in.width(); column++, i++) {
        spectrum[fft.place(column, row)] = factors[i] * y[i];
        spectrum[fft.place(column, row) + 1] = factors[i] * y[factors.length + i];
      }
    }
    fft.inverse(spectrum, x, 0);
    scratch.give(spectrum);
  }

  @Override
  public IntToDoubleFunction gram() {
    return f -> Math.signum(factors[f % in.height() * in.width() + f / in.height()]);
  }

  private static Shape complex(Shape shape) {
    return new Shape(shape.width(), shape.height(), 1, true);
  }
}
