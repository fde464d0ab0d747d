package soomp.solvers;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Basis;
import soomp.signal.Progress;

/** The moves that the greedy solvers share. A support is a set of atoms, given by their indices. */
final class Supports {
  private static final int MOST_STEPS = 1000;

  /** A step that takes less than this share off the error is not worth another. */
  private static final double LEAST_GAIN = 1e-9;

  private Supports() {}

  /** The places of the k largest magnitudes, the largest first. Zeros are left out. */
  static int[] largest(double[] values, int k) {
    double[] sizes = Arrays.stream(values).filter(value -> value != 0).map(Math::abs).toArray();
    Arrays.sort(sizes);
    double least = k > 0 && k < sizes.length ? sizes[sizes.length - k] : Double.MIN_VALUE;
    return IntStream.range(0, values.length)
        .filter(n -> Math.abs(values[n]) >= least)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -Math.abs(values[n])))
        .limit(k)
        .mapToInt(n -> n)
        .toArray();
  }

  /** The atoms of the k largest coefficients, were the atoms at unit norm. */
  static int[] largest(Problem problem, double[] coefficients, int k) {
    double[] sizes = new double[coefficients.length];
    Arrays.setAll(sizes, n -> coefficients[n] * problem.dictionary().norm(n));
    return largest(sizes, k);
  }

  static int[] union(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).distinct().toArray();
  }

  /** A copy with 0 outside the support. */
  static double[] restrict(double[] values, int[] support) {
    double[] kept = new double[values.length];
    for (int n : support) {
      kept[n] = values[n];
    }
    return kept;
  }

  /** ⟨dₙ, r⟩ for every atom. */
  static double[] correlations(Problem problem, Solution solution) {
    return problem.dictionary().correlate(solution.residual());
  }

  /** The least-squares coefficients on a support. An atom in the span of those before it gets 0. */
  static double[] project(Problem problem, int[] support) {
    Basis basis = new Basis(problem.dictionary());
    for (int i = 0; i < support.length && basis.size() < problem.dictionary().length(); i++) {
      Progress.checkInterrupt();
      basis.extend(support[i]);
    }
    int[] atoms = basis.atoms();
    double[] coefficients = basis.coefficients(basis.coordinates(problem.signal()));
    double[] dense = new double[problem.dictionary().size()];
    for (int i = 0; i < atoms.length; i++) {
      dense[atoms[i]] = coefficients[i];
    }
    return dense;
  }

  /** A last step for a solution with more atoms than were asked for: project on the largest. */
  static Solution keepLargest(Problem problem, Solution solution) {
    if (solution.indices().length <= problem.mostAtoms()) {
      return solution;
    }
    return solution.step(
        project(problem, largest(problem, solution.dense()[0], problem.mostAtoms())));
  }

  /** Repeats a step for as long as it lowers the error, and returns the best solution. */
  static Solution whileImproving(Problem problem, UnaryOperator<Solution> step) {
    Solution solution = Solution.start(problem);
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      if (solution.accurate()) {
        return solution;
      }
      Solution next = step.apply(solution);
      if (next.meanSquaredNorm() >= (1 - LEAST_GAIN) * solution.meanSquaredNorm()) {
        return solution.done() ? solution : solution.because(StopReason.NO_GAIN);
      }
      solution = next;
    }
    return solution.because(StopReason.STEP_LIMIT);
  }
}
