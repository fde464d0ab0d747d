package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;

import soomp.linalg.Vectors;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Hard thresholding pursuit: S = the k largest of c + Dᵀr, and c = the projection on S. There are
 * only so many sets, so one must come again, and that ends it. Source: Foucart (2011).
 */
final class Htp {
  private Htp() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    Supports atoms = new Supports(problem);
    return new Iteration(problem)
        .untilRepeated(
            solution -> {
              double[] moved = atoms.atUnitNorm(solution);
              Vectors.addScaled(moved, 1, atoms.correlations(solution));
              return solution.step(atoms.project(largest(moved, k)));
            },
            Integer.MAX_VALUE)
        .result();
  }
}
