package soomp.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * K-SVD. For each atom, E holds the signals that use it, less what their other atoms make. The best
 * atom and coefficients are the first singular vectors of E. Source: Aharon, Elad and Bruckstein
 * (2006).
 */
final class Ksvd {
  /**
   * The power method finds those vectors. The old atom is a good start, so that even one step will
   * do (Rubinstein, Zibulevsky and Elad, 2008).
   */
  private static final int POWER_STEPS = 3;

  /** A signal's residual, and its coefficient for the atom in question. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Use(double[] residual, double coefficient) {}

  private Ksvd() {}

  static void round(Training training) {
    List<List<Use>> uses =
        Stream.<List<Use>>generate(ArrayList::new).limit(training.atoms.length).toList();
    for (Training.Code code : training.codeAll()) {
      for (int i = 0; i < code.indices.length; i++) {
        uses.get(code.indices[i]).add(new Use(code.residual, code.coefficients[i]));
      }
    }
    for (int n = 0; n < uses.size(); n++) {
      Progress.checkInterrupt();
      update(training, n, uses.get(n));
    }
  }

  private static void update(Training training, int n, List<Use> uses) {
    // With the atom's own part put back, the residuals are the rows of E.
    uses.forEach(use -> Vectors.addScaled(use.residual, use.coefficient, training.atoms[n]));
    // E ≈ σ u vᵀ. The new atom is v, the limit of d ← EᵀE d / ‖EᵀE d‖.
    for (int step = 0; step < POWER_STEPS; step++) {
      training.setAtom(n, gramTimes(uses, training.atoms[n]));
    }
    // The new coefficients are σ u = E v, and the new residuals are E − σ u vᵀ.
    double[] atom = training.atoms[n];
    for (Use use : uses) {
      double coefficient = Vectors.dot(atom, use.residual);
      Vectors.addScaled(use.residual, -coefficient, atom);
    }
  }

  /** EᵀE d = Σ ⟨e, d⟩ e, over the rows e of E. */
  private static double[] gramTimes(List<Use> uses, double[] d) {
    double[] sum = new double[d.length];
    uses.forEach(use -> Vectors.addScaled(sum, Vectors.dot(d, use.residual), use.residual));
    return sum;
  }
}
