package soomp.restore;

import java.util.Arrays;
import soomp.linalg.Matrices;
import soomp.picture.internal.PatchGrid;
import soomp.signal.Progress;

/**
 * A first guess at missing pixels: each is about the mean of its four neighbours, as in a soap
 * film.
 */
final class SmoothFill {
  private static final int SWEEPS = 30;
  private static final double GREY = 127.5;

  private SmoothFill() {}

  static double[][][] of(double[][][] planes) {
    return Arrays.stream(planes).map(SmoothFill::of).toArray(double[][][]::new);
  }

  /**
   * Averaging alone would take ages to cross a large hole, so it starts from the fill at half the
   * size.
   */
  private static double[][] of(double[][] plane) {
    int height = plane.length;
    int width = plane[0].length;
    if (!Pixels.hasHole(plane)) {
      return plane;
    }
    double[][] coarse = height * width == 1 ? new double[][] {{GREY}} : of(halved(plane));
    double[][] fill = Matrices.copy(plane);
    for (int sweep = 0; sweep <= SWEEPS; sweep++) {
      Progress.checkInterrupt();
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          if (Double.isNaN(plane[y][x])) {
            fill[y][x] = sweep == 0 ? coarse[y / 2][x / 2] : around(fill, x, y);
          }
        }
      }
    }
    return fill;
  }

  private static double around(double[][] plane, int x, int y) {
    double[] row = plane[y];
    return (row[Math.max(0, x - 1)]
            + row[Math.min(row.length - 1, x + 1)]
            + plane[Math.max(0, y - 1)][x]
            + plane[Math.min(plane.length - 1, y + 1)][x])
        / 4;
  }

  private static double[][] halved(double[][] plane) {
    double[][] half = new double[(plane.length + 1) / 2][(plane[0].length + 1) / 2];
    double[][] even =
        Pixels.window(new double[][][] {plane}, 0, 0, 2 * half[0].length, 2 * half.length)[0];
    for (int y = 0; y < half.length; y++) {
      int start = 2 * y * even[0].length;
      Arrays.setAll(half[y], x -> PatchGrid.mean(PatchGrid.cut(even, start + 2 * x, 2)));
    }
    return half;
  }
}
