package soomp.solvers;

import static soomp.solvers.Supports.correlations;
import static soomp.solvers.Supports.largest;
import static soomp.solvers.Supports.project;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Thresholding: S = the k largest |⟨dₙ, f⟩|, and c = the projection on S. It is exact for an
 * orthonormal basis. Source: Foucart and Rauhut (2013), section 3.3.
 */
final class Thresholding {
  private Thresholding() {}

  static Solution solve(Problem problem) {
    Solution start = Solution.start(problem);
    int[] support = largest(correlations(problem, start), problem.sparsity());
    return start.accurate() ? start : start.step(project(problem, support));
  }
}
