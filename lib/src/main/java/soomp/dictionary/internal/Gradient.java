package soomp.dictionary.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid.Shape;

/**
 * The differences to the next pixel on the right, and to the next below, as two layers. A signal
 * has only the first. The last differences wrap around, or are 0. The adjoint is minus the
 * divergence. It takes all layers itself, as total variation spends its time here.
 */
public final class Gradient extends Operator {
  private final int width;
  private final int pixels;
  private final int directions;

  /** 1 if the last differences wrap around, and else 0. */
  private final double wrap;

  public Gradient(Shape in, boolean periodic) {
    super(
        "gradient",
        in,
        new Shape(in.width(), in.height(), in.layers() * Math.min(2, in.height()), in.complex()));
    width = in.width();
    pixels = width * in.height();
    directions = Math.min(2, in.height());
    wrap = periodic ? 1 : 0;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    for (int start = 0; start < x.length; start += pixels) {
      int right = (directions - 1) * start;
      int below = right + pixels;
      for (int i = start; i < start + pixels - 1; i++) {
        y[right + i] = x[i + 1] - x[i];
      }
      for (int i = start + width - 1; i < start + pixels; i += width) {
        y[right + i] = wrap * (x[i + 1 - width] - x[i]);
      }
      int lastRow = start + pixels - width;
      for (int i = start; i < lastRow; i++) {
        y[below + i] = x[i + width] - x[i];
      }
      for (int i = 0; directions == 2 && i < width; i++) {
        y[below + lastRow + i] = wrap * (x[start + i] - x[lastRow + i]);
      }
    }
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    for (int start = 0; start < x.length; start += pixels) {
      int right = (directions - 1) * start;
      int below = right + pixels;
      int lastRow = start + pixels - width;
      for (int row = start; row <= lastRow; row += width) {
        int last = row + width - 1;
        double before = wrap * y[right + last];
        for (int i = row; i < last; i++) {
          x[i] = before - y[right + i];
          before = y[right + i];
        }
        x[last] = before - wrap * y[right + last];
        if (directions == 2) {
          int above = row == start ? pixels - width : -width;
          double top = row == start ? wrap : 1;
          double bottom = row == lastRow ? wrap : 1;
          for (int i = row; i <= last; i++) {
            x[i] += top * y[below + above + i] - bottom * y[below + i];
          }
        }
      }
    }
  }

  /** A difference multiplies the frequency k of n by a factor of size 2 sin(πk / n). */
  @Override
  public @Nullable IntToDoubleFunction gram() {
    if (wrap == 0) {
      return null;
    }
    double[] along = squaredFactors(width);
    double[] down = squaredFactors(in.height());
    return f -> along[f / down.length] + down[f % down.length];
  }

  @Override
  public double bound() {
    return 2 * Math.sqrt(directions);
  }

  /** The differences that do not wrap around are a selection from all. */
  @Override
  public @Nullable Factors factors() {
    if (wrap == 1) {
      return null;
    }
    IntStream.Builder wrapping = IntStream.builder();
    for (int start = 0; start < out.size(); start += directions * pixels) {
      for (int i = width - 1; i < pixels; i += width) {
        wrapping.add(start + i);
      }
      IntStream.range(start + 2 * pixels - width, start + directions * pixels).forEach(wrapping);
    }
    return new Factors(new Mask(out, wrapping.build().toArray()), new Gradient(in, true));
  }

  private static double[] squaredFactors(int length) {
    double[] squares = new double[length];
    Arrays.setAll(squares, k -> Math.pow(2 * Math.sin(Math.PI * k / length), 2));
    return squares;
  }
}
