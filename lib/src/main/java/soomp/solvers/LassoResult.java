package soomp.solvers;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Largest;
import soomp.pursuit.Solution;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Stopping;

/** What the lasso returns when its method has ended, with the reason and the duality gap. */
final class LassoResult {
  private LassoResult() {}

  /** The note says what came before the last step, if that was not the method itself. */
  static Solution of(LassoIterate iterate, String note) {
    StopReason reason;
    String why;
    if (iterate.withinTolerance()) {
      reason = Iteration.whyAccurate(iterate.problem, iterate.solution);
      why = reason.description();
    } else if (iterate.optimal()) {
      reason = StopReason.OPTIMAL;
      why = "the least objective was reached" + note;
    } else if (iterate.outOfSteps()) {
      reason = StopReason.STEP_LIMIT;
      why = "the limit on steps came before the optimum was proved" + note;
    } else {
      reason = StopReason.NO_GAIN;
      why = "the steps stalled before the optimum was proved";
    }
    why +=
        String.format(
            Locale.ROOT, " (duality gap %.1e, objective %.6g)", iterate.gap(), iterate.objective());
    int found = iterate.solution.indices().length;
    int k = iterate.problem.mostAtoms();
    if (found <= k) {
      return iterate.solution.because(reason, why, iterate.gap());
    }
    double lowerBound = iterate.objective() - iterate.gap();
    refit(iterate, k);
    return iterate.solution.because(
        StopReason.ATOM_COUNT,
        Stopping.refitted(k, found) + "; before that, " + why,
        Math.max(0, iterate.objective() - lowerBound));
  }

  /** Keeps the k largest atoms, and fits them by least squares, with no sign that is forbidden. */
  private static void refit(LassoIterate iterate, int k) {
    double[] sizes =
        IntStream.range(0, iterate.coefficients[0].length)
            .mapToDouble(n -> iterate.penalty.size(iterate.coefficients, n))
            .toArray();
    int[] kept = Largest.largest(sizes, k);
    WorkingSet set = iterate.workingSet(kept, iterate.penalty);
    double[][] signals = iterate.problem.signals();
    for (int q = 0; q < signals.length; q++) {
      Arrays.fill(set.c[q], 0);
      set.residuals[q] = set.withoutGaps(q, signals[q]);
      double[] targets = new double[kept.length];
      Arrays.fill(targets, LassoIterate.FINEST * Vectors.norm(signals[q]));
      CoordinateDescent.solve(set.leastSquares(q), targets);
    }
    iterate.moveTo(kept, set.c);
  }
}
