package soomp.textbook;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/**
 * Simultaneous OMP: one set of atoms for Q signals, chosen by a weighted sum of their correlations.
 * Sources: Tropp, Gilbert and Strauss (2006) sum the magnitudes, and Rebollo-Neira (2025) the
 * squares.
 */
public final class TextbookSomp {
  private TextbookSomp() {}

  /**
   * The k atoms in the order of their choice, each with its coefficients for the Q signals.
   *
   * @param dictionary N × M, with columns dₙ of unit norm
   * @param f the signals f{q} as columns, N × Q
   * @param p the Q weights p(q)
   * @param power 2 for the paper's SOMP, and 1 for Tropp's
   * @throws IllegalArgumentException unless k is from 0 to the smaller of N and M
   */
  public static Map<Integer, SimpleMatrix> run(
      SimpleMatrix dictionary, SimpleMatrix f, double[] p, int k, int power) {
    if (k < 0 || k > Math.min(dictionary.getNumRows(), dictionary.getNumCols())) {
      throw new IllegalArgumentException("cannot choose " + k + " atoms");
    }
    List<Integer> chosen = new ArrayList<>();
    SimpleMatrix atoms = new SimpleMatrix(f.getNumRows(), 0);
    SimpleMatrix c = new SimpleMatrix(0, p.length);
    SimpleMatrix r = f;
    while (chosen.size() < k) {
      // ℓ = arg max Σ p(q) |⟨dₙ, r{q}⟩|^power
      int best = -1;
      double bestScore = -1;
      for (int n = 0; n < dictionary.getNumCols(); n++) {
        double score = 0;
        for (int q = 0; q < p.length; q++) {
          score += p[q] * Math.pow(Math.abs(dictionary.getColumn(n).dot(r.getColumn(q))), power);
        }
        if (score > bestScore && !chosen.contains(n)) {
          best = n;
          bestScore = score;
        }
      }
      chosen.add(best);
      atoms = atoms.concatColumns(dictionary.getColumn(best));
      // c{q} = arg min ‖f{q} − A c{q}‖, by least squares, and r{q} = f{q} − A c{q}
      c = atoms.solve(f);
      r = f.minus(atoms.mult(c));
    }
    Map<Integer, SimpleMatrix> result = new LinkedHashMap<>();
    for (int n = 0; n < k; n++) {
      result.put(chosen.get(n), c.getRow(n));
    }
    return result;
  }
}
