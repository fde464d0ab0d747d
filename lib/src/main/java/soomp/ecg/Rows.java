package soomp.ecg;

import java.util.Arrays;
import java.util.stream.Stream;
import soomp.linalg.Vectors;

/** Matrix arithmetic on arrays of rows, of which there may be none. */
final class Rows {
  private Rows() {}

  /** A B, where the rows of B have this width. */
  static double[][] product(double[][] a, double[][] b, int width) {
    double[][] product = new double[a.length][width];
    for (int i = 0; i < a.length; i++) {
      Vectors.addRows(product[i], a[i], b, 0, b.length);
    }
    return product;
  }

  /** A Bᵀ: the coordinates of each row of A along the rows of B. */
  static double[][] coordinates(double[][] a, double[][] b) {
    double[][] coordinates = new double[a.length][b.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        coordinates[i][j] = Vectors.dot(a[i], b[j]);
      }
    }
    return coordinates;
  }

  static double[][] transposed(double[][] rows, int width) {
    double[][] columns = new double[width][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < width; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }

  /** The mean of at least one row. */
  static double[] mean(double[][] rows) {
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1.0 / rows.length);
    return product(new double[][] {weights}, rows, rows[0].length)[0];
  }

  static double[][] stacked(double[][] top, double[][] bottom) {
    return Stream.concat(Arrays.stream(top), Arrays.stream(bottom)).toArray(double[][]::new);
  }

  /** These rows themselves, not copies. */
  static double[][] picked(double[][] rows, int[] indices) {
    return Arrays.stream(indices).mapToObj(i -> rows[i]).toArray(double[][]::new);
  }
}
