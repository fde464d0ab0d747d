package soomp.solvers;

import static soomp.signal.SoompException.require;

import java.util.function.Consumer;
import java.util.function.Function;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Approximation;
import soomp.pursuit.BasisPursuit;
import soomp.pursuit.Problem;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solution;
import soomp.pursuit.Solver;
import soomp.pursuit.internal.Regression;
import soomp.pursuit.internal.Signals;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * The lasso: the coefficients with the least ½ ‖f − D c‖² + λ ‖c‖₁. Three methods solve it, and
 * each is a {@link Pursuit} whose result gives the {@linkplain Approximation#objectives objective
 * at each step}, and the {@linkplain Approximation#dualityGap duality gap}, which bounds how far
 * the last one is above the least. Immutable.
 *
 * <pre>{@code
 * Approximation result = Lasso.penalty(0.1).fista().over(dictionary).run(signal);
 * }</pre>
 *
 * <p>c is in the scale of the atoms as they were given, so this is {@link BasisPursuit#penalty} if
 * they have unit norm. A column of zeros gets the coefficient 0. A pursuit's tolerance ends the
 * descent early. If there are more atoms than {@code untilAtoms(k)} allows, a last step keeps the k
 * largest, and fits them by least squares. Source: Tibshirani (1996).
 *
 * <p>Throws a {@link SoompException} for a number that is negative or not finite.
 */
public final class Lasso {
  private static final int USUAL_STEPS = 10_000;
  private static final int UNSET = -1;

  private final double lambda;
  private final boolean nonNegative;
  private final boolean joint;
  private final double precision;
  private final int steps;

  private Lasso(double lambda, boolean nonNegative, boolean joint, double precision, int steps) {
    this.lambda = lambda;
    this.nonNegative = nonNegative;
    this.joint = joint;
    this.precision = precision;
    this.steps = steps;
  }

  /** The lasso with this λ. From the largest |⟨dₙ, f⟩| on, all coefficients are 0. */
  public static Lasso penalty(double lambda) {
    Signals.requireMagnitude(lambda, "the penalty");
    return new Lasso(lambda, false, false, 1e-6, UNSET);
  }

  /** Allows no coefficient below 0. With λ = 0, that is non-negative least squares. */
  public Lasso nonNegative() {
    return new Lasso(lambda, true, joint, precision, steps);
  }

  /**
   * The ℓ₂,₁ problem, in which Q signals share their atoms as in SOOMP: the least ½ Q Σ p(q)
   * ‖r{q}‖² + λ Σₙ √(Σ c{q}(n)²). Source: Yuan and Lin (2006).
   */
  public Lasso joint() {
    return new Lasso(lambda, nonNegative, true, precision, steps);
  }

  /**
   * Stops when the duality gap is at most this share of the least objective. No atom may then miss
   * its optimality condition by more than this share of the largest correlation, either. It is 10⁻⁶
   * unless set.
   */
  public Lasso precision(double share) {
    Signals.requireMagnitude(share, "the precision");
    return new Lasso(lambda, nonNegative, joint, share, steps);
  }

  /**
   * Stops after so many steps at the latest. The result then says so.
   *
   * <p>Unless this is set, the limit is 10,000. ISTA and FISTA may need far more for a small λ, or
   * for atoms of very different norms. Coordinate descent then finds their last step, if the
   * problem is small enough to store its atoms, and the result says that too.
   */
  public Lasso steps(int most) {
    require(most >= 0, "the number of steps must be at least 0, not %s", most);
    return new Lasso(lambda, nonNegative, joint, precision, most);
  }

  /** Iterative shrinkage. After t steps, the objective is within O(1/t) of its least value. */
  public Pursuit ista() {
    return pursuit("ISTA", AtomScale::cheapest, iterate -> new ProximalGradient(iterate).ista());
  }

  /**
   * ISTA with momentum, within O(1/t²). Like ISTA it stores no atom and needs no norms of atoms,
   * which suits a large operator.
   */
  public Pursuit fista() {
    return pursuit("FISTA", AtomScale::cheapest, iterate -> new ProximalGradient(iterate).fista());
  }

  /**
   * Coordinate descent on a working set of atoms, which it stores. It is the fastest if the answer
   * is sparse. A step is a few passes over one working set.
   */
  public Pursuit coordinateDescent() {
    return pursuit("Lasso", AtomScale::byNorms, CoordinateDescent::run);
  }

  @Override
  public String toString() {
    return (joint ? "Joint lasso" : "Lasso")
        + " with penalty "
        + lambda
        + (nonNegative ? ", non-negative" : "");
  }

  private Pursuit pursuit(
      String name, Function<Dictionary, AtomScale> scale, Consumer<LassoIterate> method) {
    Solver solver = (Solver & Regression) problem -> solve(problem, scale, method);
    return (joint
            ? Pursuit.simultaneous("Joint " + name.replace("Lasso", "lasso"), solver)
            : Pursuit.of(name, solver))
        .threads(Parallel.defaultThreads());
  }

  private Solution solve(
      Problem problem, Function<Dictionary, AtomScale> scale, Consumer<LassoIterate> method) {
    Dictionary dictionary = problem.dictionary();
    // To keep the k largest atoms takes their norms.
    boolean limited = problem.mostAtoms() < dictionary.size();
    LassoIterate iterate =
        start(problem, limited ? AtomScale.byNorms(dictionary) : scale.apply(dictionary));
    method.accept(iterate);
    int length = dictionary.length();
    int atoms = Math.min(iterate.solution.indices().length, length);
    boolean behind = iterate.outOfSteps() && !iterate.withinTolerance() && !iterate.converged();
    if (steps == UNSET && behind && Newton.affordable(atoms, iterate.weights.length, length)) {
      LassoIterate helper = start(problem, AtomScale.byNorms(dictionary));
      CoordinateDescent.run(helper);
      if (helper.optimal() || helper.objective() < iterate.objective()) {
        iterate.moveTo(helper);
        return LassoResult.of(iterate, ", with coordinate descent for the last step");
      }
    }
    return LassoResult.of(iterate, "");
  }

  private LassoIterate start(Problem problem, AtomScale scale) {
    return new LassoIterate(
        problem, scale, lambda, nonNegative, precision, steps == UNSET ? USUAL_STEPS : steps);
  }
}
