package soomp.dictionary.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Matrices;

/** One linear map down the columns of a picture and another along its rows: (V ⊗ H) x. */
public final class Kronecker {
  private Kronecker() {}

  public static Operator of(Operator vertical, Operator horizontal) {
    int takes = horizontal.in.size();
    int gives = horizontal.out.size();
    return new Functions(
        vertical.name + " ⊗ " + horizontal.name,
        Shape.of(takes, vertical.in.size()),
        Shape.of(gives, vertical.out.size()),
        x -> apply(x, takes, vertical::forward, horizontal::forward),
        y -> apply(y, gives, vertical::adjoint, horizontal::adjoint));
  }

  /** The picture, and the result, are listed row by row. */
  public static double[] apply(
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
