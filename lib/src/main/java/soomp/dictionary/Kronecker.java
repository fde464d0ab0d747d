package soomp.dictionary;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import soomp.linalg.Matrices;

/** One linear map down the columns of a picture and another along its rows: (V ⊗ H) x. */
final class Kronecker {
  private Kronecker() {}

  /** The picture, and the result, are listed row by row. */
  static double[] apply(
      double[] picture,
      int width,
      UnaryOperator<double[]> vertical,
      UnaryOperator<double[]> horizontal) {
    double[][] rows = new double[picture.length / width][];
    Arrays.setAll(
        rows, y -> horizontal.apply(Arrays.copyOfRange(picture, y * width, (y + 1) * width)));
    double[][] columns = Matrices.transpose(rows);
    Arrays.setAll(columns, x -> vertical.apply(columns[x]));
    double[] result = new double[columns.length * columns[0].length];
    Arrays.setAll(result, i -> columns[i % columns.length][i / columns.length]);
    return result;
  }
}
