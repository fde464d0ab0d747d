package soomp.restore;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import soomp.linalg.Matrices;
import soomp.linalg.internal.Eigen;
import soomp.picture.Patches;
import soomp.picture.Picture;
import soomp.picture.internal.PatchGrid;

/**
 * The noise of a picture, from the variances along the principal axes of its patches. Those of pure
 * noise scatter evenly around σ², so the largest are dropped until the mean of the rest is no more
 * than their median.
 */
final class NoiseLevel {
  private static final int LEAST_SIDE = 16;
  private static final int PATCHES = 20_000;

  private NoiseLevel() {}

  static double of(Picture noisy) {
    int shorter = Math.min(noisy.width(), noisy.height());
    require(shorter >= LEAST_SIDE, "%s is too small to estimate its noise: give sigma", noisy);
    double[][] patches = Patches.of(noisy, shorter >= 64 ? 8 : 4).sample(PATCHES, 0).rows();
    // Black and white cut off the noise, and texture adds to it.
    double[][] grey = lowest(patches, 2, patch -> Math.abs(PatchGrid.mean(patch) - 127.5));
    double[][] flat = lowest(grey, shorter >= 128 ? 4 : 1, NoiseLevel::contrast);
    double[][] pixels = Matrices.transpose(flat);
    Arrays.stream(pixels).forEach(values -> PatchGrid.shift(values, -PatchGrid.mean(values)));
    double[] variances = new Eigen(Matrices.innerProducts(pixels, pixels)).values;
    int count = variances.length;
    while (count > 1
        && Arrays.stream(variances, 0, count).average().orElseThrow() > variances[count / 2]) {
      count--;
    }
    return Math.sqrt(
        Math.max(
            0,
            Arrays.stream(variances, 0, count).average().orElseThrow() / (pixels[0].length - 1)));
  }

  /** One in so many of the patches: those with the lowest score. */
  private static double[][] lowest(
      double[][] patches, int oneIn, ToDoubleFunction<double[]> score) {
    double[] scores = Arrays.stream(patches).mapToDouble(score).toArray();
    double limit = Arrays.stream(scores).sorted().toArray()[(scores.length - 1) / oneIn];
    return IntStream.range(0, patches.length)
        .filter(i -> scores[i] <= limit)
        .mapToObj(i -> patches[i])
        .toArray(double[][]::new);
  }

  /**
   * The range of a patch's four quarters. It hardly depends on the noise, so choosing by it leaves
   * that as it is.
   */
  private static double contrast(double[] patch) {
    int side = (int) Math.sqrt(patch.length);
    double[] quarters = new double[4];
    for (int i = 0; i < patch.length; i++) {
      quarters[2 * (2 * i / patch.length) + 2 * (i % side) / side] += patch[i];
    }
    Arrays.sort(quarters);
    return quarters[3] - quarters[0];
  }
}
