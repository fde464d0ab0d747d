package soomp.linalg.internal;

import soomp.linalg.Vectors;

/** The Gram–Schmidt process: v ← v − Σᵢ w̃ᵢ ⟨w̃ᵢ, v⟩ for orthonormal vectors w̃. */
public final class GramSchmidt {
  private GramSchmidt() {}

  /**
   * Removes from v its parts along the vectors from one index to another, and leaves −⟨w̃ᵢ, v⟩ in
   * {@code factors[i]}.
   *
   * @param together how many vectors are subtracted at once. One is the modified process; a few are
   *     faster, as they are still in the cache. The choice changes the rounding.
   */
  public static void orthogonalise(
      double[] v, double[][] vectors, int from, int to, int together, double[] factors) {
    for (int first = from; first < to; first += together) {
      int end = Math.min(to, first + together);
      for (int i = first; i < end; i++) {
        factors[i] = -Vectors.dot(vectors[i], v);
      }
      Vectors.addRows(v, factors, vectors, first, end);
    }
  }

  /**
   * Makes vectors orthonormal in place, with a second pass against rounding error. A vector in the
   * span of those before it becomes zero. The {@code .secg} format depends on these very steps.
   */
  public static double[][] orthonormalise(double[][] vectors) {
    double[] factors = new double[vectors.length];
    for (int n = 0; n < vectors.length; n++) {
      double before = Vectors.norm(vectors[n]);
      orthogonalise(vectors[n], vectors, 0, n, 1, factors);
      orthogonalise(vectors[n], vectors, 0, n, 1, factors);
      double norm = Vectors.norm(vectors[n]);
      Vectors.scale(vectors[n], norm > 1e-6 * before ? 1 / norm : 0);
    }
    return vectors;
  }
}
