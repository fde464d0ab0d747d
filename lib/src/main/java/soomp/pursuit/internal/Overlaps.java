package soomp.pursuit.internal;

import java.util.ArrayList;
import java.util.List;
import soomp.dictionary.Dictionary;

/**
 * ⟨dₙ, w̃ᵢ⟩ for every atom n. The scores need them for the newest vector only. Kept, they are also
 * the inner products that Gram and Schmidt will ask for, whichever atom comes next.
 */
public final class Overlaps {
  /** Of a table that would be larger than 8 MB, only the first rows are kept. */
  private static final int MOST_VALUES = 1 << 20;

  private final Dictionary.Correlator correlator;
  private final List<double[]> rows = new ArrayList<>();
  private final double[] spare;
  private int kept;

  Overlaps(Dictionary.Correlator correlator, int atoms) {
    this.correlator = correlator;
    spare = new double[atoms];
  }

  /** Starts afresh, in the same memory. */
  public void clear() {
    kept = 0;
  }

  /** The overlaps of the basis's next vector, not copied. */
  public double[] add(double[] vector) {
    if (kept == rows.size() && kept < MOST_VALUES / spare.length) {
      rows.add(new double[spare.length]);
    }
    double[] row = kept < rows.size() ? rows.get(kept++) : spare;
    correlator.correlate(vector, row);
    return row;
  }

  /** Writes one atom's overlaps with the first vectors, and returns how many are known. */
  int copy(int atom, double[] out) {
    for (int i = 0; i < kept; i++) {
      out[i] = rows.get(i)[atom];
    }
    return kept;
  }
}
