package soomp.regression;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Cholesky;
import soomp.signal.Progress;

/**
 * Coordinate descent along falling λ, for ½ ‖y − X w‖² + λ₁ ‖w‖₁ + ½ λ₂ ‖w‖². With g = Xᵀ(y − X w),
 *
 * <pre>
 * wⱼ ← shrink(gⱼ + ‖xⱼ‖² wⱼ, λ₁) / (‖xⱼ‖² + λ₂),
 * </pre>
 *
 * <p>and a row of the Gram matrix updates g. Where the passes creep, Newton's step jumps to the
 * optimum for the present signs. Source: Friedman, Hastie and Tibshirani (2010).
 */
final class PathDescent {
  private static final int MOST_PASSES = 20_000;

  /** A longer fall of λ is taken in steps, or far too many columns would enter. */
  private static final double LONGEST_FALL = 0.5;

  /** A miss below this share of ‖xⱼ‖ ‖y‖ is rounding error. */
  private static final double NOISE = 1e-13;

  private final Members members;
  private final double ratio;
  private final double precision;
  private final double noise;

  // These are in the order of the members.
  private double[] w = {};
  private double[] g = {};
  private double[] before = {};

  private double lambda;
  private double lambdaBefore = Double.POSITIVE_INFINITY;

  PathDescent(Design design, double ratio, double precision) {
    this.ratio = ratio;
    this.precision = precision;
    members = new Members(design);
    noise = NOISE * Vectors.norm(design.y);
    lambda = highestPenalty();
  }

  /** From this λ on, all coefficients are 0. */
  double highestPenalty() {
    return members.highest / ratio;
  }

  /** Returns whether the conditions for the optimum then hold. */
  boolean moveTo(double goal) {
    while (LONGEST_FALL * lambda > Math.max(goal, NOISE * highestPenalty())) {
      solve(LONGEST_FALL * lambda);
    }
    return goal >= lambda || solve(goal);
  }

  /** The columns whose coefficient is not 0, with that coefficient. */
  Map<Integer, Double> coefficients() {
    Map<Integer, Double> found = new TreeMap<>();
    IntStream.range(0, w.length)
        .filter(i -> w[i] != 0)
        .forEach(i -> found.put(members.columns[i], w[i]));
    return found;
  }

  private boolean solve(double next) {
    extrapolate(next);
    boolean optimal = descend();
    while (members.grow(w, ratio * lambda)) {
      optimal = descend();
    }
    return optimal;
  }

  /** The lasso's path is made of straight pieces, so the last one is a good guess of the next. */
  private void extrapolate(double next) {
    double[] guess = w.clone();
    double share = Math.min(2, (lambda - next) / (lambdaBefore - lambda));
    for (int i = 0; i < w.length; i++) {
      double value = w[i] + share * (w[i] - (i < before.length ? before[i] : 0));
      guess[i] = value * w[i] > 0 ? value : 0;
    }
    before = w;
    lambdaBefore = lambda;
    w = guess;
    lambda = next;
  }

  private boolean descend() {
    w = Arrays.copyOf(w, members.columns.length);
    refresh();
    for (int passes = 1, last = 0; !isOptimal(); passes++) {
      Progress.checkInterrupt();
      if (passes > MOST_PASSES) {
        return false;
      }
      int used = pass();
      // As many passes as cost about the same, so that Newton's steps at most double the time.
      if (passes - last > 5 + used * used / (2.0 * w.length)) {
        newton();
        refresh();
        last = passes;
      }
    }
    return true;
  }

  /** Returns the coefficients that are not 0. */
  private int pass() {
    double l1 = ratio * lambda;
    int used = 0;
    for (int i = 0; i < w.length; i++) {
      double[] row = members.gram[i];
      double pull = g[i] + row[i] * w[i];
      double next =
          Math.abs(pull) > l1 ? (pull - Math.copySign(l1, pull)) / (row[i] + lambda - l1) : 0;
      if (next != w[i]) {
        Vectors.addScaled(g, w[i] - next, row);
        w[i] = next;
      }
      used += next == 0 ? 0 : 1;
    }
    return used;
  }

  /** At the optimum gⱼ − λ₂ wⱼ is λ₁ times the sign of wⱼ, and at most λ₁ where wⱼ = 0. */
  private double miss(int i) {
    double l1 = ratio * lambda;
    return w[i] == 0
        ? Math.max(0, Math.abs(g[i]) - l1)
        : g[i] - (lambda - l1) * w[i] - Math.copySign(l1, w[i]);
  }

  private boolean isOptimal() {
    for (int i = 0; i < w.length; i++) {
      if (!(Math.abs(miss(i))
          <= precision * ratio * lambda + noise * Math.sqrt(members.gram[i][i]))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Goes towards the optimum for these signs. A coefficient that reaches 0 on the way stays there.
   */
  private void newton() {
    int[] used = IntStream.range(0, w.length).filter(i -> w[i] != 0).toArray();
    double[][] hessian = new double[used.length][used.length];
    for (int a = 0; a < used.length; a++) {
      double[] row = members.gram[used[a]];
      Arrays.setAll(hessian[a], b -> row[used[b]]);
      hessian[a][a] += (1 - ratio) * lambda;
    }
    Cholesky factor = new Cholesky(hessian);
    double[] misses = Arrays.stream(used).mapToDouble(this::miss).toArray();
    for (int blocked = 0; blocked >= 0; ) {
      double[] direction = factor.solve(misses);
      double length = 1;
      blocked = -1;
      for (int a = 0; a < used.length; a++) {
        if (w[used[a]] != 0 && w[used[a]] * (w[used[a]] + length * direction[a]) <= 0) {
          length = -w[used[a]] / direction[a];
          blocked = a;
        }
      }
      for (int a = 0; a < used.length; a++) {
        w[used[a]] = a == blocked ? 0 : w[used[a]] + length * direction[a];
      }
      Vectors.scale(misses, 1 - length);
      if (blocked >= 0) {
        factor.remove(blocked);
      }
    }
  }

  private void refresh() {
    g = members.products();
    for (int i = 0; i < w.length; i++) {
      if (w[i] != 0) {
        Vectors.addScaled(g, -w[i], members.gram[i]);
      }
    }
  }
}
