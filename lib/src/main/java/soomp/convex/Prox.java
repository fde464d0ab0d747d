package soomp.convex;

/** A penalty for grids of one shape, as the methods use it: in place, and on one thread. */
interface Prox {
  /** v ← prox(v, step). */
  void apply(double[] v, double step);

  /** g(x), or NaN if it is unknown. */
  double value(double[] x);

  /** Whether the value is 0 or infinite. The residual then tells how well it is kept. */
  default boolean isConstraint() {
    return false;
  }

  /** A denoiser is no true prox, so the result depends on its step, which must then stay fixed. */
  default boolean isDenoiser() {
    return false;
  }
}
