package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;
import static soomp.solvers.Supports.union;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Subspace pursuit. Unlike CoSaMP it adds only k candidates, projects again after pruning, and ends
 * before the first step that does not lower the error. Source: Dai and Milenkovic (2009), algorithm
 * 1.
 */
final class SubspacePursuit {
  private SubspacePursuit() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    Supports atoms = new Supports(problem);
    return new Iteration(problem)
        .whileImproving(
            solution -> {
              int[] merged = union(solution.indices(), largest(atoms.correlations(solution), k));
              return solution.step(atoms.project(largest(atoms.estimate(merged), k)));
            },
            "the next step would not lower the error")
        .result();
  }
}
