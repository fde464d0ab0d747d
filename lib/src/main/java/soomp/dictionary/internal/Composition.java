package soomp.dictionary.internal;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One operator after another. */
final class Composition extends Operator {
  private final Operator outer;
  private final Operator inner;

  Composition(String name, Operator outer, Operator inner) {
    super(name, inner.in, outer.out);
    this.outer = outer;
    this.inner = inner;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    double[] between = scratch.take(inner.out.size());
    inner.forward(x, between, scratch);
    outer.forward(between, y, scratch);
    scratch.give(between);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    double[] between = scratch.take(inner.out.size());
    outer.adjoint(y, between, scratch);
    inner.adjoint(between, x, scratch);
    scratch.give(between);
  }

  @Override
  public double gain() {
    return outer.gain() * inner.gain();
  }

  @Override
  public @Nullable IntToDoubleFunction gram() {
    IntToDoubleFunction first = inner.gram();
    IntToDoubleFunction second = outer.gram();
    if (first == null || second == null) {
      return null;
    }
    if (Double.isNaN(outer.gain()) && !inner.isCirculant()) {
      return null;
    }
    int width = in.width();
    int height = in.height();
    // A real picture has the same energy at a frequency and at its negative.
    IntToDoubleFunction seen =
        in.complex() || !inner.out.complex()
            ? second
            : f -> {
              int negative = (width - f / height) % width * height + (height - f % height) % height;
              return (second.applyAsDouble(f) + second.applyAsDouble(negative)) / 2;
            };
    return f -> first.applyAsDouble(f) * seen.applyAsDouble(f);
  }

  @Override
  boolean isCirculant() {
    return outer.isCirculant() && inner.isCirculant();
  }

  @Override
  public @Nullable Factors factors() {
    Factors own = outer.factors();
    if (own == null) {
      return null;
    }
    boolean plain = Scaling.isIdentity(own.inner());
    return new Factors(own.selection(), plain ? inner : new Composition(name, own.inner(), inner));
  }
}
