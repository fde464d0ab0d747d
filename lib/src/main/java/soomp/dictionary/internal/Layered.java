package soomp.dictionary.internal;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid.Shape;

/** A real operator on each colour of a picture, or on its real and its imaginary part. */
final class Layered extends Operator {
  private final Operator each;
  private final int copies;

  Layered(Operator each, int copies, boolean complex) {
    super(each.name, repeated(each.in, copies, complex), repeated(each.out, copies, complex));
    this.each = each;
    this.copies = copies;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    apply(each, x, y, scratch);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    apply(each.transpose(), y, x, scratch);
  }

  @Override
  public double gain() {
    return each.gain();
  }

  @Override
  public @Nullable IntToDoubleFunction gram() {
    return each.gram();
  }

  @Override
  boolean isCirculant() {
    return each.isCirculant();
  }

  @Override
  public double norm() {
    return each.norm();
  }

  @Override
  public @Nullable Factors factors() {
    Factors own = each.factors();
    return own == null
        ? null
        : new Factors(
            new Layered(own.selection(), copies, in.complex()),
            new Layered(own.inner(), copies, in.complex()));
  }

  private static void apply(Operator one, double[] from, double[] to, Scratch scratch) {
    double[] given = scratch.take(one.in.size());
    double[] made = scratch.take(one.out.size());
    for (int part = 0; part < from.length / given.length; part++) {
      System.arraycopy(from, part * given.length, given, 0, given.length);
      one.forward(given, made, scratch);
      System.arraycopy(made, 0, to, part * made.length, made.length);
    }
    scratch.give(given);
    scratch.give(made);
  }

  private static Shape repeated(Shape shape, int copies, boolean complex) {
    return new Shape(shape.width(), shape.height(), copies * shape.layers(), complex);
  }
}
