package soomp.restore;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  /** m(0) … m(255); null if the picture shows no sign of clipping. */
  private final double @Nullable [] means;

  Clipping(Picture noisy, double sigma) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int c = 0; c < noisy.channelCount(); c++) {
      for (int y = 0; y < noisy.height(); y++) {
        for (int x = 0; x < noisy.width(); x++) {
          values.accept(noisy.value(c, x, y));
        }
      }
    }
    boolean clipped = values.getMin() >= 0 && values.getMax() <= 255;
    means =
        clipped
            ? IntStream.range(0, LEVELS).mapToDouble(level -> mean(level, sigma)).toArray()
            : null;
  }

  double[][][] undo(double[][][] planes) {
    double[] table = means;
    return table == null
        ? planes
        : Pixels.merge(planes, planes, (value, same) -> invert(table, value));
  }

  private static double invert(double[] means, double value) {
    int found = Arrays.binarySearch(means, value);
    int below = Math.max(0, Math.min(LEVELS - 2, found >= 0 ? found : -found - 2));
    return clip(below + (value - means[below]) / (means[below + 1] - means[below]));
  }

  private static double mean(int level, double sigma) {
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

  private static double clip(double value) {
    return Math.max(0, Math.min(255, value));
  }
}
