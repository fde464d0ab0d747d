package soomp.imaging;

import java.util.Arrays;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;

/** Filtered back projection, with 0 outside the circle that all views see. */
final class BackProjection {
  private BackProjection() {}

  static Grid filtered(Grid sinogram, double[] degrees) {
    int size = sinogram.shape().height();
    // The filter |ω| up to the highest frequency, as samples. Padding leaves room for all of it.
    Grid ramp =
        Grid.of(
            1,
            2 * size - 1,
            (x, y) -> {
              double n = Math.abs(y + 1 - size);
              return n == 0 ? 0.25 : -(n % 2) / Math.pow(Math.PI * n, 2);
            });
    Grid.Shape longer = Grid.Shape.of(degrees.length, 2 * size + 1);
    double[][] views =
        Measurement.convolution(degrees.length, 2 * size + 1, ramp, Border.ZERO)
            .times(Measurement.crop(longer, 0, 1, degrees.length, size).transpose())
            .measure(sinogram)
            .rows();
    double[] cos = Arrays.stream(degrees).map(Math::toRadians).map(StrictMath::cos).toArray();
    double[] sin = Arrays.stream(degrees).map(Math::toRadians).map(StrictMath::sin).toArray();
    int middle = size / 2;
    return Grid.of(size, size, (x, y) -> smeared(views, cos, sin, x - middle, y - middle, middle))
        .withOrigin(sinogram.origin().then("filtered back projection"));
  }

  /**
   * π times the mean of the views, where each meets a pixel. Their first row is for detector −1.
   */
  private static double smeared(
      double[][] views, double[] cos, double[] sin, double x, double y, int middle) {
    if (x * x + y * y > (double) middle * middle) {
      return 0;
    }
    double sum = 0;
    for (int view = 0; view < cos.length; view++) {
      double place = 1 + middle + x * cos[view] - y * sin[view];
      int row = (int) place;
      sum += views[row][view] + (place - row) * (views[row + 1][view] - views[row][view]);
    }
    return Math.PI * sum / cos.length;
  }
}
