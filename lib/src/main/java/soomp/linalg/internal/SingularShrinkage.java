package soomp.linalg.internal;

import java.util.Arrays;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/**
 * The prox of the nuclear norm: A = U Σ Vᵀ becomes U (Σ − τ)₊ Vᵀ. That is A V W Vᵀ with W = (1 − τ
 * / Σ)₊, so the eigenvectors of the small matrix AᵀA will do, at a fraction of the cost of an SVD.
 * Singular values below 10⁻⁷ of the largest are not told apart. Source: Cai, Candès and Shen
 * (2010).
 */
public final class SingularShrinkage {
  private SingularShrinkage() {}

  /**
   * Shrinks a matrix in place.
   *
   * @return the singular values that are left, the largest first
   */
  public static double[] apply(double[][] a, double tau) {
    if (a[0].length > a.length) {
      double[][] tall = Matrices.transpose(a);
      double[] left = apply(tall, tau);
      System.arraycopy(Matrices.transpose(tall), 0, a, 0, a.length);
      return left;
    }
    LeadingEigen eigen = new LeadingEigen(Tall.gram(a), tau * tau);
    int rank = eigen.values.length;
    double[][] weighted = Matrices.transpose(eigen.columns, rank);
    for (int n = 0; n < rank; n++) {
      Vectors.scale(weighted[n], 1 - tau / Math.sqrt(eigen.values[n]));
    }
    Tall.eachBlock(
        a,
        rows -> {
          double[][] coordinates = Matrices.product(rows, eigen.columns, rank);
          Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
          Vectors.addProduct(rows, a[0].length, coordinates, weighted, 0, rank);
        });
    return Arrays.stream(eigen.values).map(value -> Math.sqrt(value) - tau).toArray();
  }
}
