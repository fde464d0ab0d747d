package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Iterate;
import soomp.pursuit.internal.Signals;

/** The path of a solver, whose steps may change any coefficients. */
final class SolverPath extends SearchPath {
  private final Iterate last;
  private final List<Iterate> history;

  private SolverPath(Solution solution) {
    super(solution.problem, solution.residuals, solution.ending());
    last = solution.iterate;
    history = last.history();
  }

  static SolverPath run(Problem problem, Solver solver) {
    Solution solution = solver.solve(problem);
    require(
        solution != null && solution.problem.equals(problem),
        "a solver must return a solution of the problem that it was given, not %s",
        solution == null ? "null" : "one of another problem");
    return new SolverPath(solution.withinLimit());
  }

  @Override
  int[] indices() {
    return last.indices.clone();
  }

  @Override
  double[] coefficients(int q) {
    return last.coefficients[q].clone();
  }

  @Override
  int stepCount() {
    return last.steps;
  }

  @Override
  int[] atomCounts() {
    return history.stream().mapToInt(it -> it.atomCount).toArray();
  }

  @Override
  List<Step> trace() {
    return IntStream.rangeClosed(1, last.steps).mapToObj(this::step).toList();
  }

  @Override
  double[] approximation(int steps, int q, Dictionary atoms) {
    Iterate iterate = history.get(steps);
    require(
        iterate.kept(),
        "step %s was not kept, to save memory: only the first steps and the last are",
        steps);
    return atoms.combine(iterate.indices, iterate.coefficients[q]);
  }

  @Override
  double[] objectives() {
    if (Double.isNaN(last.penalty)) {
      return super.objectives();
    }
    return history.stream()
        .mapToDouble(
            it ->
                residuals.length * errorAfter(it.steps) / 2
                    + (Double.isNaN(it.penalty) ? 0 : it.penalty))
        .toArray();
  }

  /** The solver's own scores are unknown, so these are OMP's. */
  @Override
  double[][] scores(int[] steps) {
    double[][] scores = new double[steps.length][];
    for (int i = 0; i < steps.length; i++) {
      double[][] left = Matrices.copy(problem.signals.rows);
      for (int q = 0; q < left.length; q++) {
        Vectors.addScaled(left[q], -1, problem.signals.inGaps(q, approximation(steps[i], q), 0));
      }
      scores[i] = problem.squaredCorrelations(left);
    }
    return scores;
  }

  @Override
  double firstError() {
    return errorAfter(0);
  }

  /** A step that adds no atom counts with the last one that did. */
  @Override
  double[] gains() {
    double[] gains = new double[last.indices.length];
    int before = 0;
    for (int i = 0; i <= last.steps; i++) {
      int atoms = history.get(i).indices.length;
      require(
          atoms == before || (atoms == before + 1 && i > 0),
          "a budget needs a solver that gives its steps, and adds one atom at a time");
      if (atoms > 0 && atoms <= gains.length) {
        gains[atoms - 1] += errorAfter(i - 1) - errorAfter(i);
      }
      before = atoms;
    }
    return gains;
  }

  private double errorAfter(int steps) {
    return Vectors.dot(problem.signals.weights, history.get(steps).errors);
  }

  private Step step(int number) {
    Signals signals = problem.signals;
    double error = errorAfter(number);
    double norm = signals.meanNorm(history.get(number).errors);
    int atom = mainChange(history.get(number - 1), history.get(number));
    return new Step(
        number, atom, Double.NaN, errorAfter(number - 1) - error, error, norm, signals.snr(error));
  }

  /** The atom whose coefficients change the most, among the new ones if there are any. */
  private int mainChange(Iterate before, Iterate after) {
    if (!before.kept() || !after.kept()) {
      return -1;
    }
    Map<Integer, Integer> old = places(before);
    Map<Integer, Integer> now = places(after);
    int[] added = Arrays.stream(after.indices).filter(atom -> !old.containsKey(atom)).toArray();
    int best = -1;
    double largest = -1;
    for (int atom : added.length > 0 ? added : before.indices) {
      double change = 0;
      for (int q = 0; q < residuals.length; q++) {
        double from = old.containsKey(atom) ? before.coefficients[q][old.get(atom)] : 0;
        double to = now.containsKey(atom) ? after.coefficients[q][now.get(atom)] : 0;
        change +=
            problem.signals.weights[q] * Math.pow((to - from) * problem.dictionary().norm(atom), 2);
      }
      if (change > largest) {
        largest = change;
        best = atom;
      }
    }
    return best;
  }

  private static Map<Integer, Integer> places(Iterate iterate) {
    return IntStream.range(0, iterate.indices.length)
        .boxed()
        .collect(Collectors.toMap(n -> iterate.indices[n], n -> n));
  }
}
