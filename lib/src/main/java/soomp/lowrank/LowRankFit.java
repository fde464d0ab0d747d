package soomp.lowrank;

import java.util.Arrays;
import java.util.Locale;
import soomp.internal.files.Text;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Signals;

/** A matrix M as L + S, as {@link LowRank} found them, and why it stopped. Immutable. */
public final class LowRankFit {
  record Ending(int steps, double miss, boolean precise) {}

  private final Outliers kind;
  private final double lambda;
  private final double[][] matrix;
  private final double[][] lowRank;
  private final double[] singularValues;
  private final Ending ending;

  LowRankFit(
      Outliers kind,
      double lambda,
      double[][] matrix,
      double[][] lowRank,
      double[] singularValues,
      Ending ending) {
    this.kind = kind;
    this.lambda = lambda;
    this.matrix = matrix;
    this.lowRank = lowRank;
    this.singularValues = singularValues;
    this.ending = ending;
  }

  /** M, with NaN where an entry is missing. */
  public double[][] matrix() {
    return Matrices.copy(matrix);
  }

  /** L, which has no missing entry. */
  public double[][] lowRank() {
    return Matrices.copy(lowRank);
  }

  /** S = M − L, and 0 where an entry is missing. Its zeros are exact only to the precision. */
  public double[][] sparse() {
    double[][] rest = matrix();
    for (int i = 0; i < rest.length; i++) {
      Vectors.addScaled(rest[i], -1, lowRank[i]);
      rest[i] = Signals.known(rest[i]);
    }
    return rest;
  }

  /** The norm of each row of S. The rows that are unlike the others have the largest. */
  public double[] oddness() {
    return Arrays.stream(sparse()).mapToDouble(Vectors::norm).toArray();
  }

  /** Those of L that are above 0, the largest first. */
  public double[] singularValues() {
    return singularValues.clone();
  }

  /** The rank of L. */
  public int rank() {
    return singularValues.length;
  }

  /** λ. */
  public double penalty() {
    return lambda;
  }

  /** The objective at L, as the method of {@link LowRank} states it. */
  public double objective() {
    return kind.objective(Arrays.stream(singularValues).sum(), lambda, sparse());
  }

  /** The steps that were taken. */
  public int steps() {
    return ending.steps;
  }

  /** {@code TOLERANCE} if the precision was reached, and else {@code STEP_LIMIT}. */
  public StopReason stopReason() {
    return ending.precise ? StopReason.TOLERANCE : StopReason.STEP_LIMIT;
  }

  /** The method, such as "Robust PCA". */
  public String name() {
    return kind.title;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s of %d × %d entries: rank %d, objective %.7g, %s; the conditions for the optimum %s %.1e",
        name(),
        matrix.length,
        matrix[0].length,
        rank(),
        objective(),
        Text.count(steps(), "step"),
        ending.precise ? "hold to" : "are still missed by",
        ending.miss);
  }
}
