package soomp.dictionary.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import soomp.linalg.Grid.Shape;

/**
 * The wavelet transform at every shift, by the algorithm à trous: the taps move apart, and no
 * sample is dropped. Layer 0 is the smooth part, and the details follow from coarse to fine.
 * Source: Nason and Silverman (1995).
 */
public final class Undecimated extends Operator {
  private final FilterBank bank;
  private final int levels;
  private final int details;

  public Undecimated(String name, Shape shape, FilterBank filters, int levels) {
    super(
        name, shape, new Shape(shape.width(), shape.height(), 1 + levels * details(shape), false));
    // Twice as many coefficients, each with half the energy.
    bank = new FilterBank(halved(filters.low()), halved(filters.high()), filters.orthogonal());
    this.levels = levels;
    details = details(shape);
  }

  /** The layers of detail in one level. */
  public static int details(Shape shape) {
    return shape.height() == 1 ? 1 : 3;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    System.arraycopy(x, 0, y, 0, x.length);
    for (int level = 0; level < levels; level++) {
      int first = 1 + (levels - 1 - level) * details;
      pass(y, level, true, 0, first + details / 2, true);
      if (details == 3) {
        pass(y, level, false, 0, first, true);
        pass(y, level, false, first + 1, first + 2, true);
      }
    }
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    double[] layers = scratch.copy(y);
    for (int level = levels - 1; level >= 0; level--) {
      int first = 1 + (levels - 1 - level) * details;
      if (details == 3) {
        pass(layers, level, false, 0, first, false);
        pass(layers, level, false, first + 1, first + 2, false);
      }
      pass(layers, level, true, 0, first + details / 2, false);
    }
    System.arraycopy(layers, 0, x, 0, x.length);
    scratch.give(layers);
  }

  @Override
  public double gain() {
    return bank.orthogonal() ? 1 : Double.NaN;
  }

  /** Splits the rows or columns of a layer into itself and a layer of detail, or merges them. */
  private void pass(double[] values, int level, boolean rows, int layer, int other, boolean split) {
    int length = rows ? in.width() : in.height();
    double[] buffer = new double[bank.reach(length, 1 << level)];
    Consumer<double[][]> action =
        split
            ? lines -> bank.split(lines[0], length, 1, 1 << level, lines[1], 0, buffer)
            : lines -> bank.merge(lines[0], length, 1, 1 << level, lines[1], 0, buffer);
    new Strips(in.width(), rows, length, in.size() / length)
        .change(values, action, layer * in.size(), other * in.size());
  }

  private static double[] halved(double[] taps) {
    return Arrays.stream(taps).map(tap -> tap / Math.sqrt(2)).toArray();
  }
}
