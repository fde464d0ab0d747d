package soomp.convolutional;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * Moves each filter d to lower ½ ‖r‖² with the maps fixed, and keeps ‖d‖ = 1. The maps are sparse,
 * so sums over their few places are cheaper than FFTs.
 */
final class FilterUpdate {
  private static final int PASSES = 4;

  private final Footprint footprint;
  private final double[][] filters;
  private final double[][] maps;

  /** Where each map is not 0. */
  private final int[][] places;

  private final double[] residual;

  FilterUpdate(Grid signal, Grid filters, Grid maps) {
    footprint = new Footprint(signal.shape(), filters.shape());
    this.filters = Footprint.filters(filters);
    this.maps = Footprint.filters(maps);
    places =
        Arrays.stream(this.maps)
            .map(map -> IntStream.range(0, map.length).filter(i -> map[i] != 0).toArray())
            .toArray(int[][]::new);
    residual = signal.values();
    for (int m = 0; m < places.length; m++) {
      Vectors.addScaled(residual, -1, convolved(m, this.filters[m]));
    }
  }

  Grid improved() {
    for (int pass = 0; pass < PASSES; pass++) {
      for (int m = 0; m < filters.length; m++) {
        Progress.checkInterrupt();
        step(m);
      }
    }
    return footprint.grid(filters);
  }

  /**
   * The error falls fastest along g = Σₚ x(p) r(p + ·). A part μ of g lies along d, and would only
   * scale it. Along the rest, Newton's step on the sphere has the length ‖g‖² / (‖x ∗ g‖² + μ
   * ‖g‖²).
   */
  private void step(int m) {
    double[] d = filters[m];
    double[] g = new double[d.length];
    for (int place : places[m]) {
      int[] under = footprint.at(place);
      for (int tap = 0; tap < g.length; tap++) {
        g[tap] += maps[m][place] * residual[under[tap]];
      }
    }
    double mu = Vectors.dot(g, d);
    Vectors.addScaled(g, -mu, d);
    double size = Vectors.norm(g);
    if (size > 0) {
      double[] next = d.clone();
      Vectors.addScaled(
          next, 1 / (Math.pow(Vectors.norm(convolved(m, g)) / size, 2) + Math.max(0, mu)), g);
      Vectors.scale(next, 1 / Vectors.norm(next));
      Vectors.addScaled(d, -1, next);
      Vectors.addScaled(residual, 1, convolved(m, d));
      filters[m] = next;
    }
  }

  private double[] convolved(int m, double[] filter) {
    double[] sum = new double[residual.length];
    for (int place : places[m]) {
      footprint.add(sum, place, maps[m][place], filter);
    }
    return sum;
  }
}
