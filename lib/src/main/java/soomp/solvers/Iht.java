package soomp.solvers;

import static soomp.solvers.Supports.correlations;
import static soomp.solvers.Supports.largest;
import static soomp.solvers.Supports.restrict;
import static soomp.solvers.Supports.whileImproving;

import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;

/**
 * Iterative hard thresholding: c ← Hₖ(c + μ Dᵀr), where Hₖ keeps the k largest. A fixed μ = 1 can
 * diverge if ‖D‖ &gt; 1. So μ is the best step along the gradient on the present support, halved
 * until the error falls. Source: Blumensath and Davies (2010).
 */
final class Iht {
  private static final int MOST_HALVINGS = 20;

  private Iht() {}

  static Solution solve(Problem problem) {
    int k = problem.sparsity();
    return whileImproving(
        problem,
        solution -> {
          double[] gradient = correlations(problem, solution);
          int[] support = solution.indices().length > 0 ? solution.indices() : largest(gradient, k);
          double mu = bestStep(problem, restrict(gradient, support));
          Solution next = solution.step(threshold(problem, solution, mu, gradient));
          for (int i = 0;
              i < MOST_HALVINGS && next.meanSquaredNorm() >= solution.meanSquaredNorm();
              i++) {
            mu /= 2;
            next = solution.step(threshold(problem, solution, mu, gradient));
          }
          return next;
        });
  }

  /** Hₖ(c + μ g). */
  static double[] threshold(Problem problem, Solution solution, double mu, double[] gradient) {
    double[] moved = solution.dense()[0];
    Vectors.addScaled(moved, mu, inOwnScale(problem, gradient));
    return restrict(moved, largest(problem, moved, problem.sparsity()));
  }

  /** μ = ‖g‖² / ‖D g‖². */
  private static double bestStep(Problem problem, double[] gradient) {
    double[] change = problem.dictionary().combine(inOwnScale(problem, gradient));
    double energy = Vectors.dot(change, change);
    return energy > 0 ? Vectors.dot(gradient, gradient) / energy : 1;
  }

  /** From coefficients of unit atoms to those of the atoms as they were given. */
  private static double[] inOwnScale(Problem problem, double[] unit) {
    return IntStream.range(0, unit.length)
        .mapToDouble(n -> unit[n] / problem.dictionary().norm(n))
        .toArray();
  }
}
