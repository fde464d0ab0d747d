package soomp.picture.internal;

import java.util.Arrays;
import soomp.linalg.Vectors;

/** The weighted mean of overlapping patches, over some rows of a picture. */
public final class PatchAverage {
  private final int top;
  private final int side;
  private final double[] window;
  private final double[][][] sums;
  private final double[][][] weights;

  /**
   * For the rows from {@code top} up to but without {@code bottom}.
   *
   * @param taper the power of the sine by which a patch counts less towards its edges; 0 for none
   */
  public PatchAverage(int channels, int width, int top, int bottom, int side, double taper) {
    this.top = top;
    this.side = side;
    sums = new double[channels][bottom - top][width];
    weights = new double[channels][bottom - top][width];
    window = new double[side * side];
    Arrays.setAll(window, i -> StrictMath.pow(sine(i / side) * sine(i % side), taper));
  }

  public void add(int channel, int corner, double[] patch, double weight) {
    int width = sums[0][0].length;
    int x = corner % width;
    int y = corner / width - top;
    for (int i = 0; i < side; i++) {
      double[] sum = sums[channel][y + i];
      double[] total = weights[channel][y + i];
      for (int j = 0; j < side; j++) {
        double share = weight * window[i * side + j];
        sum[x + j] += share * patch[i * side + j];
        total[x + j] += share;
      }
    }
  }

  /** Adds all the patches of another, whose rows are among these. */
  public void add(PatchAverage part) {
    for (int c = 0; c < sums.length; c++) {
      for (int y = 0; y < part.sums[c].length; y++) {
        Vectors.addScaled(sums[c][part.top - top + y], 1, part.sums[c][y]);
        Vectors.addScaled(weights[c][part.top - top + y], 1, part.weights[c][y]);
      }
    }
  }

  /** The mean, with the given values where there is no patch. */
  public double[][][] mean(double[][][] elsewhere) {
    double[][][] mean = new double[sums.length][sums[0].length][sums[0][0].length];
    for (int c = 0; c < sums.length; c++) {
      for (int y = 0; y < sums[c].length; y++) {
        for (int x = 0; x < sums[c][y].length; x++) {
          mean[c][y][x] =
              weights[c][y][x] > 0 ? sums[c][y][x] / weights[c][y][x] : elsewhere[c][y][x];
        }
      }
    }
    return mean;
  }

  private double sine(int i) {
    return StrictMath.sin(Math.PI * (i + 0.5) / side);
  }
}
