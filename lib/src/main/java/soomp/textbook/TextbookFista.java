package soomp.textbook;

import java.util.function.BiFunction;
import org.ejml.simple.SimpleMatrix;

/**
 * FISTA, for the least ½ ‖A x − y‖² + g(x): a gradient step and a prox, with momentum. Source: Beck
 * and Teboulle (2009).
 */
public final class TextbookFista {
  private TextbookFista() {}

  /**
   * x after so many steps.
   *
   * @param prox from v and s to the x with the least ½ ‖x − v‖² + s g(x)
   */
  public static SimpleMatrix run(
      SimpleMatrix a,
      SimpleMatrix y,
      BiFunction<SimpleMatrix, Double, SimpleMatrix> prox,
      int steps) {
    // s = 1 / ‖A‖²
    double s = 1 / Math.pow(a.svd(true).getSingleValue(0), 2);
    SimpleMatrix x = new SimpleMatrix(a.getNumCols(), 1);
    SimpleMatrix w = x;
    double t = 1;
    for (int step = 0; step < steps; step++) {
      // x⁺ = prox(w − s Aᵀ(A w − y), s)
      SimpleMatrix gradient = a.transpose().mult(a.mult(w).minus(y));
      SimpleMatrix next = prox.apply(w.minus(gradient.scale(s)), s);
      // t⁺ = (1 + √(1 + 4t²)) / 2
      double nextT = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
      // w = x⁺ + (t − 1) / t⁺ · (x⁺ − x)
      w = next.plus(next.minus(x).scale((t - 1) / nextT));
      x = next;
      t = nextT;
    }
    return x;
  }
}
