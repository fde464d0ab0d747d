package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;
import static soomp.solvers.Supports.restrict;

import java.util.Arrays;
import soomp.linalg.Vectors;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Normalised iterative hard thresholding: c ← Hₖ(c + μ Dᵀr), where Hₖ keeps the k largest, and μ is
 * the best step along the gradient on the present support. Source: Blumensath and Davies (2010).
 *
 * <p>The source ends at the first support that its steps cannot leave, which is often a wrong one.
 * So we differ from it in two ways. Its safeguard, which shortens a step that might raise the
 * error, comes in only after full steps have done what they can. And where both have settled, we
 * try again from one long step, and keep the outcome if it is better.
 */
final class Iht {
  /** The full steps in a row that may find nothing better. */
  private static final int PATIENCE = 50;

  /** For atoms at unit norm, the usual μ is about 1. */
  private static final double[] LONG_STEPS = {2, 4};

  /** 1 − c in the source. */
  private static final double MARGIN = 0.99;

  private final Problem problem;
  private final Supports atoms;
  private final int k;

  private Iht(Problem problem) {
    this.problem = problem;
    k = problem.sparsity();
    atoms = new Supports(problem);
  }

  static Solution solve(Problem problem) {
    Iht iht = new Iht(problem);
    Iteration iteration = new Iteration(problem);
    do {
      iteration
          .untilRepeated(solution -> iht.step(solution, false), PATIENCE)
          .whileImproving(solution -> iht.step(solution, true), "the error has stopped falling");
    } while (Arrays.stream(LONG_STEPS).anyMatch(mu -> iht.escapes(iteration, mu)));
    return iteration.result();
  }

  private boolean escapes(Iteration iteration, double mu) {
    return iteration.detour(
        best ->
            best.step(
                atoms.inOwnScale(threshold(atoms.atUnitNorm(best), mu, atoms.correlations(best)))),
        solution -> step(solution, false),
        PATIENCE);
  }

  private Solution step(Solution solution, boolean safeguard) {
    double[] c = atoms.atUnitNorm(solution);
    double[] gradient = atoms.correlations(solution);
    int[] support = solution.indices().length > 0 ? solution.indices() : largest(gradient, k);
    double mu = bestStep(restrict(gradient, support));
    double[] next = threshold(c, mu, gradient);
    while (safeguard && tooLong(mu, support, c, next)) {
      mu /= 2;
      next = threshold(c, mu, gradient);
    }
    return solution.step(atoms.inOwnScale(next));
  }

  /** Hₖ(c + μ g). */
  private double[] threshold(double[] c, double mu, double[] gradient) {
    double[] moved = c.clone();
    Vectors.addScaled(moved, mu, gradient);
    return restrict(moved, largest(moved, k));
  }

  /** A move Δ to another support is sure to lower the error only if μ &lt; ‖Δ‖² / ‖D Δ‖². */
  private boolean tooLong(double mu, int[] support, double[] c, double[] next) {
    double[] move = next.clone();
    Vectors.addScaled(move, -1, c);
    return !Arrays.equals(next, restrict(next, support)) && mu > MARGIN * bestStep(move);
  }

  /** μ = ‖g‖² / ‖D g‖². */
  private double bestStep(double[] g) {
    double[] change = problem.dictionary().combine(atoms.inOwnScale(g));
    double energy = Vectors.dot(change, change);
    return energy > 0 ? Vectors.dot(g, g) / energy : 1;
  }
}
