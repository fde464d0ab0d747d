package soomp.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Signals;

/**
 * Anderson acceleration. Coordinate descent creeps where atoms are alike, but it creeps in a
 * regular way. So after every few passes we jump to the mix Σ aᵢ cᵢ of their results, with Σ aᵢ =
 * 1, for which Σ aᵢ (cᵢ − cᵢ₋₁) is the shortest, if that lowers the objective. Source: Bertrand and
 * Massias (2021).
 */
final class Extrapolation {
  private static final int PASSES = 5;

  private final LassoIterate iterate;
  private final List<double[][]> coefficients = new ArrayList<>();
  private final List<double[][]> residuals = new ArrayList<>();

  Extrapolation(LassoIterate iterate) {
    this.iterate = iterate;
  }

  /** Takes note of a pass, and may replace the rows of both tables by better ones. */
  void improve(double[][] c, double[][] r) {
    coefficients.add(Matrices.copy(c));
    residuals.add(Matrices.copy(r));
    if (coefficients.size() <= PASSES) {
      return;
    }
    double[] shares = shares();
    double[][] mixedC = mix(coefficients, shares);
    double[][] mixedR = mix(residuals, shares);
    boolean allowed =
        !iterate.penalty.nonNegative()
            || Arrays.stream(mixedC).flatMapToDouble(Arrays::stream).allMatch(value -> value >= 0);
    if (allowed && objective(mixedC, mixedR) < objective(c, r)) {
      System.arraycopy(mixedC, 0, c, 0, c.length);
      System.arraycopy(mixedR, 0, r, 0, r.length);
    }
    coefficients.clear();
    residuals.clear();
  }

  /**
   * a ∝ (UᵀU)⁻¹ 1, where the columns of U are the moves. Where that fails, a is NaN, which never
   * wins.
   */
  private double[] shares() {
    DMatrixRMaj gram = new DMatrixRMaj(PASSES, PASSES);
    for (int q = 0; q < iterate.weights.length; q++) {
      double[][] moves = new double[PASSES][];
      for (int i = 0; i < PASSES; i++) {
        moves[i] = coefficients.get(i + 1)[q].clone();
        Vectors.addScaled(moves[i], -1, coefficients.get(i)[q]);
      }
      CommonOps_DDRM.addEquals(gram, new DMatrixRMaj(Matrices.innerProducts(moves, moves)));
    }
    DMatrixRMaj ones = new DMatrixRMaj(PASSES, 1);
    ones.fill(1);
    DMatrixRMaj shares = new DMatrixRMaj(PASSES, 1);
    CommonOps_DDRM.solve(gram, ones, shares);
    CommonOps_DDRM.divide(shares, CommonOps_DDRM.elementSum(shares));
    return shares.data;
  }

  private static double[][] mix(List<double[][]> tables, double[] shares) {
    double[][] mix = new double[tables.get(0).length][tables.get(0)[0].length];
    for (int q = 0; q < mix.length; q++) {
      for (int i = 0; i < PASSES; i++) {
        Vectors.addScaled(mix[q], shares[i], tables.get(i + 1)[q]);
      }
    }
    return mix;
  }

  private double objective(double[][] c, double[][] r) {
    return Vectors.dot(iterate.weights, Signals.energies(r)) / 2 + iterate.penalty.of(c);
  }
}
