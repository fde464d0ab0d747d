package soomp.dictionary.internal;

import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid.Shape;
import soomp.signal.SoompException;

/** Fits operators to each other, and to the grids that they are given. */
public final class Algebra {
  private Algebra() {}

  /** A B. One that is made for a plain picture takes each layer of what the other needs. */
  public static Operator product(Operator a, Operator b) {
    Operator inner = before(a, b);
    Operator outer = fitted(a, inner.out);
    if (outer == null) {
      throw new SoompException(
          "the shapes do not fit: %s takes %s, but %s gives %s"
              .formatted(a.name, a.in, b.name, b.out));
    }
    return new Composition(a.name + " of " + b.name, outer, inner);
  }

  /** B as it works within A B. It gives the rows and columns that A takes, if it has none. */
  public static Operator before(Operator a, Operator b) {
    Shape plane = Shape.of(a.in.width(), a.in.height());
    Operator shaped = b.out.height() == 1 && isRow(b.out, plane) ? giving(b, plane) : b;
    return onLayers(shaped, shaped.out, a.in);
  }

  /** The operator, made to take grids of this shape. */
  public static Operator taking(Operator a, Shape shape) {
    return taking(a, shape, a.name + " takes");
  }

  /** The same, with the words that come before the operator's own shape in an error. */
  public static Operator taking(Operator a, Shape shape, String needs) {
    return required(fitted(a, shape), needs + " " + a.in, shape);
  }

  /** The operator, made to give grids of this shape. */
  public static Operator giving(Operator a, Shape shape) {
    Operator layered = onLayers(a, a.out, shape);
    Operator fit =
        layered.out.equals(shape)
            ? layered
            : isRow(a.out, shape) ? new Composition(a.name, new Scaling(a.out, shape, 1), a) : null;
    return required(fit, a.name + " gives " + a.out, shape);
  }

  /** c A. */
  public static Operator scaled(Operator a, double factor) {
    return new Composition(factor + " × " + a.name, new Scaling(a.out, a.out, factor), a);
  }

  private static @Nullable Operator fitted(Operator a, Shape shape) {
    Operator layered = onLayers(a, a.in, shape);
    if (layered.in.equals(shape)) {
      return layered;
    }
    Shape real = new Shape(a.in.width(), a.in.height(), a.in.layers(), false);
    boolean embedded = a.in.complex() && (real.equals(shape) || isRow(real, shape));
    return embedded || isRow(a.in, shape)
        ? new Composition(a.name, a, new Scaling(shape, a.in, 1))
        : null;
  }

  /** A real operator on each layer and part, if one of its sides then has the wanted shape. */
  private static Operator onLayers(Operator a, Shape side, Shape wanted) {
    boolean helps =
        !side.equals(wanted)
            && !a.in.complex()
            && !a.out.complex()
            && side.width() == wanted.width()
            && side.height() == wanted.height()
            && wanted.layers() % side.layers() == 0;
    return helps ? new Layered(a, wanted.layers() / side.layers(), wanted.complex()) : a;
  }

  /** Whether one is the other, written as a single row. */
  private static boolean isRow(Shape first, Shape second) {
    return first.size() == second.size()
        && (first.equals(Shape.of(first.size(), 1)) || second.equals(Shape.of(first.size(), 1)));
  }

  private static Operator required(@Nullable Operator fit, String what, Shape shape) {
    if (fit == null) {
      throw new SoompException("the shapes do not fit: " + what + ", not " + shape);
    }
    return fit;
  }
}
