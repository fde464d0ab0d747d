package soomp.textbook;

import java.util.function.BiFunction;
import org.ejml.simple.SimpleMatrix;

/**
 * ADMM, for the least ½ ‖A x − y‖² + g(z) with z = L x. It minimises over x, then over z, and then
 * adds what is left of L x − z to the multiplier u. Source: Boyd and others (2011).
 */
public final class TextbookAdmm {
  private TextbookAdmm() {}

  /**
   * x after so many steps.
   *
   * @param prox from v and s to the z with the least ½ ‖z − v‖² + s g(z)
   * @param rho the weight of ‖L x − z‖², above 0; it changes only the speed
   */
  public static SimpleMatrix run(
      SimpleMatrix a,
      SimpleMatrix y,
      SimpleMatrix l,
      BiFunction<SimpleMatrix, Double, SimpleMatrix> prox,
      double rho,
      int steps) {
    // (AᵀA + ρ LᵀL)⁻¹
    SimpleMatrix inverse = a.transpose().mult(a).plus(rho, l.transpose().mult(l)).invert();
    SimpleMatrix x = new SimpleMatrix(a.getNumCols(), 1);
    SimpleMatrix z = new SimpleMatrix(l.getNumRows(), 1);
    SimpleMatrix u = z;
    for (int step = 0; step < steps; step++) {
      // x = (AᵀA + ρ LᵀL)⁻¹ (Aᵀy + ρ Lᵀ(z − u))
      x = inverse.mult(a.transpose().mult(y).plus(rho, l.transpose().mult(z.minus(u))));
      // z = prox(L x + u, 1 / ρ)
      z = prox.apply(l.mult(x).plus(u), 1 / rho);
      // u = u + L x − z
      u = u.plus(l.mult(x)).minus(z);
    }
    return x;
  }
}
