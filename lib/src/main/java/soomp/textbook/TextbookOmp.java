package soomp.textbook;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/**
 * Orthogonal matching pursuit: take the atom most like the residual, then fit all chosen atoms to
 * the signal again. Source: Pati, Rezaiifar and Krishnaprasad (1993).
 */
public final class TextbookOmp {
  private TextbookOmp() {}

  /**
   * The k atoms in the order of their choice, each with its coefficient.
   *
   * @param dictionary N × M, with columns dₙ of unit norm
   * @param f the signal, N × 1
   * @throws IllegalArgumentException unless k is from 0 to the smaller of N and M
   */
  public static Map<Integer, Double> run(SimpleMatrix dictionary, SimpleMatrix f, int k) {
    if (k < 0 || k > Math.min(dictionary.getNumRows(), dictionary.getNumCols())) {
      throw new IllegalArgumentException("cannot choose " + k + " atoms");
    }
    List<Integer> chosen = new ArrayList<>();
    SimpleMatrix atoms = new SimpleMatrix(f.getNumRows(), 0);
    SimpleMatrix c = new SimpleMatrix(0, 1);
    SimpleMatrix r = f;
    while (chosen.size() < k) {
      // ℓ = arg max ⟨dₙ, r⟩²
      int best = -1;
      double bestScore = -1;
      for (int n = 0; n < dictionary.getNumCols(); n++) {
        double score = Math.pow(dictionary.getColumn(n).dot(r), 2);
        if (score > bestScore && !chosen.contains(n)) {
          best = n;
          bestScore = score;
        }
      }
      chosen.add(best);
      atoms = atoms.concatColumns(dictionary.getColumn(best));
      // c = arg min ‖f − A c‖, by least squares, and r = f − A c
      c = atoms.solve(f);
      r = f.minus(atoms.mult(c));
    }
    Map<Integer, Double> result = new LinkedHashMap<>();
    for (int n = 0; n < k; n++) {
      result.put(chosen.get(n), c.get(n));
    }
    return result;
  }
}
