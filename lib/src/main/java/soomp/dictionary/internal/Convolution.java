package soomp.dictionary.internal;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.internal.Fft2;

/**
 * Circular convolution, which the FFT turns into a product: y(p) = Σ k(q) x(p − q). The place q = 0
 * is the middle of the kernel, or just after it.
 */
public final class Convolution extends Operator {
  private final Fft2 fft;

  /** The spectrum of the kernel, divided by the number of pixels. */
  private final double[] response;

  public Convolution(Shape shape, Grid kernel) {
    super("convolution", shape, shape);
    fft = new Fft2(shape.width(), shape.height(), false);
    response = response(fft, shape, kernel);
  }

  static double[] response(Fft2 fft, Shape shape, Grid kernel) {
    double[][] taps = kernel.rows();
    double[] wrapped = new double[shape.size()];
    for (int y = 0; y < taps.length; y++) {
      for (int x = 0; x < taps[y].length; x++) {
        int row = Math.floorMod(y - taps.length / 2, shape.height());
        int column = Math.floorMod(x - taps[y].length / 2, shape.width());
        wrapped[row * shape.width() + column] += taps[y][x] / wrapped.length;
      }
    }
    double[] response = new double[fft.size()];
    fft.forward(wrapped, 0, response);
    return response;
  }

  /**
   * With another border: pad, convolve on a grid so large that nothing wraps around, and crop.
   *
   * @param source from a place and the length of its axis, to the place that stands in for it
   * @param whole whether the result also has the places at which the kernel sticks out
   */
  public static Operator padded(Shape shape, Grid kernel, IntBinaryOperator source, boolean whole) {
    int across = kernel.shape().width();
    int down = kernel.shape().height();
    Operator pad =
        new Gather(
            "", shape, pad(shape.width(), across, source), pad(shape.height(), down, source));
    Operator crop =
        new Gather(
            "", pad.out, kept(shape.width(), across, whole), kept(shape.height(), down, whole));
    return new Composition(
        "convolution", crop, new Composition("", new Convolution(pad.out, kernel), pad));
  }

  private static int[] pad(int length, int taps, IntBinaryOperator source) {
    return IntStream.range(0, Fft2.fastLength(length + taps - 1))
        .map(i -> source.applyAsInt(i - (taps - 1) / 2, length))
        .toArray();
  }

  private static int[] kept(int length, int taps, boolean whole) {
    int before = (taps - 1) / 2;
    return whole
        ? IntStream.range(before, before + length).toArray()
        : IntStream.range(2 * before, before + length - taps / 2).toArray();
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    filter(x, y, 1, scratch);
  }

  /** The kernel turned around, whose spectrum is the complex conjugate. */
  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    filter(y, x, -1, scratch);
  }

  @Override
  public IntToDoubleFunction gram() {
    int height = in.height();
    double pixels = in.size();
    return f -> {
      int at =
          f / height < fft.columns
              ? fft.place(f / height, f % height)
              : fft.place(in.width() - f / height, (height - f % height) % height);
      return pixels * pixels * (response[at] * response[at] + response[at + 1] * response[at + 1]);
    };
  }

  @Override
  boolean isCirculant() {
    return true;
  }

  private void filter(double[] from, double[] to, double sign, Scratch scratch) {
    double[] spectrum = scratch.take(fft.size());
    fft.forward(from, 0, spectrum);
    for (int i = 0; i < spectrum.length; i += 2) {
      double real = spectrum[i];
      double imaginary = spectrum[i + 1];
      spectrum[i] = real * response[i] - sign * imaginary * response[i + 1];
      spectrum[i + 1] = imaginary * response[i] + sign * real * response[i + 1];
    }
    fft.inverse(spectrum, to, 0);
    scratch.give(spectrum);
  }
}
