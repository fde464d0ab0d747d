package soomp.solvers;

import static soomp.signal.SoompException.require;

import java.util.function.Consumer;
import soomp.pursuit.Approximation;
import soomp.pursuit.BasisPursuit;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solver;
import soomp.pursuit.internal.Signals;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * The lasso: the coefficients with the least ½ ‖f − D c‖² + λ ‖c‖₁. Three methods solve it, and
 * each is a {@link Pursuit} whose result gives the {@linkplain Approximation#objectives objective
 * at each step}. Immutable.
 *
 * <pre>{@code
 * Approximation result = Lasso.penalty(0.1).fista().over(dictionary).run(signal);
 * }</pre>
 *
 * <p>c is in the scale of the atoms as they were given, so this is {@link BasisPursuit#penalty} if
 * they have unit norm. A pursuit's tolerance ends the descent early. With {@code untilAtoms(k)}, a
 * last step sets all but the k largest coefficients to 0. Source: Tibshirani (1996).
 *
 * <p>Throws a {@link SoompException} for a number that is negative or not finite.
 */
public final class Lasso {
  private final Penalty penalty;
  private final boolean joint;
  private final double precision;
  private final int steps;

  private Lasso(Penalty penalty, boolean joint, double precision, int steps) {
    this.penalty = penalty;
    this.joint = joint;
    this.precision = precision;
    this.steps = steps;
  }

  /** The lasso with this λ. From the largest |⟨dₙ, f⟩| on, all coefficients are 0. */
  public static Lasso penalty(double lambda) {
    Signals.requireMagnitude(lambda, "the penalty");
    return new Lasso(new Penalty(lambda, false), false, 1e-6, 10_000);
  }

  /** Allows no coefficient below 0. With λ = 0, that is non-negative least squares. */
  public Lasso nonNegative() {
    return new Lasso(new Penalty(penalty.lambda(), true), joint, precision, steps);
  }

  /**
   * The ℓ₂,₁ problem, in which Q signals share their atoms as in SOOMP: the least ½ Q Σ p(q)
   * ‖r{q}‖² + λ Σₙ √(Σ c{q}(n)²). Source: Yuan and Lin (2006).
   */
  public Lasso joint() {
    return new Lasso(penalty, true, precision, steps);
  }

  /**
   * Stops when no atom misses its optimality condition by more than this share of the largest |⟨dₙ,
   * f⟩|. It is 10⁻⁶ unless set.
   */
  public Lasso precision(double share) {
    Signals.requireMagnitude(share, "the precision");
    return new Lasso(penalty, joint, share, steps);
  }

  /** Stops after so many steps at the latest, 10,000 unless set. The result then says so. */
  public Lasso steps(int most) {
    require(most >= 0, "the number of steps must be at least 0, not %s", most);
    return new Lasso(penalty, joint, precision, most);
  }

  /** Iterative shrinkage. After t steps, the objective is within O(1/t) of its least value. */
  public Pursuit ista() {
    return pursuit("ISTA", iterate -> new ProximalGradient(iterate).ista());
  }

  /**
   * ISTA with momentum, within O(1/t²). Like ISTA it stores no atom, which suits a large operator.
   */
  public Pursuit fista() {
    return pursuit("FISTA", iterate -> new ProximalGradient(iterate).fista());
  }

  /**
   * Coordinate descent on a working set of atoms, which it stores. It is the fastest if the answer
   * is sparse. A step is a few passes over one working set.
   */
  public Pursuit coordinateDescent() {
    return pursuit("Lasso", iterate -> new CoordinateDescent(iterate).run());
  }

  @Override
  public String toString() {
    return (joint ? "Joint lasso" : "Lasso")
        + " with penalty "
        + penalty.lambda()
        + (penalty.nonNegative() ? ", non-negative" : "");
  }

  private Pursuit pursuit(String name, Consumer<LassoIterate> method) {
    Solver solver =
        problem -> {
          LassoIterate iterate = new LassoIterate(problem, penalty, precision, steps);
          method.accept(iterate);
          return iterate.result();
        };
    return (joint
            ? Pursuit.simultaneous("Joint " + name.replace("Lasso", "lasso"), solver)
            : Pursuit.of(name, solver))
        .threads(Parallel.defaultThreads());
  }
}
