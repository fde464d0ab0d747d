package soomp.textbook;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/**
 * K-SVD, for the least ‖F − D C‖ with sparse columns of C: code all signals, then fit each atom and
 * its coefficients to the signals that use it. Source: Aharon, Elad and Bruckstein (2006).
 */
public final class TextbookKsvd {
  private TextbookKsvd() {}

  /**
   * The dictionary after so many rounds.
   *
   * @param start N × M, with columns of unit norm
   * @param f the signals, as columns
   * @param coder from D and one signal to its atoms and coefficients, such as by {@link
   *     TextbookOmp}
   */
  public static SimpleMatrix run(
      SimpleMatrix start,
      SimpleMatrix f,
      BiFunction<SimpleMatrix, SimpleMatrix, Map<Integer, Double>> coder,
      int rounds) {
    SimpleMatrix d = start.copy();
    for (int round = 0; round < rounds; round++) {
      // C = arg min ‖F − D C‖, column by column, with few atoms in each
      SimpleMatrix c = new SimpleMatrix(d.getNumCols(), f.getNumCols());
      for (int q = 0; q < f.getNumCols(); q++) {
        for (var atom : coder.apply(d, f.getColumn(q)).entrySet()) {
          c.set(atom.getKey(), q, atom.getValue());
        }
      }
      for (int n = 0; n < d.getNumCols(); n++) {
        update(d, c, f, n);
      }
    }
    return d;
  }

  private static void update(SimpleMatrix d, SimpleMatrix c, SimpleMatrix f, int n) {
    // ω = the signals that use atom n
    int[] users = IntStream.range(0, f.getNumCols()).filter(q -> c.get(n, q) != 0).toArray();
    if (users.length == 0) {
      return;
    }
    // E = F − Σ dₘ cₘ over the other atoms, in the columns ω
    SimpleMatrix e = new SimpleMatrix(f.getNumRows(), users.length);
    for (int i = 0; i < users.length; i++) {
      c.set(n, users[i], 0);
      e.setColumn(i, f.getColumn(users[i]).minus(d.mult(c.getColumn(users[i]))));
    }
    // E ≈ σ u vᵀ, by the SVD. Then dₙ = u, and cₙ = σ vᵀ.
    SimpleSVD<SimpleMatrix> svd = e.svd(true);
    d.setColumn(n, svd.getU().getColumn(0));
    for (int i = 0; i < users.length; i++) {
      c.set(n, users[i], svd.getSingleValue(0) * svd.getV().get(i, 0));
    }
  }
}
