package soomp.restore;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import soomp.linalg.Matrices;
import soomp.picture.internal.PatchGrid;

/** Arithmetic on the channels of a tile, [channel][y][x]. */
final class Pixels {
  /**
   * Brightness and two differences of colour. The rows are orthonormal, so white noise stays as it
   * is.
   */
  private static final double[][] OPPONENT = {
    {1 / Math.sqrt(3), 1 / Math.sqrt(3), 1 / Math.sqrt(3)},
    {1 / Math.sqrt(2), 0, -1 / Math.sqrt(2)},
    {1 / Math.sqrt(6), -2 / Math.sqrt(6), 1 / Math.sqrt(6)}
  };

  private Pixels() {}

  /** A rectangle of the planes. Beyond their right and bottom edges they are mirrored. */
  static double[][][] window(double[][][] planes, int left, int top, int width, int height) {
    double[][][] window = new double[planes.length][height][width];
    for (int c = 0; c < planes.length; c++) {
      for (int y = 0; y < height; y++) {
        double[] row = planes[c][mirrored(top + y, planes[c].length)];
        Arrays.setAll(window[c][y], x -> row[mirrored(left + x, row.length)]);
      }
    }
    return window;
  }

  /** A function of two pictures of one size, pixel by pixel. */
  static double[][][] merge(
      double[][][] first, double[][][] second, DoubleBinaryOperator function) {
    double[][][] merged = new double[first.length][first[0].length][first[0][0].length];
    for (int c = 0; c < first.length; c++) {
      for (int y = 0; y < first[c].length; y++) {
        double[] a = first[c][y];
        double[] b = second[c][y];
        Arrays.setAll(merged[c][y], x -> function.applyAsDouble(a[x], b[x]));
      }
    }
    return merged;
  }

  /** The known pixels, and the guess where they are NaN. */
  static double[][][] filled(double[][][] known, double[][][] guess) {
    return merge(known, guess, (value, other) -> Double.isNaN(value) ? other : value);
  }

  static boolean hasHole(double[][] plane, int corner, int side) {
    return Double.isNaN(Arrays.stream(PatchGrid.cut(plane, corner, side)).sum());
  }

  static boolean hasHole(double[][] plane) {
    return Arrays.stream(plane).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN);
  }

  /**
   * Red, green and blue are much alike. In opponent colours, nearly all detail is in the first
   * channel.
   */
  static double[][][] toOpponent(double[][][] rgb) {
    return mixed(OPPONENT, rgb);
  }

  static double[][][] toRgb(double[][][] opponent) {
    return mixed(Matrices.transpose(OPPONENT), opponent);
  }

  private static double[][][] mixed(double[][] matrix, double[][][] planes) {
    if (planes.length == 1) {
      return planes;
    }
    double[][][] mixed = new double[3][planes[0].length][];
    for (int y = 0; y < planes[0].length; y++) {
      double[][] rows =
          Matrices.product(
              matrix,
              new double[][] {planes[0][y], planes[1][y], planes[2][y]},
              planes[0][y].length);
      for (int c = 0; c < 3; c++) {
        mixed[c][y] = rows[c];
      }
    }
    return mixed;
  }

  private static int mirrored(int i, int length) {
    if (i < length) {
      return i;
    }
    int place = i % (2 * length);
    return Math.min(place, 2 * length - 1 - place);
  }
}
