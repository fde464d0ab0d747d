package soomp.pursuit;

/**
 * A whole algorithm of your own. {@link Pursuit#of(String, Solver)} makes a pursuit of it, which
 * works wherever ours do. This one is matching pursuit:
 *
 * <pre>{@code
 * Solver mine = problem -> {
 *   Dictionary d = problem.dictionary();
 *   double[] c = new double[d.size()];
 *   Solution solution = Solution.start(problem);
 *   while (!solution.done()) {
 *     double[] products = d.correlate(solution.residual());
 *     int best = 0;
 *     for (int n = 0; n < c.length; n++) {
 *       if (Math.abs(products[n]) > Math.abs(products[best])) best = n;
 *     }
 *     c[best] += products[best] / d.norm(best);
 *     solution = solution.step(c);
 *   }
 *   return solution;
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Solver {
  /** The atoms and coefficients for the problem's signals. */
  Solution solve(Problem problem);
}
