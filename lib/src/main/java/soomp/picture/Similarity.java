package soomp.picture;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** PSNR and SSIM of two pictures of one size, row by row so that a photo needs no copy. */
final class Similarity {
  private static final int WINDOW = 11;
  private static final double DEVIATION = 1.5;

  // They keep the quotients steady where a picture is dark or flat.
  private static final double C1 = Math.pow(0.01 * 255, 2);
  private static final double C2 = Math.pow(0.03 * 255, 2);

  private Similarity() {}

  static double psnr(float[][][] a, float[][][] b) {
    double sum = 0;
    for (int c = 0; c < a.length; c++) {
      for (int y = 0; y < a[c].length; y++) {
        for (int x = 0; x < a[c][y].length; x++) {
          double difference = (double) a[c][y][x] - b[c][y][x];
          sum += difference * difference;
        }
      }
    }
    return 10 * Math.log10(255.0 * 255 * a.length * a[0].length * a[0][0].length / sum);
  }

  /** The mean of (2 μₐ μᵦ + C₁)(2 σₐᵦ + C₂) / (μₐ² + μᵦ² + C₁)(σₐ² + σᵦ² + C₂). */
  static double ssim(float[][][] a, float[][][] b) {
    int rows = a[0].length - WINDOW + 1;
    int columns = a[0][0].length - WINDOW + 1;
    require(rows > 0 && columns > 0, "SSIM needs at least %s × %s pixels", WINDOW, WINDOW);
    double[] window =
        IntStream.range(0, WINDOW)
            .mapToDouble(i -> Math.exp(-Math.pow((i - (WINDOW - 1) / 2.0) / DEVIATION, 2) / 2))
            .toArray();
    Vectors.scale(window, 1 / Arrays.stream(window).sum());
    double sum = 0;
    for (int c = 0; c < a.length; c++) {
      for (int top = 0; top < rows; top++) {
        Progress.checkInterrupt();
        double[][] moments = moments(a[c], b[c], top, window);
        for (int x = 0; x < columns; x++) {
          double meanA = Vectors.dot(window, 0, moments[0], x, WINDOW);
          double meanB = Vectors.dot(window, 0, moments[1], x, WINDOW);
          double squares = meanA * meanA + meanB * meanB;
          double variances = Vectors.dot(window, 0, moments[2], x, WINDOW) - squares;
          double covariance = Vectors.dot(window, 0, moments[3], x, WINDOW) - meanA * meanB;
          sum +=
              (2 * meanA * meanB + C1)
                  * (2 * covariance + C2)
                  / ((squares + C1) * (variances + C2));
        }
      }
    }
    return sum / a.length / rows / columns;
  }

  /** The means of a, b, a² + b² and ab down each column of the window. */
  private static double[][] moments(float[][] a, float[][] b, int top, double[] window) {
    double[][] moments = new double[4][a[0].length];
    for (int i = 0; i < WINDOW; i++) {
      for (int x = 0; x < a[0].length; x++) {
        double u = a[top + i][x];
        double v = b[top + i][x];
        moments[0][x] += window[i] * u;
        moments[1][x] += window[i] * v;
        moments[2][x] += window[i] * (u * u + v * v);
        moments[3][x] += window[i] * u * v;
      }
    }
    return moments;
  }
}
