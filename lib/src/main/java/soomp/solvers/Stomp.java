package soomp.solvers;

import static soomp.solvers.Supports.correlations;
import static soomp.solvers.Supports.keepLargest;
import static soomp.solvers.Supports.largest;
import static soomp.solvers.Supports.project;
import static soomp.solvers.Supports.union;
import static soomp.solvers.Supports.whileImproving;

import java.util.Arrays;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Stagewise OMP. Atoms that are not in the signal correlate with the residual like noise of the
 * deviation ‖r‖ / √N. So each stage takes all atoms that stand out from such noise, and projects.
 * Source: Donoho, Tsaig, Drori and Starck (2012).
 */
final class Stomp {
  private Stomp() {}

  static Solution solve(Problem problem, double threshold) {
    int length = problem.dictionary().length();
    Solution found =
        whileImproving(
            problem,
            solution -> {
              double[] correlations = correlations(problem, solution);
              double noise = Math.sqrt(solution.meanSquaredNorm() / length);
              int count =
                  (int)
                      Arrays.stream(correlations)
                          .filter(c -> Math.abs(c) > threshold * noise)
                          .count();
              return solution.step(
                  project(problem, union(solution.indices(), largest(correlations, count))));
            });
    return keepLargest(problem, found);
  }
}
