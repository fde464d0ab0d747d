package soomp.linalg.internal;

import java.util.Comparator;
import java.util.PriorityQueue;
import soomp.linalg.Vectors;

/** Where a vector peaks. */
public final class Largest {
  private Largest() {}

  /** The first index of the largest value; −1 if none is above 0. */
  public static int positive(double[] values) {
    return Vectors.argMax(values, values, 0, false);
  }

  /**
   * The places of the k largest magnitudes: the largest first, and of equals the first. No zeros.
   */
  public static int[] largest(double[] values, int k) {
    Comparator<Integer> better =
        Comparator.<Integer>comparingDouble(n -> -Math.abs(values[n])).thenComparingInt(n -> n);
    PriorityQueue<Integer> kept = new PriorityQueue<>(better.reversed());
    double least = 0;
    for (int n = 0; n < values.length && k > 0; n++) {
      if (Math.abs(values[n]) > least) {
        kept.add(n);
        if (kept.size() > k) {
          kept.remove();
        }
        least = kept.size() == k ? Math.abs(values[kept.element()]) : 0;
      }
    }
    return kept.stream().sorted(better).mapToInt(n -> n).toArray();
  }
}
