package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Thresholding: S = the k largest |⟨dₙ, f⟩|, and c = the projection on S. It is exact for an
 * orthonormal basis. Source: Foucart and Rauhut (2013), section 3.3.
 */
final class Thresholding {
  private Thresholding() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    Supports atoms = new Supports(problem);
    return new Iteration(problem)
        .whileImproving(
            solution ->
                solution.indices().length > 0
                    ? solution
                    : solution.step(atoms.project(largest(atoms.correlations(solution), k))),
            "thresholding has only one step")
        .result();
  }
}
