package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;
import static soomp.solvers.Supports.union;

import java.util.Arrays;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Stagewise OMP. Atoms that are not in the signal correlate with the residual like noise of the
 * deviation ‖r‖ / √N. So each stage takes all atoms that stand out from such noise, and projects.
 * Its authors stop after about 10 stages; we go on until no atom stands out. Source: Donoho, Tsaig,
 * Drori and Starck (2012).
 */
final class Stomp {
  private Stomp() {}

  static Solution solve(Problem problem, double threshold) {
    int length = problem.dictionary().length();
    Supports atoms = new Supports(problem);
    Iteration stages =
        new Iteration(problem)
            .whileImproving(
                solution -> {
                  double[] correlations = atoms.correlations(solution);
                  double least = threshold * Math.sqrt(solution.meanSquaredNorm() / length);
                  int count =
                      (int) Arrays.stream(correlations).filter(c -> Math.abs(c) > least).count();
                  return solution.step(
                      atoms.project(union(solution.indices(), largest(correlations, count))));
                },
                "no further atom passes the threshold");
    return stages.result();
  }
}
