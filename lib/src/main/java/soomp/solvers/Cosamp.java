package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;
import static soomp.solvers.Supports.restrict;
import static soomp.solvers.Supports.union;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Compressive sampling matching pursuit. Pruning can raise the error, and a later step may still
 * find the true atoms, so a rise is no reason to stop. Source: Needell and Tropp (2009), algorithm
 * 1.
 */
final class Cosamp {
  /** Close to the limit of recovery, the error can wander for this long before it falls to 0. */
  private static final int PATIENCE = 200;

  private Cosamp() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    Supports atoms = new Supports(problem);
    return new Iteration(problem)
        .untilRepeated(
            solution -> {
              // Identify 2k candidates, and merge them with the support.
              int[] merged =
                  union(solution.indices(), largest(atoms.correlations(solution), 2 * k));
              // Estimate by least squares, and prune to the k largest.
              double[] estimate = atoms.estimate(merged);
              return solution.step(atoms.inOwnScale(restrict(estimate, largest(estimate, k))));
            },
            PATIENCE)
        .result();
  }
}
