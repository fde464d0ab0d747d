package soomp.dictionary.internal;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;

/** The values of one operator followed by those of another, on the same input. */
public final class Stack extends Operator {
  private final Operator upper;
  private final Operator lower;

  public Stack(Operator upper, Operator lower) {
    super(upper.name + " above " + lower.name, upper.in, both(upper.out, lower.out));
    this.upper = upper;
    this.lower = lower;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    double[] first = scratch.take(upper.out.size());
    double[] second = scratch.take(lower.out.size());
    upper.forward(x, first, scratch);
    lower.forward(x, second, scratch);
    for (int part = 0; part < parts(); part++) {
      int at = part * y.length / 2;
      int above = first.length / parts();
      int below = second.length / parts();
      System.arraycopy(first, part * above, y, at, above);
      System.arraycopy(second, part * below, y, at + above, below);
    }
    scratch.give(first);
    scratch.give(second);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    double[] first = scratch.take(upper.out.size());
    double[] second = scratch.take(lower.out.size());
    double[] more = scratch.take(x.length);
    for (int part = 0; part < parts(); part++) {
      int at = part * y.length / 2;
      int above = first.length / parts();
      int below = second.length / parts();
      System.arraycopy(y, at, first, part * above, above);
      System.arraycopy(y, at + above, second, part * below, below);
    }
    upper.adjoint(first, x, scratch);
    lower.adjoint(second, more, scratch);
    Vectors.addScaled(x, 1, more);
    scratch.give(first);
    scratch.give(second);
    scratch.give(more);
  }

  @Override
  public double gain() {
    return upper.gain() + lower.gain();
  }

  @Override
  public @Nullable IntToDoubleFunction gram() {
    IntToDoubleFunction first = upper.gram();
    IntToDoubleFunction second = lower.gram();
    return first == null || second == null
        ? null
        : f -> first.applyAsDouble(f) + second.applyAsDouble(f);
  }

  /** Real parts stay before imaginary ones. */
  private int parts() {
    return out.complex() ? 2 : 1;
  }

  /** As layers, if they are pictures of one size; else as one row. */
  private static Shape both(Shape upper, Shape lower) {
    boolean alike =
        upper.height() > 1
            && upper.width() == lower.width()
            && upper.height() == lower.height()
            && upper.complex() == lower.complex();
    return alike
        ? new Shape(upper.width(), upper.height(), upper.layers() + lower.layers(), upper.complex())
        : Shape.of(upper.size() + lower.size(), 1);
  }
}
