package soomp.convolutional;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.signal.Origin;

/** Where the taps of a filter fall in a signal, which wraps around. Places count row by row. */
record Footprint(Shape signal, Shape filter) {
  int taps() {
    return filter.width() * filter.height();
  }

  /** The place of each tap, when the middle of the filter stands at a place. */
  int[] at(int place) {
    int[] places = new int[taps()];
    int left = Math.floorMod(place % signal.width() - filter.width() / 2, signal.width());
    int top = place / signal.width() - filter.height() / 2;
    for (int y = 0, tap = 0; y < filter.height(); y++) {
      int row = Math.floorMod(top + y, signal.height()) * signal.width();
      for (int x = left; x < left + filter.width(); x++) {
        places[tap++] = row + (x < signal.width() ? x : x - signal.width());
      }
    }
    return places;
  }

  /** The values under a filter that stands at a place. */
  double[] cut(double[] values, int place) {
    return Arrays.stream(at(place)).mapToDouble(i -> values[i]).toArray();
  }

  /** The filters of a grid, an array each. */
  static double[][] filters(Grid filters) {
    return IntStream.range(0, filters.shape().layers())
        .mapToObj(m -> filters.layer(m).values())
        .toArray(double[][]::new);
  }

  static double largestNorm(Grid filters) {
    return Arrays.stream(filters(filters)).mapToDouble(Vectors::norm).max().orElseThrow();
  }

  Grid grid(double[][] filters) {
    return Grid.of(filter, Arrays.stream(filters).flatMapToDouble(Arrays::stream).toArray())
        .withOrigin(Origin.named("filters"));
  }
}
