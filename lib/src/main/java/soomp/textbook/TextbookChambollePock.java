package soomp.textbook;

import java.util.function.BiFunction;
import org.ejml.simple.SimpleMatrix;

/**
 * The primal–dual method, for the least ½ ‖A x − y‖² + g(L x). The dual variables q and p climb,
 * and x descends. It solves no equations. Source: Chambolle and Pock (2011).
 */
public final class TextbookChambollePock {
  private TextbookChambollePock() {}

  /**
   * x after so many steps.
   *
   * @param prox from v and s to the z with the least ½ ‖z − v‖² + s g(z)
   */
  public static SimpleMatrix run(
      SimpleMatrix a,
      SimpleMatrix y,
      SimpleMatrix l,
      BiFunction<SimpleMatrix, Double, SimpleMatrix> prox,
      int steps) {
    // σ τ ‖K‖² < 1, where K is A above L
    double sigma = 0.99 / a.concatRows(l).svd(true).getSingleValue(0);
    double tau = sigma;
    SimpleMatrix x = new SimpleMatrix(a.getNumCols(), 1);
    SimpleMatrix beyond = x;
    SimpleMatrix q = new SimpleMatrix(a.getNumRows(), 1);
    SimpleMatrix p = new SimpleMatrix(l.getNumRows(), 1);
    for (int step = 0; step < steps; step++) {
      // q = (q + σ (A x̄ − y)) / (1 + σ)
      q = q.plus(sigma, a.mult(beyond).minus(y)).divide(1 + sigma);
      // p = v − σ prox(v / σ, 1 / σ), with v = p + σ L x̄, by Moreau's identity
      SimpleMatrix v = p.plus(sigma, l.mult(beyond));
      p = v.plus(-sigma, prox.apply(v.divide(sigma), 1 / sigma));
      // x⁺ = x − τ (Aᵀq + Lᵀp)
      SimpleMatrix next = x.plus(-tau, a.transpose().mult(q).plus(l.transpose().mult(p)));
      // x̄ = 2x⁺ − x
      beyond = next.scale(2).minus(x);
      x = next;
    }
    return x;
  }
}
