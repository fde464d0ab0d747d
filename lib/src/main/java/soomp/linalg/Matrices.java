package soomp.linalg;

import static soomp.signal.SoompException.require;

import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;

/**
 * Matrices as arrays of rows, and the way from there to EJML and back. As in {@link Vectors}, sizes
 * are not checked.
 */
public final class Matrices {
  private Matrices() {}

  /** A copy that shares no row with the original. */
  public static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      copy[i] = rows[i].clone();
    }
    return copy;
  }

  /** The columns of a matrix of at least one row, as rows. */
  public static double[][] transpose(double[][] rows) {
    return transpose(rows, rows[0].length);
  }

  /** The same for a matrix of this width, which may have no rows. */
  public static double[][] transpose(double[][] rows, int width) {
    double[][] columns = new double[width][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
  }

  /** The product A B, where the rows of B have this width. */
  public static double[][] product(double[][] a, double[][] b, int width) {
    double[][] product = new double[a.length][width];
    Vectors.addProduct(product, width, a, b, 0, b.length);
    return product;
  }

  /** A Bᵀ: the inner product of each row of A with each row of B. */
  public static double[][] innerProducts(double[][] a, double[][] b) {
    double[][] products = new double[a.length][b.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        products[i][j] = Vectors.dot(a[i], b[j]);
      }
    }
    return products;
  }

  /** The rows of an EJML matrix. */
  public static double[][] rows(SimpleMatrix matrix) {
    return matrix.toArray2();
  }

  /** An EJML matrix with these rows, of which there may be none. */
  public static SimpleMatrix of(double[][] rows, int columns) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows.length, columns);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, matrix.data, i * columns, columns);
    }
    return SimpleMatrix.wrap(matrix);
  }

  /** The length of the rows, or 0 if there is none. It refuses rows that are not equally long. */
  public static int width(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    for (double[] row : rows) {
      require(
          row.length == width,
          "the rows of a matrix must be equally long, not %s and %s",
          width,
          row.length);
    }
    return width;
  }

  /** Refuses a vector with NaN or an infinity; the error calls it {@code what} and its number. */
  public static void requireFinite(double[] vector, String what, int number) {
    if (!Double.isFinite(Vectors.dot(vector, vector))) {
      for (int i = 0; i < vector.length; i++) {
        require(Double.isFinite(vector[i]), "%s %s has %s at index %s", what, number, vector[i], i);
      }
    }
  }
}
