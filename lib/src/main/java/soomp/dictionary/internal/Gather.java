package soomp.dictionary.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid.Shape;

/**
 * Takes some columns and rows of a picture, which crops, downsamples or pads it. The place −1 gives
 * 0. The adjoint puts each value back, and adds those from one place.
 */
public final class Gather extends Operator {
  private final int[] columns;
  private final int[] rows;

  public Gather(String name, Shape in, int[] columns, int[] rows) {
    super(name, in, Shape.of(columns.length, rows.length));
    this.columns = columns;
    this.rows = rows;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    for (int row = 0; row < rows.length; row++) {
      int from = rows[row] * in.width();
      int to = row * columns.length;
      for (int i = 0; i < columns.length; i++) {
        y[to + i] = from < 0 || columns[i] < 0 ? 0 : x[from + columns[i]];
      }
    }
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    Arrays.fill(x, 0);
    for (int row = 0; row < rows.length; row++) {
      int to = rows[row] * in.width();
      int from = row * columns.length;
      for (int i = 0; to >= 0 && i < columns.length; i++) {
        if (columns[i] >= 0) {
          x[to + columns[i]] += y[from + i];
        }
      }
    }
  }

  @Override
  public @Nullable Factors factors() {
    return isDistinct(columns) && isDistinct(rows) ? new Factors(this, Scaling.identity(in)) : null;
  }

  private static boolean isDistinct(int[] places) {
    return Arrays.stream(places).filter(place -> place >= 0).distinct().count() == places.length;
  }
}
