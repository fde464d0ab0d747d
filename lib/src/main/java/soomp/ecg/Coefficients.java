package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import soomp.coding.Dct;
import soomp.coding.Quantiser;
import soomp.coding.Symbols;
import soomp.linalg.Matrices;
import soomp.signal.SoompException;

/**
 * A Q × k array of coefficients: the paper's C, or B after the DCT. Immutable.
 *
 * <pre>{@code
 * Coefficients b = fit.coefficients().dct();
 * Symbols symbols = b.quantise(0.1);
 * Lead decoded = fit.lead(Coefficients.restore(symbols, 0.1, b.rowCount()).inverseDct());
 * }</pre>
 *
 * <p>Throws a {@link SoompException} for rows of unequal length, and for a column that does not
 * exist.
 */
public final class Coefficients {
  private final int rowCount;

  /** Column after column, the order in which they are coded. */
  private final double[] values;

  private Coefficients(int rowCount, double[] values) {
    this.rowCount = rowCount;
    this.values = values;
  }

  /** The array with these rows. */
  public static Coefficients of(double[][] rows) {
    require(rows.length > 0, "an array of coefficients needs at least one row");
    double[] values = new double[Math.multiplyExact(rows.length, rows[0].length)];
    for (int q = 0; q < rows.length; q++) {
      int width = rows[q].length;
      require(width == rows[0].length, "row %s has %s values, not %s", q, width, rows[0].length);
      Matrices.requireFinite(rows[q], "row", q);
      for (int n = 0; n < width; n++) {
        values[n * rows.length + q] = rows[q][n];
      }
    }
    return new Coefficients(rows.length, values);
  }

  /** The inverse of {@link #quantise}, but for its rounding. */
  public static Coefficients restore(Symbols symbols, double step, int rowCount) {
    int[] levels = symbols.levels();
    require(
        rowCount > 0 && levels.length % rowCount == 0,
        "%s values do not fill %s rows",
        levels.length,
        rowCount);
    return new Coefficients(rowCount, new Quantiser(step).restore(levels));
  }

  /** Q, the number of beats. */
  public int rowCount() {
    return rowCount;
  }

  /** k, the number of atoms. */
  public int columnCount() {
    return values.length / rowCount;
  }

  /** The array, Q × k. */
  public double[][] rows() {
    double[][] rows = new double[rowCount][columnCount()];
    for (int q = 0; q < rowCount; q++) {
      for (int n = 0; n < rows[q].length; n++) {
        rows[q][n] = values[n * rowCount + q];
      }
    }
    return rows;
  }

  /** One column, numbered from 0: how much of one atom each beat has. */
  public double[] column(int n) {
    require(n >= 0 && n < columnCount(), "no column %s among %s, from 0", n, columnCount());
    return Arrays.copyOfRange(values, n * rowCount, (n + 1) * rowCount);
  }

  /** B(:, n) = DCT C(:, n). Neighbouring beats are alike, so most of B is small. */
  public Coefficients dct() {
    return eachColumn(Dct.ofLength(rowCount)::forward);
  }

  /** The inverse of {@link #dct}. */
  public Coefficients inverseDct() {
    return eachColumn(Dct.ofLength(rowCount)::inverse);
  }

  /** The symbols of the array, taken column after column through a {@link Quantiser}. */
  public Symbols quantise(double step) {
    return Symbols.of(new Quantiser(step).quantise(values));
  }

  double[] values() {
    return values;
  }

  private Coefficients eachColumn(UnaryOperator<double[]> transform) {
    double[] transformed = new double[values.length];
    for (int n = 0; n < columnCount(); n++) {
      System.arraycopy(transform.apply(column(n)), 0, transformed, n * rowCount, rowCount);
    }
    return new Coefficients(rowCount, transformed);
  }

  @Override
  public String toString() {
    return rowCount + " x " + columnCount() + " coefficients";
  }
}
