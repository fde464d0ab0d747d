package soomp.convex;

import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Vectors;

/**
 * A term g(L x) with a variable z of its own, which is to equal L x, and with the multiplier ρ u of
 * that equation. After each update, ρ u is a subgradient of g at z.
 */
final class Split {
  /** The steps after which ρ stays: at all, and for a term that is idle. */
  private static final int LAST_CHANGE = 2000;

  private static final int LAST_GUESS = 100;

  /** A large penalty makes z = 0. It counts as this share of a typical one, or ρ would run away. */
  private static final double FLAT = 1e-3;

  /** What a later run can start from. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record State(double[] u, double rho) {}

  final Operator operator;
  final Prox prox;

  /** At least ‖L‖. */
  final double bound;

  final double[] z;
  final double[] u;
  double rho;

  Split(Term term, double[] x, double rho) {
    operator = term.operator();
    prox = term.prox();
    bound = operator.bound();
    z = operator.forward(x);
    u = new double[z.length];
    this.rho = rho;
  }

  /**
   * With h = α L x + (1 − α) z:
   *
   * <pre>
   * z ← prox(h + u, 1 / ρ)
   * u ← u + h − z
   * </pre>
   */
  void update(double[] x, double alpha, Scratch scratch) {
    double[] image = scratch.take(z.length);
    operator.forward(x, image, scratch);
    for (int i = 0; i < z.length; i++) {
      u[i] += alpha * image[i] + (1 - alpha) * z[i];
      z[i] = u[i];
    }
    prox.apply(z, 1 / rho);
    Vectors.addScaled(u, -1, z);
    scratch.give(image);
  }

  /** For a term of x itself: v ← prox(v, step), which is then z. */
  void project(double[] v, double step) {
    System.arraycopy(v, 0, u, 0, v.length);
    prox.apply(v, step);
    System.arraycopy(v, 0, z, 0, v.length);
    Vectors.addScaled(u, -1, z);
    rho = 1 / step;
  }

  /** sum ← sum + factor · Lᵀ(share · z + u). */
  void addBack(double[] sum, double factor, double share, Scratch scratch) {
    double[] mix = scratch.take(z.length);
    double[] back = scratch.take(sum.length);
    for (int i = 0; i < mix.length; i++) {
      mix[i] = share * z[i] + u[i];
    }
    operator.adjoint(mix, back, scratch);
    Vectors.addScaled(sum, factor, back);
    scratch.give(mix);
    scratch.give(back);
  }

  /**
   * Moves ρ to where ‖z‖ is so many times ‖u‖; after the first step only halfway, in its logarithm.
   * That rule has no unit, so it suits any scale of the data. It ends in time for the proofs of
   * convergence to hold. Source: Lorenz and Tran-Dinh (2019).
   *
   * @param size that of a typical x
   */
  void adapt(int step, double ratio, double size) {
    double goal = ratio * Vectors.norm(u) / Math.max(Vectors.norm(z), FLAT * size * bound);
    double factor = Math.pow(goal, step == 1 ? 1 : 0.5);
    // If u is 0, the term is idle, and only the direction is known.
    double least = factor > 0 ? 0.1 : 0.5;
    if (step <= (factor > 0 ? LAST_CHANGE : LAST_GUESS)
        && !Double.isNaN(factor)
        && !prox.isDenoiser()) {
      setRho(rho * Math.max(least, Math.min(10, factor)));
    }
  }

  /** The multiplier ρ u stays the same. */
  void setRho(double other) {
    Vectors.scale(u, rho / other);
    rho = other;
  }

  static double distance(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += (a[i - 1] - b[i - 1]) * (a[i - 1] - b[i - 1]);
      odd += (a[i] - b[i]) * (a[i] - b[i]);
    }
    int last = a.length - 1;
    return Math.sqrt(even + odd + (last % 2 == 0 ? Math.pow(a[last] - b[last], 2) : 0));
  }
}
