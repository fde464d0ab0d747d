package soomp.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;
import soomp.pursuit.StopReason;
import soomp.signal.Limits;

/** Where a method for the lasso stands, and whether it is there yet. Tables are Q × M. */
final class LassoIterate {
  final Problem problem;
  final Penalty penalty;

  /** Q p(q), which is 1 unless the pursuit has weights. */
  final double[] weights;

  /** A violation of the optimality conditions that is small enough. */
  final double tolerance;

  private final Dictionary.Correlator correlator;
  private final double[] norms;
  private int stepsLeft;

  Solution solution;
  double[][] coefficients;

  /** Q p(q) Dᵀr{q}: the negative gradient of the error. */
  double[][] correlations;

  /** By how much each atom misses its optimality condition. */
  double[] violations;

  LassoIterate(Problem problem, Penalty penalty, double precision, int steps) {
    Dictionary dictionary = problem.dictionary();
    this.problem = problem;
    this.penalty = penalty;
    stepsLeft = steps;
    weights = problem.weights();
    Vectors.scale(weights, weights.length);
    Limits.requireMemory(
        64.0 * weights.length * dictionary.size(), "the lasso for this many signals and atoms");
    correlator = dictionary.correlator();
    norms = IntStream.range(0, dictionary.size()).mapToDouble(dictionary::norm).toArray();
    solution = Solution.start(problem);
    coefficients = solution.dense();
    correlations = correlations();
    violations = violations();
    Penalty unsigned = new Penalty(0, false);
    tolerance =
        precision
            * IntStream.range(0, norms.length)
                .mapToDouble(n -> unsigned.size(correlations, n))
                .max()
                .orElseThrow();
  }

  /** Takes a step to new coefficients, which the caller no longer changes. */
  void moveTo(double[][] next) {
    solution = solution.descend(penalty.of(next), next);
    coefficients = next;
    correlations = correlations();
    violations = violations();
    stepsLeft--;
  }

  double worstViolation() {
    return Arrays.stream(violations).max().orElseThrow();
  }

  boolean done() {
    return stepsLeft == 0 || worstViolation() <= tolerance || withinTolerance();
  }

  Solution result() {
    if (solution.indices().length > problem.mostAtoms()) {
      double[] sizes =
          IntStream.range(0, norms.length)
              .mapToDouble(n -> norms[n] * penalty.size(coefficients, n))
              .toArray();
      int[] kept = Supports.largest(sizes, problem.mostAtoms());
      double[][] few =
          Arrays.stream(coefficients)
              .map(row -> Supports.restrict(row, kept))
              .toArray(double[][]::new);
      return solution.descend(penalty.of(few), few);
    }
    return solution.because(
        withinTolerance()
            ? StopReason.TOLERANCE
            : worstViolation() <= tolerance ? StopReason.OPTIMAL : StopReason.STEP_LIMIT);
  }

  /** Dᵀv for the atoms as they were given. */
  double[] products(double[] vector) {
    double[] products = new double[norms.length];
    correlator.correlate(vector, products);
    for (int n = 0; n < norms.length; n++) {
      products[n] *= norms[n];
    }
    return products;
  }

  /** An exact fit is no reason to stop: other coefficients may have a smaller penalty. */
  private boolean withinTolerance() {
    return problem.squaredTolerance() > 0 && solution.accurate();
  }

  private double[][] correlations() {
    double[][] table = solution.residuals();
    for (int q = 0; q < table.length; q++) {
      table[q] = products(table[q]);
      Vectors.scale(table[q], weights[q]);
    }
    return table;
  }

  private double[] violations() {
    return IntStream.range(0, norms.length)
        .mapToDouble(n -> penalty.violation(coefficients, correlations, n))
        .toArray();
  }
}
