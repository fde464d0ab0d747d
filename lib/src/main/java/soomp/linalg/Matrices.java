package soomp.linalg;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.internal.Services;
import soomp.internal.files.Disk;
import soomp.internal.files.GridFormats;
import soomp.signal.AtomicOutput;
import soomp.signal.Limits;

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

  /**
   * Reads the rows of a matrix from NumPy's .npy, or from a table of text such as CSV. A vector is
   * one row. Unlike a {@link Grid}, a matrix from .npy may have NaN.
   */
  public static double[][] read(Path file) {
    return Services.of(GridFormats.class)
        .read(
            file,
            (origin, sides, complex, values) -> {
              require(sides[0] == 1 && !complex, "it is no real matrix: try Grid.read");
              double[][] rows = new double[sides[1]][];
              Arrays.setAll(
                  rows, i -> Arrays.copyOfRange(values, i * sides[2], (i + 1) * sides[2]));
              return rows;
            });
  }

  /** See {@link #read(Path)}. */
  public static double[][] read(String file) {
    return read(Disk.path(file));
  }

  /** Writes a .npy file of two axes, and returns it. */
  public static Path save(double[][] rows, Path file) {
    require(Disk.extension(file).equals("npy"), "cannot write %s: its name must end in .npy", file);
    int[] axes = {rows.length, width(rows)};
    require(axes[1] > 0, "cannot write %s: there are no numbers", file);
    Limits.requireMemory(8.0 * axes[0] * axes[1], "writing " + file);
    double[] values = of(rows, axes[1]).getDDRM().data;
    AtomicOutput.write(
        file, List.of(), out -> Services.of(GridFormats.class).npy(axes, false, values, out));
    return file;
  }

  /** See {@link #save(double[][], Path)}. For an EJML matrix, pass its {@link #rows}. */
  public static Path save(double[][] rows, String file) {
    return save(rows, Disk.path(file));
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
