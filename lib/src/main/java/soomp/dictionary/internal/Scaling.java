package soomp.dictionary.internal;

import java.util.Arrays;
import soomp.linalg.Grid.Shape;

/** c times the identity. It may give the values another shape, or imaginary parts of 0. */
public final class Scaling extends Operator {
  private final double factor;

  Scaling(Shape in, Shape out, double factor) {
    super("identity", in, out);
    this.factor = factor;
  }

  public static Operator identity(Shape shape) {
    return new Scaling(shape, shape, 1);
  }

  public static boolean isIdentity(Operator operator) {
    return operator instanceof Scaling scaling
        && scaling.factor == 1
        && operator.in.equals(operator.out);
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    copy(x, y);
    Arrays.fill(y, in.size(), y.length, 0);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    copy(y, x);
  }

  @Override
  public double gain() {
    return factor * factor;
  }

  @Override
  boolean isCirculant() {
    return in.width() == out.width() && in.height() == out.height();
  }

  private void copy(double[] from, double[] to) {
    for (int i = 0, size = in.size(); i < size; i++) {
      to[i] = factor * from[i];
    }
  }
}
