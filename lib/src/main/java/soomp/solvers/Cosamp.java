package soomp.solvers;

import static soomp.solvers.Supports.correlations;
import static soomp.solvers.Supports.largest;
import static soomp.solvers.Supports.project;
import static soomp.solvers.Supports.restrict;
import static soomp.solvers.Supports.union;
import static soomp.solvers.Supports.whileImproving;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/** Compressive sampling matching pursuit. Source: Needell and Tropp (2009), algorithm 1. */
final class Cosamp {
  private Cosamp() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    return whileImproving(
        problem,
        solution -> {
          // Identify 2k candidates, and merge them with the support.
          int[] merged = union(solution.indices(), largest(correlations(problem, solution), 2 * k));
          // Estimate by least squares, and prune to the k largest.
          double[] estimate = project(problem, merged);
          return solution.step(restrict(estimate, largest(problem, estimate, k)));
        });
  }
}
