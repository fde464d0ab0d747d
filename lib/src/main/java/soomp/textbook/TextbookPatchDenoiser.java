package soomp.textbook;

import org.ejml.simple.SimpleMatrix;

/**
 * Denoising by patches: approximate each one by OOMP until only noise is left, and let every pixel
 * be the mean of the patches over it. Source: Elad and Aharon (2006).
 */
public final class TextbookPatchDenoiser {
  private TextbookPatchDenoiser() {}

  /**
   * The picture without its noise.
   *
   * @param dictionary with square patches as columns, row by row and of unit norm
   * @param sigma the deviation of the noise in a pixel
   */
  public static SimpleMatrix run(SimpleMatrix noisy, SimpleMatrix dictionary, double sigma) {
    int side = (int) Math.sqrt(dictionary.getNumRows());
    SimpleMatrix sums = new SimpleMatrix(noisy.getNumRows(), noisy.getNumCols());
    SimpleMatrix counts = sums.copy();
    for (int top = 0; top + side <= noisy.getNumRows(); top++) {
      for (int left = 0; left + side <= noisy.getNumCols(); left++) {
        // f = R y, the patch as a column, less its mean
        SimpleMatrix f = noisy.extractMatrix(top, top + side, left, left + side);
        f.reshape(side * side, 1);
        double mean = f.elementSum() / (side * side);
        // D c, with the fewest atoms for which ‖f − D c‖ < 1.15 σ √N
        SimpleMatrix clean = approximate(dictionary, f.minus(mean), 1.15 * sigma * side).plus(mean);
        for (int i = 0; i < side * side; i++) {
          int place = sums.getIndex(top + i / side, left + i % side);
          sums.set(place, sums.get(place) + clean.get(i));
          counts.set(place, counts.get(place) + 1);
        }
      }
    }
    // x = Σ Rᵀ D c / Σ RᵀR
    return sums.elementDiv(counts);
  }

  private static SimpleMatrix approximate(SimpleMatrix dictionary, SimpleMatrix f, double bound) {
    SimpleMatrix r = f;
    SimpleMatrix w = dictionary;
    for (int k = 0; k < f.getNumRows() && r.normF() >= bound; k++) {
      // ℓ = arg max ⟨wₙ, r⟩² / ‖wₙ‖², where wₙ is what the chosen atoms leave of dₙ
      SimpleMatrix best = new SimpleMatrix(f.getNumRows(), 1);
      for (int n = 0; n < w.getNumCols(); n++) {
        double norm = w.getColumn(n).normF();
        if (norm > 1e-6 && Math.abs(w.getColumn(n).dot(r)) / norm > Math.abs(best.dot(r))) {
          best = w.getColumn(n).divide(norm);
        }
      }
      // r and every wₙ lose their part along the new direction
      r = r.minus(best.scale(best.dot(r)));
      w = w.minus(best.mult(best.transpose().mult(w)));
    }
    return f.minus(r);
  }
}
