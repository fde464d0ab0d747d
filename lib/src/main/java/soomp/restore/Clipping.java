package soomp.restore;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import soomp.picture.Picture;

/**
 * A file cuts noise off at 0 and 255, so a dark area is on average too light, and a light one too
 * dark. A denoiser finds that average, m(v) = E clip(v + noise), and this takes it back to v.
 * Source: Foi (2009).
 */
final class Clipping {
  private static final int LEVELS = 256;

  /** The noise is summed over so many points, out to five deviations on each side. */
  private static final int POINTS = 500;

  /** Where the noise was cut off; infinite at an end where it was not. */
  private final double black;

  private final double white;

  /** m(0) … m(255). */
  private final double[] means;

  Clipping(Picture noisy, double sigma) {
    black = pilesUp(noisy, sigma, value -> value) ? 0 : Double.NEGATIVE_INFINITY;
    white = pilesUp(noisy, sigma, value -> 255 - value) ? 255 : Double.POSITIVE_INFINITY;
    means = IntStream.range(0, LEVELS).mapToDouble(level -> mean(level, sigma)).toArray();
  }

  double[][][] undo(double[][][] planes) {
    return Pixels.merge(planes, planes, (value, same) -> invert(value));
  }

  /**
   * Clipped noise leaves no value beyond an end, and more at it than just inside it. Without that
   * sign, as when σ is too large, undoing it would crush the shadows.
   */
  private static boolean pilesUp(Picture noisy, double sigma, DoubleUnaryOperator fromEnd) {
    long excess = 0;
    for (int c = 0; c < noisy.channelCount(); c++) {
      for (int y = 0; y < noisy.height(); y++) {
        for (int x = 0; x < noisy.width(); x++) {
          double distance = fromEnd.applyAsDouble(noisy.value(c, x, y));
          if (distance < 0) {
            return false;
          }
          excess += distance == 0 ? 1 : distance <= sigma / 4 ? -1 : 0;
        }
      }
    }
    return excess > 0;
  }

  private double invert(double value) {
    int found = Arrays.binarySearch(means, value);
    int below = Math.max(0, Math.min(LEVELS - 2, found >= 0 ? found : -found - 2));
    return clip(below + (value - means[below]) / (means[below + 1] - means[below]));
  }

  private double mean(int level, double sigma) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i <= POINTS; i++) {
      double z = 10.0 * i / POINTS - 5;
      double density = StrictMath.exp(-z * z / 2);
      sum += density * clip(level + sigma * z);
      total += density;
    }
    return sum / total;
  }

  private double clip(double value) {
    return Math.max(black, Math.min(white, value));
  }
}
