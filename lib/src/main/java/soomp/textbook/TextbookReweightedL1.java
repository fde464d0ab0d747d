package soomp.textbook;

import org.ejml.simple.SimpleMatrix;

/**
 * Reweighted ℓ₁: solve for the least ½ ‖A x − y‖² + λ Σ wₙ |xₙ|, give the large values small
 * weights, and solve again. Source: Candès, Wakin and Boyd (2008).
 */
public final class TextbookReweightedL1 {
  private TextbookReweightedL1() {}

  /** x after the weights have changed so many times. Each problem gets so many steps of ISTA. */
  public static SimpleMatrix run(
      SimpleMatrix a, SimpleMatrix y, double lambda, int times, int steps) {
    // s = 1 / ‖A‖²
    double s = 1 / Math.pow(a.svd(true).getSingleValue(0), 2);
    SimpleMatrix x = new SimpleMatrix(a.getNumCols(), 1);
    SimpleMatrix w = SimpleMatrix.ones(a.getNumCols(), 1);
    for (int round = 0; round <= times; round++) {
      for (int step = 0; step < steps; step++) {
        // v = x − s Aᵀ(A x − y)
        SimpleMatrix v = x.plus(-s, a.transpose().mult(a.mult(x).minus(y)));
        for (int n = 0; n < v.getNumRows(); n++) {
          // xₙ = sign(vₙ) max(0, |vₙ| − s λ wₙ)
          x.set(n, Math.signum(v.get(n)) * Math.max(0, Math.abs(v.get(n)) - s * lambda * w.get(n)));
        }
      }
      // wₙ = ε / (|xₙ| + ε), with ε a tenth of the largest |xₙ|
      double epsilon = x.elementMaxAbs() / 10;
      for (int n = 0; n < x.getNumRows() && epsilon > 0; n++) {
        w.set(n, epsilon / (Math.abs(x.get(n)) + epsilon));
      }
    }
    return x;
  }
}
