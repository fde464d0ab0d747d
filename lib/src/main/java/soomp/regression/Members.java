package soomp.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Tall;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * The columns that take part in a descent, with their Gram matrix. Of a table with more columns
 * than rows, those are only the ones that have ever had |⟨xⱼ, r⟩| > λ₁.
 */
final class Members {
  private static final int LEAST_NEW = 20;

  /** A column that comes so near to λ₁ is admitted together with those that pass it. */
  private static final double NEAR = 0.96;

  /** Up to so many columns of a tall table all take part at once. */
  private static final int MOST_AT_ONCE = 1000;

  /** The largest |⟨xⱼ, y⟩|. */
  final double highest;

  int[] columns = {};

  /** It may have spare rows and columns. */
  double[][] gram = {};

  private final double[][] x;
  private final double[] y;
  private final double[] norms;

  /** ⟨xⱼ, y⟩ of every column. */
  private final double[] all;

  /** At least |⟨xⱼ, r⟩| for the last r, so most columns need no product. −∞ for a member. */
  private final double[] bounds;

  private double[] lastResidual;

  Members(Design design) {
    x = design.x;
    y = design.y;
    lastResidual = y;
    norms = new double[x.length];
    all = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      norms[j] = Vectors.norm(x[j]);
      all[j] = Vectors.dot(x[j], y);
    }
    bounds = Arrays.stream(all).map(Math::abs).toArray();
    highest = Arrays.stream(bounds).max().orElseThrow();
    if (x.length <= Math.min(y.length, MOST_AT_ONCE)) {
      columns = IntStream.range(0, x.length).toArray();
      gram = Tall.gramOfColumns(x);
    }
  }

  /** ⟨xⱼ, y⟩ of the members. */
  double[] products() {
    return Arrays.stream(columns).mapToDouble(j -> all[j]).toArray();
  }

  /** Admits the columns that miss their condition at these coefficients; false if there is none. */
  boolean grow(double[] w, double lambda) {
    if (columns.length == x.length) {
      return false;
    }
    int[] used = IntStream.range(0, w.length).filter(i -> w[i] != 0).toArray();
    double[] residual = y.clone();
    Vectors.addRows(
        residual,
        Arrays.stream(used).mapToDouble(i -> -w[i]).toArray(),
        Arrays.stream(used).mapToObj(i -> x[columns[i]]).toArray(double[][]::new),
        0,
        used.length);
    double[] change = lastResidual.clone();
    Vectors.addScaled(change, -1, residual);
    Vectors.addScaled(bounds, Vectors.norm(change), norms);
    lastResidual = residual;
    boolean missed = false;
    List<Integer> near = new ArrayList<>();
    for (int j = 0; j < bounds.length; j++) {
      if (bounds[j] > lambda) {
        bounds[j] = Math.abs(Vectors.dot(x[j], residual));
        missed |= bounds[j] > lambda;
        if (bounds[j] > NEAR * lambda) {
          near.add(j);
        }
      }
    }
    admit(
        near.stream()
            .sorted(Comparator.comparingDouble(j -> -bounds[j]))
            .limit(Math.max(LEAST_NEW, columns.length))
            .mapToInt(j -> j)
            .toArray());
    return missed;
  }

  private void admit(int[] fresh) {
    int old = columns.length;
    int size = old + fresh.length;
    if (size > (old == 0 ? 0 : gram[0].length)) {
      int room = Math.min(x.length, size + size / 2);
      Limits.requireMemory(24.0 * room * room, "a model with " + size + " columns");
      gram = Arrays.copyOf(gram, room);
      Arrays.setAll(gram, i -> gram[i] == null ? new double[room] : Arrays.copyOf(gram[i], room));
    }
    columns = IntStream.concat(Arrays.stream(columns), Arrays.stream(fresh)).toArray();
    Arrays.stream(fresh).forEach(j -> bounds[j] = Double.NEGATIVE_INFINITY);
    // In this order the few new columns stay in the cache.
    for (int j = 0; j < size; j++) {
      Progress.checkInterrupt();
      for (int i = Math.max(old, j); i < size; i++) {
        gram[i][j] = Vectors.dot(x[columns[i]], x[columns[j]]);
        gram[j][i] = gram[i][j];
      }
    }
  }
}
