package soomp.pursuit;

import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;

/** Solvers as a student would write them. */
final class OwnSolvers {
  private OwnSolvers() {}

  /** SOMP, and for one signal OMP, with its steps. */
  static Solution greedy(Problem problem) {
    Dictionary dictionary = problem.dictionary();
    SimpleMatrix signals = new SimpleMatrix(problem.signals()).transpose();
    Solution solution = Solution.start(problem);
    while (!solution.done()) {
      double[] scores = new double[dictionary.size()];
      double[][] residuals = solution.residuals();
      for (int q = 0; q < residuals.length; q++) {
        Vectors.addSquares(scores, problem.weights()[q], dictionary.correlate(residuals[q]));
      }
      int[] atoms = Problems.with(solution.indices(), Vectors.argMax(scores, scores, 0, false));
      solution =
          solution.step(
              atoms, Problems.columns(dictionary, atoms).solve(signals).transpose().toArray2());
    }
    return solution;
  }

  /** The same atoms, as one dense vector and without the steps. */
  static Solution withoutSteps(Problem problem) {
    Solution found = greedy(problem);
    double[] dense = new double[problem.dictionary().size()];
    int[] atoms = found.indices();
    for (int n = 0; n < atoms.length; n++) {
      dense[atoms[n]] = found.iterate.coefficients[0][n];
    }
    return Solution.of(problem, dense);
  }
}
