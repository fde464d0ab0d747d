package soomp.imaging;

import java.util.Arrays;
import soomp.dictionary.Border;
import soomp.dictionary.Measurement;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;

/**
 * What a sinogram has at its highest frequencies, as RMS values. Noise is there everywhere, and the
 * edges of the slice only in a few places.
 */
record Roughness(double all, double noise, double edges) {
  /** With fewer detectors the edges count less, as the details of a slice are then a pixel thin. */
  private static final int FINE = 256;

  /** It leaves next to nothing of what is smooth, and keeps the energy of noise. */
  private static final double[] FOURTH_DIFFERENCE =
      Arrays.stream(new double[] {1, -4, 6, -4, 1}).map(tap -> tap / Math.sqrt(70)).toArray();

  static Roughness of(Grid sinogram) {
    int detectors = sinogram.shape().height();
    Grid filter = Grid.of(1, 5, (x, y) -> FOURTH_DIFFERENCE[(int) y]);
    double[] rough =
        Measurement.convolution(sinogram.shape().width(), detectors, filter, Border.NONE)
            .measure(sinogram.values());
    double noise = Regularisation.deviation(rough);
    double peak = Arrays.stream(sinogram.values()).map(Math::abs).max().orElseThrow();
    double all =
        Math.hypot(
            Vectors.norm(rough) / Math.sqrt(rough.length), Regularisation.LEAST_NOISE * peak);
    double edges = Math.sqrt(Math.max(0, all * all - noise * noise));
    return new Roughness(all, noise, Math.min(1, (double) detectors / FINE) * edges);
  }
}
