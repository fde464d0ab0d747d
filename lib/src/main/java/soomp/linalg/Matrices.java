package soomp.linalg;

import static soomp.signal.SoompException.require;

import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;

/** Matrices as arrays of rows, and the way from there to EJML and back. */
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
    double[][] columns = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return columns;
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

  /** Refuses a vector with NaN or an infinity; the error calls it {@code what} and its number. */
  public static void requireFinite(double[] vector, String what, int number) {
    if (!Double.isFinite(Vectors.dot(vector, vector))) {
      for (int i = 0; i < vector.length; i++) {
        require(Double.isFinite(vector[i]), "%s %s has %s at index %s", what, number, vector[i], i);
      }
    }
  }
}
