package soomp.lowrank;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.SingularShrinkage;
import soomp.pursuit.internal.Signals;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * ADMM for the least ‖L‖∗ + g(S) with L + S = M, where g does not see a missing entry:
 *
 * <pre>
 * L ← M − S + U, with its singular values shrunk by 1 / ρ
 * S ← prox(M − L + U, 1 / ρ)
 * U ← U + M − L − S
 * </pre>
 *
 * <p>Sources: Lin, Chen and Ma (2010); for the choice of ρ, Boyd and others (2011), section 3.4.
 */
final class TwoParts {
  /** Each step goes this much further than L, which saves steps. */
  private static final double RELAXATION = 1.4;

  /** The first step shrinks the singular values by this share of ‖M‖. */
  private static final double FIRST_SHARE = 0.25;

  /** After so many steps ρ stays, so that the proofs of convergence hold. */
  private static final int LAST_CHANGE = 500;

  /** ρ doubles at most in a step. After so many it has passed all the digits of a double. */
  private static final int ALL_DIGITS = 60;

  private final double[][] given;
  private final Outliers kind;
  private final double lambda;

  /** For each row, the places of its missing entries. M has 0 there. */
  private final int[][] gaps;

  private final double[][] m;
  private final double[][] l;
  private final double[][] s;
  private final double[][] u;

  private final double size;

  /** ‖M‖, if all its entries that are not 0 had their median size. */
  private final double typical;

  private double rho;
  private double[] singularValues = {};

  // ‖M − L − S‖ over scale(), and the last change of S over ‖U‖. Both are 0 at the optimum.
  private double primal;
  private double dual;

  TwoParts(double[][] rows, Outliers kind, double lambda) {
    this.kind = kind;
    this.lambda = lambda;
    given = Matrices.copy(rows);
    gaps =
        Arrays.stream(rows)
            .map(row -> IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray())
            .toArray(int[][]::new);
    m = Arrays.stream(rows).map(Signals::known).toArray(double[][]::new);
    l = new double[m.length][m[0].length];
    s = Matrices.copy(l);
    u = Matrices.copy(l);
    size = Vectors.norm(Arrays.stream(m).mapToDouble(Vectors::norm).toArray());
    require(size < 1e140, "the entries are too large to square: scale them");
    double[] sizes =
        Arrays.stream(m)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .filter(it -> it > 0)
            .toArray();
    typical = size > 0 ? new Median().evaluate(sizes) * Math.sqrt(sizes.length) : 0;
    rho = size > 0 ? 1 / (FIRST_SHARE * size) : 1;
  }

  LowRankFit solve(double precision, int most) {
    int steps = 0;
    try (Progress progress = Progress.start(kind.title, most)) {
      do {
        step();
        if (++steps < LAST_CHANGE) {
          balance();
        }
        if (steps == ALL_DIGITS) {
          requireDigits();
        }
        progress.advance();
      } while (steps < most && Math.max(primal, dual) > precision);
    }
    requireDigits();
    double miss = Math.max(primal, dual);
    return new LowRankFit(
        kind,
        lambda,
        given,
        l,
        singularValues,
        new LowRankFit.Ending(steps, miss, miss <= precision));
  }

  private void step() {
    for (int i = 0; i < m.length; i++) {
      System.arraycopy(m[i], 0, l[i], 0, l[i].length);
      Vectors.addScaled(l[i], -1, s[i]);
      Vectors.addScaled(l[i], 1, u[i]);
    }
    singularValues = SingularShrinkage.apply(l, 1 / rho);
    double missed = 0;
    double moved = 0;
    for (int i = 0; i < m.length; i++) {
      double[] miss = m[i].clone();
      double[] move = s[i].clone();
      Vectors.addScaled(miss, -1, l[i]);
      updateRow(miss, s[i], u[i], gaps[i]);
      Vectors.addScaled(miss, -1, s[i]);
      Vectors.addScaled(move, -1, s[i]);
      missed += Vectors.dot(miss, miss);
      moved += Vectors.dot(move, move);
    }
    primal = missed == 0 ? 0 : Math.sqrt(missed) / scale();
    dual = moved == 0 ? 0 : Math.sqrt(moved / Arrays.stream(Signals.energies(u)).sum());
  }

  /** The size of L. Beside ‖M‖, one gross outlier would make even L = 0 look precise. */
  private double scale() {
    return Math.max(typical, Vectors.norm(singularValues));
  }

  private void requireDigits() {
    if (scale() < 1e-11 * size) {
      throw new SoompException(
          String.format(
              Locale.ROOT,
              "an entry of size %.3g leaves no digits for the others: if it is a fill value, put NaN in its place",
              Arrays.stream(m).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow()));
    }
  }

  /** The last two lines, given the rest M − L. */
  private void updateRow(double[] rest, double[] sparse, double[] multipliers, int[] missing) {
    Vectors.addScaled(multipliers, RELAXATION, rest);
    Vectors.addScaled(multipliers, 1 - RELAXATION, sparse);
    System.arraycopy(multipliers, 0, sparse, 0, sparse.length);
    Arrays.stream(missing).forEach(j -> sparse[j] = 0);
    kind.prox(sparse, lambda, 1 / rho);
    Arrays.stream(missing).forEach(j -> sparse[j] = multipliers[j]);
    Vectors.addScaled(multipliers, -1, sparse);
  }

  /** A larger ρ lowers the first miss, and raises the second. The multiplier ρ U stays the same. */
  private void balance() {
    double factor = Math.max(0.5, Math.min(2, Math.sqrt(kind.balance * primal / dual)));
    if (factor > 0) {
      rho *= factor;
      Arrays.stream(u).forEach(row -> Vectors.scale(row, 1 / factor));
    }
  }
}
