package soomp.restore;

import java.util.List;
import soomp.picture.internal.PatchAverage;
import soomp.signal.Parallel;
import soomp.signal.Progress;

/**
 * One pass over a tile: finds the groups, has each of them filtered, and averages all their
 * patches.
 *
 * @param side the pixels along a patch, an even number
 * @param patches the patches in a group
 * @param reach how many pixels away they are looked for
 */
record GroupPass(int side, int patches, int reach, int threads) {
  /** The rows of references in one parallel job. */
  private static final int BAND = 12;

  /** A patch is least sure near its edges. */
  private static final double TAPER = 0.5;

  /** Adds the estimates for the patches of a group, at these corners, to the average. */
  @FunctionalInterface
  interface Filter {
    void filter(int[] corners, PatchAverage average);
  }

  /**
   * The planes, mirrored to a whole number of half patches. All arrays of a pass must have that
   * size.
   */
  double[][][] padded(double[][][] planes) {
    return Pixels.window(planes, 0, 0, padded(planes[0][0].length), padded(planes[0].length));
  }

  /** The new planes, as large as the guide. Patches are matched on its first channel. */
  double[][][] run(double[][][] guide, Filter filter) {
    double[][][] planes = padded(guide);
    int width = planes[0][0].length;
    int height = planes[0].length;
    int cell = side / 2;
    int rows = height / cell - 1;
    BlockMatching matching = new BlockMatching(planes[0], side, reach, patches);
    List<PatchAverage> bands =
        Parallel.map(
            "Groups",
            (rows + BAND - 1) / BAND,
            threads,
            band -> {
              int from = band * BAND;
              int to = Math.min(rows, from + BAND);
              PatchAverage average =
                  new PatchAverage(
                      planes.length,
                      width,
                      Math.max(0, from * cell - reach),
                      Math.min(height, (to + 1) * cell + reach),
                      side,
                      TAPER);
              for (int[] corners : matching.groups(from, to)) {
                Progress.checkInterrupt();
                filter.filter(corners, average);
              }
              return average;
            });
    PatchAverage all = new PatchAverage(planes.length, width, 0, height, side, TAPER);
    bands.forEach(all::add);
    return Pixels.window(all.mean(planes), 0, 0, guide[0][0].length, guide[0].length);
  }

  private int padded(int pixels) {
    int cell = side / 2;
    return Math.max(side, (pixels + cell - 1) / cell * cell);
  }
}
