package soomp.solvers;

import static soomp.solvers.Supports.correlations;
import static soomp.solvers.Supports.largest;
import static soomp.solvers.Supports.project;
import static soomp.solvers.Supports.whileImproving;

import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Hard thresholding pursuit: S = the k largest of c + Dᵀr, and c = the projection on S. Source:
 * Foucart (2011).
 */
final class Htp {
  private Htp() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    return whileImproving(
        problem,
        solution -> {
          double[] moved = Iht.threshold(problem, solution, 1, correlations(problem, solution));
          return solution.step(project(problem, largest(problem, moved, k)));
        });
  }
}
