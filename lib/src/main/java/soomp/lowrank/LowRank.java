package soomp.lowrank;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.internal.Warnings;
import soomp.linalg.Matrices;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Signals;
import soomp.signal.Limits;
import soomp.signal.SoompException;

/**
 * Splits a matrix M into L + S with the least ‖L‖∗ + g(S). The nuclear norm ‖L‖∗ is the sum of the
 * singular values, so L has a low rank. NaN marks a missing entry, which L fills. Immutable.
 *
 * <pre>{@code
 * LowRankFit fit = LowRank.robust().run(beats.rows());
 * double[][] usual = fit.lowRank();
 * }</pre>
 *
 * <p>A step on m × n entries, with n ≤ m, costs O(m n²). Throws a {@link SoompException} for a
 * number outside its range, for ragged rows or an infinite entry, for a row or a column without any
 * known entry, and if the work needs more than half of the heap.
 */
public final class LowRank {
  private static final int USUAL_STEPS = 2000;

  private final Outliers kind;

  /** NaN for the usual one. */
  private final double lambda;

  private final double precision;

  /** 0 until it is set. */
  private final int steps;

  private LowRank(Outliers kind, double lambda, double precision, int steps) {
    this.kind = kind;
    this.lambda = lambda;
    this.precision = precision;
    this.steps = steps;
  }

  /** Completion: L equals M wherever that is known. Source: Candès and Recht (2009). */
  public static LowRank completion() {
    return completion(0);
  }

  /**
   * Completion with noise: the least ½ ‖M − L‖² over the known entries, + λ ‖L‖∗. For noise of
   * deviation σ in a share p of the entries, try λ = σ √p (√m + √n).
   */
  public static LowRank completion(double lambda) {
    Signals.requireMagnitude(lambda, "the penalty");
    return new LowRank(Outliers.NOISE, lambda, 1e-4, 0);
  }

  /** Robust PCA with λ = 1 / √(p max(m, n)), where p is the share of entries that are known. */
  public static LowRank robust() {
    return new LowRank(Outliers.ENTRIES, Double.NaN, 1e-4, 0);
  }

  /**
   * Robust PCA: the least ‖L‖∗ + λ Σ |Sᵢⱼ|, for a few entries that are far off. Source: Candès, Li,
   * Ma and Wright (2011).
   */
  public static LowRank robust(double lambda) {
    Signals.requirePenalty(lambda);
    return new LowRank(Outliers.ENTRIES, lambda, 1e-4, 0);
  }

  /**
   * Robust PCA for a few whole rows that are unlike the others: the least ‖L‖∗ + λ Σ ‖Sᵢ‖. A shape
   * enters L only if more than about 1 / λ² rows have it. Source: Xu, Caramanis and Sanghavi
   * (2012).
   */
  public static LowRank robustRows(double lambda) {
    Signals.requirePenalty(lambda);
    return new LowRank(Outliers.ROWS, lambda, 1e-4, 0);
  }

  /**
   * Stops when the conditions for the optimum are missed by at most this share; 10⁻⁴ unless set.
   */
  public LowRank precision(double share) {
    Signals.requireMagnitude(share, "the precision");
    return new LowRank(kind, lambda, share, steps);
  }

  /** Stops after so many steps at the latest. Unless set, the limit is 2000, with a warning. */
  public LowRank steps(int most) {
    require(most >= 1, "the number of steps must be at least 1, not %s", most);
    return new LowRank(kind, lambda, precision, most);
  }

  /** Splits the matrix with these rows. */
  public LowRankFit run(double[][] rows) {
    int width = Matrices.width(rows);
    require(width > 0, "the matrix has no entries");
    Limits.requireMemory(
        56.0 * rows.length * width + 64 * Math.pow(Math.min(width, rows.length), 2),
        "splitting a matrix of " + rows.length + " × " + width);
    double known = requireKnown(rows, "row");
    requireKnown(Matrices.transpose(rows), "column");
    double usual = Math.sqrt(Math.min(width, rows.length) / known);
    LowRankFit fit =
        new TwoParts(rows, kind, Double.isNaN(lambda) ? usual : lambda)
            .solve(precision, steps > 0 ? steps : USUAL_STEPS);
    if (steps == 0 && fit.stopReason() == StopReason.STEP_LIMIT) {
      Warnings.give(fit + "; allow more steps() or less precision()");
    }
    return fit;
  }

  /** The same for an EJML matrix. */
  public LowRankFit run(SimpleMatrix matrix) {
    return run(Matrices.rows(matrix));
  }

  /** The same for an EJML matrix. */
  public LowRankFit run(DMatrixRMaj matrix) {
    return run(SimpleMatrix.wrap(matrix));
  }

  @Override
  public String toString() {
    return kind.title + (lambda > 0 ? " with λ = " + lambda : "");
  }

  /** Returns the number of known entries. */
  private static double requireKnown(double[][] lines, String what) {
    Signals.requireAudible(lines);
    double all = 0;
    for (int i = 0; i < lines.length; i++) {
      Matrices.requireFinite(Signals.known(lines[i]), what, i);
      long known = Arrays.stream(lines[i]).filter(it -> !Double.isNaN(it)).count();
      require(known > 0, "%s %s has no known entry, so nothing tells what belongs there", what, i);
      all += known;
    }
    return all;
  }
}
