package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.function.BiFunction;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.pursuit.internal.Signals;
import soomp.signal.SoompException;

/**
 * A function g that says how unlikely a signal is, known by its proximal operator
 *
 * <pre>
 * prox(v, t) = the x with the least ½ ‖x − v‖² + t g(x).
 * </pre>
 *
 * <p>That is all which {@link Convex} needs, so a penalty of your own is one lambda:
 *
 * <pre>{@code
 * Penalty soft = (v, t) -> v.map(x -> Math.signum(x) * Math.max(0, Math.abs(x) - 0.1 * t));
 * }</pre>
 *
 * <p>The built-in ones are immutable, and throw a {@link SoompException} for a number that is
 * negative or not finite, and for a grid that does not fit. Source: Parikh and Boyd (2014).
 */
@FunctionalInterface
public interface Penalty {
  /** prox(v, t), in the shape of v. */
  Grid prox(Grid v, double step);

  /** g(x). It serves only the trace. A constraint has 0 or infinity; NaN means unknown. */
  default double value(Grid x) {
    return Double.NaN;
  }

  /** λ Σ |xₙ|, whose prox is soft thresholding. A complex number shrinks as a whole. */
  static Penalty l1(double lambda) {
    return elasticNet(lambda, 0);
  }

  /** λ Σ wₙ |xₙ|, with a weight for each value. */
  static Penalty l1(double lambda, Gridded weights) {
    Signals.requireMagnitude(lambda, "the penalty");
    Grid grid = weights.grid();
    return BuiltIn.of("weighted ℓ₁", shape -> Shrinkage.weighted(shape, lambda, grid));
  }

  /** λ Σ |xₙ| + ½ μ ‖x‖². With λ = 0 it is the ridge. Source: Zou and Hastie (2005). */
  static Penalty elasticNet(double lambda, double mu) {
    Signals.requireMagnitude(lambda, "the penalty");
    Signals.requireMagnitude(mu, "the weight of the squares");
    return BuiltIn.of(mu == 0 ? "ℓ₁" : "elastic net", shape -> Shrinkage.each(shape, lambda, mu));
  }

  /** λ Σ ‖x(p)‖, where x(p) holds the values of all layers at one place. */
  static Penalty groups(double lambda) {
    Signals.requireMagnitude(lambda, "the penalty");
    return BuiltIn.of("groups", shape -> Shrinkage.acrossLayers(shape, lambda));
  }

  /** λ Σ ‖x(G)‖, where a group G holds the values with one label. Source: Yuan and Lin (2006). */
  static Penalty groups(double lambda, int[] labels) {
    Signals.requireMagnitude(lambda, "the penalty");
    int[] own = labels.clone();
    return BuiltIn.of("groups", shape -> Shrinkage.labelled(shape, lambda, own));
  }

  /**
   * λ Σ ‖∇x(p)‖: {@link #groups(double)} of the gradient. Colours, and the parts of a complex
   * picture, share their edges. Source: Rudin, Osher and Fatemi (1992).
   */
  static Penalty totalVariation(double lambda) {
    Signals.requireMagnitude(lambda, "the penalty");
    return BuiltIn.ofGradient("total variation", shape -> Shrinkage.acrossLayers(shape, lambda));
  }

  /**
   * λ Σ σₙ, the sum of the singular values of each layer, whose prox shrinks them. It favours a low
   * rank as ℓ₁ favours zeros. Source: Fazel, Hindi and Boyd (2001).
   */
  static Penalty nuclear(double lambda) {
    Signals.requireMagnitude(lambda, "the penalty");
    return BuiltIn.of("nuclear norm", shape -> new Nuclear(shape, lambda));
  }

  /** The constraint that every value lies between two bounds, which may be infinite. */
  static Penalty box(double low, double high) {
    require(
        low <= high && low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY,
        "no value lies from %s to %s",
        low,
        high);
    return BuiltIn.of("box", shape -> new Constraints.Box(shape, low, high));
  }

  /** The constraint ‖x‖ ≤ radius. */
  static Penalty ball(double radius) {
    Signals.requireMagnitude(radius, "the radius");
    return BuiltIn.of("ball", shape -> new Constraints.Ball(radius));
  }

  /**
   * Plug-and-play: a denoiser in place of a prox. With the step t it is asked to remove noise of
   * deviation σ √t, where σ is that of the measurements. There is then no objective, and no proof
   * that a method converges. Source: Venkatakrishnan, Bouman and Wohlberg (2013).
   */
  static Penalty denoiser(double sigma, BiFunction<Grid, Double, ? extends Gridded> denoiser) {
    Signals.requireMagnitude(sigma, "sigma");
    return BuiltIn.of(
        "denoiser",
        shape ->
            new Plugged(shape, (v, t) -> denoiser.apply(v, sigma * Math.sqrt(t)).grid(), true));
  }
}
