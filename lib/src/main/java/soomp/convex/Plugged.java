package soomp.convex;

import static soomp.signal.SoompException.require;

import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;

/** A user's penalty or denoiser. */
record Plugged(Shape shape, Penalty penalty, boolean isDenoiser) implements Prox {
  @Override
  public void apply(double[] v, double step) {
    require(
        Double.isFinite(Vectors.dot(v, v)), "the method diverges: its values are no longer finite");
    Grid result = penalty.prox(Grid.of(shape, v), step);
    require(
        result != null && result.shape().equals(shape),
        "the shapes do not fit: a prox or a denoiser got %s, but returned %s",
        shape,
        result);
    System.arraycopy(result.values(), 0, v, 0, v.length);
  }

  /** Infinity comes from a constraint, which the methods keep only to their precision. */
  @Override
  public double value(double[] x) {
    double value = penalty.value(Grid.of(shape, x));
    return value == Double.POSITIVE_INFINITY ? 0 : value;
  }
}
