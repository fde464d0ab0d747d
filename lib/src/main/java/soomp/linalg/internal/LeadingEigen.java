package soomp.linalg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * The eigenvalues of a Gram matrix that pass a bound, and their eigenvectors. Reflections make the
 * matrix tridiagonal, and rotations then make it diagonal. Both are undone only on the vectors that
 * are wanted, and row by row, which is several times as fast as {@link Eigen}.
 *
 * <p>Source: Golub and Van Loan (2013), section 8.3.
 */
final class LeadingEigen {
  /** The largest first. */
  final double[] values;

  /** Its columns are the unit eigenvectors. */
  final double[][] columns;

  private final double[] diagonal;

  /** Entry i stands between rows i and i + 1. */
  private final double[] beside;

  /** Each sweep as its first row, and then the cosine and sine of each rotation. */
  private final List<double[]> sweeps = new ArrayList<>();

  /**
   * It reads the lower half, and uses it up: row k ends as the v of a reflection I − v vᵀ of the
   * rows before it.
   */
  LeadingEigen(double[][] a, double bound) {
    int size = a.length;
    diagonal = new double[size];
    beside = new double[size];
    // With entries near 1, no square below overflows or vanishes.
    double largest = IntStream.range(0, size).mapToDouble(k -> a[k][k]).max().orElseThrow();
    double unit = Math.scalb(1.0, Math.getExponent(Math.max(largest, Double.MIN_NORMAL)));
    Arrays.stream(a).forEach(row -> Vectors.scale(row, 1 / unit));
    for (int k = size - 1; k >= 0; k--) {
      Progress.checkInterrupt();
      diagonal[k] = a[k][k];
      reflect(a, k);
    }
    diagonalise();
    Vectors.scale(diagonal, unit);
    int[] wanted =
        IntStream.range(0, size)
            .filter(i -> diagonal[i] > bound)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -diagonal[i]))
            .mapToInt(i -> i)
            .toArray();
    values = Arrays.stream(wanted).mapToDouble(i -> diagonal[i]).toArray();
    columns = new double[size][wanted.length];
    for (int n = 0; n < wanted.length; n++) {
      columns[wanted[n]][n] = 1;
    }
    undoRotations();
    for (int k = 1; k < size; k++) {
      double[] along = new double[wanted.length];
      Vectors.addRows(along, a[k], columns, 0, k);
      for (int i = 0; i < k; i++) {
        Vectors.addScaled(columns[i], -a[k][i], along);
      }
    }
  }

  /** Clears row k but for one entry. With p = A v and w = p − ½ ⟨p, v⟩ v, A loses v wᵀ + w vᵀ. */
  private void reflect(double[][] a, int k) {
    double[] v = a[k];
    double norm = Math.sqrt(Vectors.dot(v, 0, v, 0, k));
    if (norm < 1e-100) {
      Arrays.fill(v, 0);
      return;
    }
    beside[k - 1] = -Math.copySign(norm, v[k - 1]);
    v[k - 1] -= beside[k - 1];
    Vectors.scale(v, 1 / Math.sqrt(norm * Math.abs(v[k - 1])));
    double[] w = new double[k];
    for (int i = 0; i < k; i++) {
      // Row i also stands for column i.
      w[i] = Vectors.dot(a[i], 0, v, 0, i + 1);
      addToStart(w, i, v[i], a[i]);
    }
    Vectors.addScaled(w, -Vectors.dot(w, v) / 2, v);
    for (int i = 0; i < k; i++) {
      subtractTwo(a[i], i, v, w);
    }
  }

  private static void addToStart(double[] y, int count, double factor, double[] x) {
    for (int j = 0; j < count; j++) {
      y[j] += factor * x[j];
    }
  }

  private static void subtractTwo(double[] row, int i, double[] v, double[] w) {
    double vi = v[i];
    double wi = w[i];
    for (int j = 0; j <= i; j++) {
      row[j] -= wi * v[j] + vi * w[j];
    }
  }

  /** Each sweep shrinks the last entry beside the diagonal, until it is rounding error. */
  private void diagonalise() {
    double noise = 1e-17 * (Vectors.norm(diagonal) + Vectors.norm(beside));
    for (int last = diagonal.length - 1; last > 0; ) {
      Progress.checkInterrupt();
      int first = last;
      while (first > 0 && Math.abs(beside[first - 1]) > noise) {
        first--;
      }
      if (first == last) {
        last--;
      } else {
        sweep(first, last);
      }
    }
  }

  /** An implicit QR step with Wilkinson's shift. It chases a bulge z down the diagonal. */
  private void sweep(int first, int last) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double end = beside[last - 1];
    double x =
        diagonal[first]
            - diagonal[last]
            + end * end / (half + Math.copySign(Math.hypot(half, end), half));
    double z = beside[first];
    double[] turns = new double[1 + 2 * (last - first)];
    turns[0] = first;
    for (int i = first; i < last; i++) {
      double radius = Math.sqrt(x * x + z * z);
      double cos = radius == 0 ? 1 : x / radius;
      double sin = radius == 0 ? 0 : z / radius;
      if (i > first) {
        beside[i - 1] = radius;
      }
      double t = sin * (diagonal[i + 1] - diagonal[i]) + 2 * cos * beside[i];
      diagonal[i] += sin * t;
      diagonal[i + 1] -= sin * t;
      beside[i] = cos * t - beside[i];
      x = beside[i];
      z = sin * beside[i + 1];
      beside[i + 1] *= cos;
      turns[1 + 2 * (i - first)] = cos;
      turns[2 + 2 * (i - first)] = sin;
    }
    sweeps.add(turns);
  }

  private void undoRotations() {
    for (int n = sweeps.size() - 1; n >= 0; n--) {
      Progress.checkInterrupt();
      double[] turns = sweeps.get(n);
      for (int j = turns.length / 2 - 1; j >= 0; j--) {
        int row = (int) turns[0] + j;
        Rotation.apply(columns[row], columns[row + 1], turns[1 + 2 * j], turns[2 + 2 * j]);
      }
    }
  }
}
