package soomp.learning;

import org.ejml.simple.SimpleMatrix;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/**
 * The method of optimal directions. With the codes C fixed, the atoms with the least ‖F − D C‖² are
 * D = F Cᵀ (C Cᵀ)⁻¹. Source: Engan, Aase and Husøy (1999).
 */
final class Mod {
  /** A slight pull towards the old atoms keeps C Cᵀ regular, and an unused atom where it is. */
  private static final double PULL = 1e-10;

  private Mod() {}

  static void round(Training training) {
    Statistics sums = new Statistics(training.atoms);
    sums.add(training.codeAll());
    for (int n = 0; n < training.atoms.length; n++) {
      double pull = sums.a[n][n] > 0 ? PULL * sums.a[n][n] : 1;
      sums.a[n][n] += pull;
      Vectors.addScaled(sums.b[n], pull, training.atoms[n]);
    }
    double[][] best = Matrices.rows(new SimpleMatrix(sums.a).solve(new SimpleMatrix(sums.b)));
    for (int n = 0; n < best.length; n++) {
      training.setAtom(n, best[n]);
    }
  }
}
