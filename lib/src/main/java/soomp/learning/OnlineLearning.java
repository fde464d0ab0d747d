package soomp.learning;

import java.util.Arrays;
import soomp.internal.Seeds;
import soomp.linalg.Vectors;

/**
 * Online dictionary learning. It codes a small batch, adds it to the {@link Statistics}, and moves
 * each atom to its best place given the others: dₙ ∝ Bₙ − Σ Aₙₘ dₘ over m ≠ n. Source: Mairal,
 * Bach, Ponce and Sapiro (2010), algorithms 1 and 2.
 */
final class OnlineLearning {
  private static final int BATCH = 400;

  /**
   * Before batch t, the past is scaled by (1 − 1/t) to this power, as it was coded with worse
   * atoms.
   */
  private static final int FORGETTING = 6;

  private final Training training;
  private final Statistics sums;
  private int batches;

  OnlineLearning(Training training) {
    this.training = training;
    sums = new Statistics(training.atoms);
  }

  void round() {
    int[] order = Seeds.shuffled(training.signalCount(), training.random);
    int count = Math.max(1, order.length / Math.max(BATCH, training.atoms.length));
    for (long i = 0; i < count; i++) {
      sums.scale(StrictMath.pow(1 - 1.0 / ++batches, FORGETTING));
      sums.add(
          training.code(
              Arrays.copyOfRange(
                  order,
                  (int) (i * order.length / count),
                  (int) ((i + 1) * order.length / count))));
      moveAtoms();
    }
  }

  private void moveAtoms() {
    for (int n = 0; n < training.atoms.length; n++) {
      double[] factors = sums.a[n].clone();
      Vectors.scale(factors, -1);
      factors[n] = 0;
      double[] direction = sums.b[n].clone();
      Vectors.addRows(direction, factors, training.atoms, 0, factors.length);
      training.setAtom(n, direction);
    }
  }
}
