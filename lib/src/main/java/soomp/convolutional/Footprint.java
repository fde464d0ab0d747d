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
    int left = left(place);
    for (int y = 0, tap = 0; y < filter.height(); y++) {
      int row = row(place, y);
      for (int x = left; x < left + filter.width(); x++) {
        places[tap++] = row + (x < signal.width() ? x : x - signal.width());
      }
    }
    return places;
  }

  /** The inner product of some taps with the values under them. */
  double dot(double[] values, int place, double[] taps) {
    int left = left(place);
    int inside = Math.min(filter.width(), signal.width() - left);
    double sum = 0;
    for (int y = 0; y < filter.height(); y++) {
      int tap = y * filter.width();
      int row = row(place, y);
      sum += Vectors.dot(taps, tap, values, row + left, inside);
      if (inside < filter.width()) {
        sum += Vectors.dot(taps, tap + inside, values, row, filter.width() - inside);
      }
    }
    return sum;
  }

  /** Adds a multiple of some taps to the values under them. */
  void add(double[] values, int place, double factor, double[] taps) {
    int left = left(place);
    int inside = Math.min(filter.width(), signal.width() - left);
    for (int y = 0; y < filter.height(); y++) {
      int tap = y * filter.width();
      int row = row(place, y);
      for (int x = 0; x < inside; x++) {
        values[row + left + x] += factor * taps[tap + x];
      }
      for (int x = inside; x < filter.width(); x++) {
        values[row + x - inside] += factor * taps[tap + x];
      }
    }
  }

  private int left(int place) {
    return Math.floorMod(place % signal.width() - filter.width() / 2, signal.width());
  }

  /** The first place of the signal's row that lies under row y of the filter. */
  private int row(int place, int y) {
    return signal.width()
        * Math.floorMod(place / signal.width() - filter.height() / 2 + y, signal.height());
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
