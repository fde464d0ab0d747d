package soomp.solvers;

import static soomp.linalg.internal.Largest.largest;
import static soomp.solvers.Supports.union;

import java.util.Arrays;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Regularized OMP. Of the k best correlations, each step takes the set with the most energy in
 * which none is more than twice another, and projects. It ends at 2k atoms, and we then keep the k
 * largest. Source: Needell and Vershynin (2009).
 */
final class Romp {
  private Romp() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    Supports atoms = new Supports(problem);
    Iteration steps =
        new Iteration(problem)
            .whileImproving(
                solution -> {
                  if (solution.indices().length >= 2 * k) {
                    return solution;
                  }
                  double[] correlations = atoms.correlations(solution);
                  int[] regular = comparable(correlations, largest(correlations, k));
                  return solution.step(atoms.project(union(solution.indices(), regular)));
                },
                "the next step would not lower the error");
    return steps.result();
  }

  /** The candidates are in falling order, so every such set is a run of neighbours. */
  private static int[] comparable(double[] correlations, int[] candidates) {
    double[] sizes =
        Arrays.stream(candidates).mapToDouble(n -> Math.abs(correlations[n])).toArray();
    int[] best = {};
    double mostEnergy = 0;
    for (int from = 0; from < sizes.length; from++) {
      int to = from;
      double energy = 0;
      for (; to < sizes.length && sizes[from] <= 2 * sizes[to]; to++) {
        energy += sizes[to] * sizes[to];
      }
      if (energy > mostEnergy) {
        mostEnergy = energy;
        best = Arrays.copyOfRange(candidates, from, to);
      }
    }
    return best;
  }
}
