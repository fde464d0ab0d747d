package soomp.solvers;

import static soomp.solvers.Supports.correlations;
import static soomp.solvers.Supports.largest;
import static soomp.solvers.Supports.project;
import static soomp.solvers.Supports.union;
import static soomp.solvers.Supports.whileImproving;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Subspace pursuit. Unlike CoSaMP it adds only k candidates, and projects again after pruning.
 * Source: Dai and Milenkovic (2009), algorithm 1.
 */
final class SubspacePursuit {
  private SubspacePursuit() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    return whileImproving(
        problem,
        solution -> {
          int[] merged = union(solution.indices(), largest(correlations(problem, solution), k));
          int[] pruned = largest(problem, project(problem, merged), k);
          return solution.step(project(problem, pruned));
        });
  }
}
