package soomp.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.internal.Largest;

/**
 * The lasso, one coefficient at a time. Most atoms stay at 0, so the passes go over a {@link
 * WorkingSet} only: the atoms in use, and those that miss their optimality condition the most.
 *
 * <p>With a small λ, a start from 0 takes in far too many atoms, and sheds them very slowly. So λ
 * starts large, and falls with each step to its true value. Where the passes still creep, {@link
 * Extrapolation} and {@link Newton} help.
 *
 * <p>Sources: Friedman, Hastie and Tibshirani (2010); for the working sets, Massias, Gramfort and
 * Salmon (2018).
 */
final class CoordinateDescent {
  private static final int LEAST_NEW_ATOMS = 100;
  private static final int MOST_PASSES = 500;

  /** The share of λ that is left after a step, until it has its true value. */
  private static final double FALL = 0.2;

  /**
   * While better atoms wait outside, a working set is solved only to this share of the worst
   * violation. So it is while λ falls, to this share of λ.
   */
  private static final double ROUGH = 0.1;

  /** It has stalled if so many steps take neither 1% off the objective nor 10% off the gap. */
  private static final int PATIENCE = 30;

  private CoordinateDescent() {}

  static void run(LassoIterate iterate) {
    double lambda = iterate.lambda > 0 ? iterate.highestLambda() : 0;
    double objective = Double.POSITIVE_INFINITY;
    double gap = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < PATIENCE && !iterate.done(); ) {
      lambda = Math.max(iterate.lambda, FALL * lambda);
      step(iterate, lambda);
      idle++;
      if (lambda > iterate.lambda
          || iterate.objective() < 0.99 * objective
          || iterate.gap() < 0.9 * gap) {
        idle = 0;
        objective = Math.min(objective, iterate.objective());
        gap = Math.min(gap, iterate.gap());
      }
    }
  }

  /** Passes, until no atom misses its condition by more than its target. */
  static void solve(WorkingSet set, double[] targets) {
    Extrapolation extrapolation = new Extrapolation(set);
    for (int passes = 1, last = 0; passes <= MOST_PASSES && !set.pass(targets); passes++) {
      extrapolation.improve();
      if (passes - last >= passesPerNewtonStep(set)) {
        newton(set);
        last = passes;
      }
    }
  }

  private static void step(LassoIterate iterate, double lambda) {
    Prices penalty = iterate.penaltyAt(lambda);
    double[] waiting =
        IntStream.range(0, penalty.prices().length)
            .mapToDouble(n -> penalty.violation(iterate.coefficients, iterate.correlations, n))
            .toArray();
    int[] used = iterate.solution.indices();
    Arrays.stream(used).forEach(n -> waiting[n] = 0);
    int[] fresh = Largest.largest(waiting, Math.max(LEAST_NEW_ATOMS, used.length));
    double rough = fresh.length == 0 ? 0 : ROUGH * waiting[fresh[0]];
    int[] atoms = Supports.union(used, fresh);
    double share = lambda > iterate.lambda ? ROUGH : 0;
    double[] targets =
        Arrays.stream(atoms)
            .mapToDouble(n -> Math.max(rough, share * penalty.prices()[n]) + iterate.target(n))
            .toArray();
    WorkingSet set = iterate.workingSet(atoms, penalty);
    solve(set, targets);
    if (iterate.conditionsHold()) {
      // They held before this step, and the gap was still open. Passes cannot see what is missing.
      newton(set);
    }
    iterate.moveTo(atoms, set.c);
  }

  private static void newton(WorkingSet set) {
    if (Newton.affordable(set.used().length, set.c.length, set.residuals[0].length)) {
      new Newton(set).step();
    }
  }

  /** As many passes as cost about the same, so that Newton's steps at most double the time. */
  private static double passesPerNewtonStep(WorkingSet set) {
    double used = set.used().length;
    double unknowns = used * set.c.length;
    double length = set.residuals[0].length;
    double newton = used * unknowns * length + unknowns * unknowns * unknowns;
    double pass = 4 * set.atoms.length * set.c.length * length;
    return Math.min(MOST_PASSES, 6 + newton / pass);
  }
}
