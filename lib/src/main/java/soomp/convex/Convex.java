package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.function.Consumer;
import soomp.dictionary.Dictionary;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.pursuit.internal.Signals;
import soomp.signal.SoompException;

/**
 * Finds the x with the least ½ ‖Φ x − y‖² + Σ gᵢ(Lᵢ x). Immutable.
 *
 * <pre>{@code
 * var scanner = Measurement.fourier(mask);
 * var method = Convex.admm().measuredBy(scanner).plus(Penalty.totalVariation(0.5));
 * Picture slice = method.run(kSpace).picture();
 * }</pre>
 *
 * <p>In <em>analysis</em> form a penalty judges L x, such as the wavelet coefficients of the
 * picture. In <em>synthesis</em> form, {@link #over} a dictionary, x holds coefficients and the
 * picture is D x. Every method takes both, and any penalties. All find their own step sizes.
 *
 * <p>Throws a {@link SoompException} for shapes that do not fit, for a measurement that sees
 * nothing, and if the method diverges.
 */
public final class Convex {
  private final Plan plan;

  private Convex(Plan plan) {
    this.plan = plan;
  }

  /**
   * Gradient steps with momentum, for the usual data term. It suits ℓ₁ over a dictionary, and a
   * measurement that is slow, such as the Radon transform.
   */
  public static Convex fista() {
    return new Convex(new Plan("FISTA", Fista::new));
  }

  /**
   * The fastest where one FFT solves its equations: for blur, Fourier masks and total variation.
   */
  public static Convex admm() {
    return new Convex(new Plan("ADMM", Admm::new));
  }

  /**
   * The primal–dual method, whose steps are the cheapest: a product with each operator and back.
   */
  public static Convex chambollePock() {
    return new Convex(new Plan("Chambolle–Pock", ChambollePock::new));
  }

  /** Sets Φ. Without it, y is x itself with noise. */
  public Convex measuredBy(Measurement measurement) {
    return with(it -> it.measurement = measurement);
  }

  /** The synthesis form: the signal is D x. */
  public Convex over(Dictionary dictionary) {
    return over(dictionary.transpose().transpose());
  }

  /** The same with any linear map from the coefficients to the signal. */
  public Convex over(Measurement synthesis) {
    return with(it -> it.synthesis = synthesis);
  }

  /** Adds the term g(x) to the objective. */
  public Convex plus(Penalty penalty) {
    return with(it -> it.parts.add(new Plan.Part(penalty, null)));
  }

  /** Adds the term g(L x): the analysis form. */
  public Convex plus(Penalty penalty, Measurement analysis) {
    return with(it -> it.parts.add(new Plan.Part(penalty, analysis)));
  }

  /**
   * Takes h(Φ x − y) for the data term: {@link Penalty#l1} if a few values are far off, or {@link
   * Penalty#ball} to bound the error. It is not for FISTA.
   */
  public Convex fit(Penalty error) {
    return with(it -> it.fit = error);
  }

  /**
   * Solves the problem this many times more. Each time, a value or a group of an ℓ₁ penalty, of
   * groups or of total variation gets the weight ε / (|its last size| + ε), where ε is a tenth of
   * the largest. So large values shrink less. The result is that of the last problem. Source:
   * Candès, Wakin and Boyd (2008).
   */
  public Convex reweighted(int times) {
    require(times >= 0, "the number of times must be at least 0, not %s", times);
    return with(it -> it.reweightings = times);
  }

  /**
   * Stops after so many steps at the latest. Unless this is set, the limit is 10,000, with a
   * warning if it is reached; with a denoiser it is 20.
   */
  public Convex steps(int most) {
    require(most >= 1, "the number of steps must be at least 1, not %s", most);
    return with(it -> it.steps = most);
  }

  /**
   * Stops when the conditions for the optimum are missed by at most this share. It is 10⁻⁴ unless
   * set.
   */
  public Convex precision(double share) {
    Signals.requireMagnitude(share, "the precision");
    return with(it -> it.precision = share);
  }

  /** Fixes the step t with which the prox of a penalty on x is called. For ADMM it is 1 / ρ. */
  public Convex stepSize(double step) {
    require(step > 0 && Double.isFinite(step), "a step must be finite and above 0, not %s", step);
    return with(it -> it.stepSize = step);
  }

  /**
   * A warm start from this x. An earlier {@link Reconstruction} also hands over its multipliers and
   * step sizes, which saves most steps if λ has changed only a little.
   */
  public Convex startingFrom(Gridded x) {
    return with(it -> it.start = x);
  }

  /** Solves the problem for these measurements. A real measurement takes each colour by itself. */
  public Reconstruction run(Gridded measured) {
    return plan.run(measured.grid());
  }

  /** The same for a vector. */
  public Reconstruction run(double[] measured) {
    return run(Grid.of(measured));
  }

  @Override
  public String toString() {
    return plan.toString();
  }

  private Convex with(Consumer<Plan> change) {
    Plan next = plan.copy();
    change.accept(next);
    return new Convex(next);
  }
}
