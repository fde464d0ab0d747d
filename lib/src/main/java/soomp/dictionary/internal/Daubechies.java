package soomp.dictionary.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.ops.ComplexMath_F64;
import org.ejml.simple.SimpleMatrix;
import soomp.linalg.Vectors;

/**
 * The shortest orthogonal filters whose wavelet has p vanishing moments. Their response must be
 *
 * <pre>
 * |H(ω)|² = 2 cos²ᵖ(ω/2) P(sin²(ω/2)),  with  P(y) = Σₖ C(p − 1 + k, k) yᵏ  for k below p.
 * </pre>
 *
 * <p>Each root y of P gives two zeros z and 1/z, by z + 1/z = 2 − 4y, and H takes one of them.
 * Source: Daubechies (1992), chapters 6 and 8.
 */
public final class Daubechies {
  private Daubechies() {}

  /**
   * The low-pass filter, of 2p taps.
   *
   * @param outside bit i is set if root i, by rising real part, gives its zero outside the unit
   *     circle
   */
  public static double[] lowPass(int p, int outside) {
    double[] h = {1};
    for (int k = 0; k < p; k++) {
      h = product(h, 1, 1);
    }
    List<Complex_F64> roots = roots(p);
    for (int i = 0; i < roots.size(); i++) {
      Complex_F64 z = zero(roots.get(i), (outside >> i & 1) == 1);
      // A complex zero comes with its conjugate, which keeps the taps real.
      h =
          roots.get(i).isReal()
              ? product(h, 1, -z.real)
              : product(h, 1, -2 * z.real, z.getMagnitude2());
    }
    Vectors.scale(h, Math.sqrt(2) / Arrays.stream(h).sum());
    return h;
  }

  /** The roots of P in the upper half plane: the eigenvalues of its companion matrix. */
  private static List<Complex_F64> roots(int p) {
    if (p == 1) {
      return List.of();
    }
    // In the variable 4y the coefficients are alike in size, and the roots far more accurate.
    double[] c = new double[p];
    c[0] = 1;
    for (int k = 1; k < p; k++) {
      c[k] = c[k - 1] * (p - 1 + k) / (4 * k);
    }
    SimpleMatrix companion = new SimpleMatrix(p - 1, p - 1);
    for (int k = 0; k < p - 1; k++) {
      companion.set(k, p - 2, -c[k] / c[p - 1]);
      if (k > 0) {
        companion.set(k, k - 1, 1);
      }
    }
    return companion.eig().getEigenvalues().stream()
        .filter(root -> root.imaginary >= 0)
        .map(root -> new Complex_F64(root.real / 4, root.imaginary / 4))
        .sorted(Comparator.comparingDouble(root -> root.real))
        .toList();
  }

  /** z = c ± √(c² − 1), with c = 1 − 2y. */
  private static Complex_F64 zero(Complex_F64 y, boolean outside) {
    Complex_F64 c = new Complex_F64(1 - 2 * y.real, -2 * y.imaginary);
    Complex_F64 root = new Complex_F64();
    ComplexMath_F64.sqrt(c.times(c).minus(new Complex_F64(1, 0)), root);
    return (c.plus(root).getMagnitude() > 1) == outside ? c.plus(root) : c.minus(root);
  }

  /** The product of two polynomials. */
  private static double[] product(double[] a, double... b) {
    double[] product = new double[a.length + b.length - 1];
    IntStream.range(0, a.length * b.length)
        .forEach(i -> product[i / b.length + i % b.length] += a[i / b.length] * b[i % b.length]);
    return product;
  }
}
