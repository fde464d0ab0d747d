package soomp.convolutional;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import soomp.internal.Seeds;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Largest;
import soomp.pursuit.internal.Signals;

/** Pieces of a signal around its peaks, as large as a filter. Learning starts from them. */
final class Pieces {
  private static final int COUNT = 400;

  private final Footprint footprint;
  private final double[][] pieces = new double[COUNT][];
  private final Random random;

  /** Draws places by their energy, and moves each to the highest peak nearby. */
  Pieces(Grid signal, Shape filter, long seed) {
    footprint = new Footprint(signal.shape(), filter);
    random = Seeds.random(seed);
    double[] values = signal.values();
    double energy = Signals.checkedEnergy(values, 0, values.length);
    Signals.requireAudible(values);
    double[] shares = random.doubles(COUNT).sorted().toArray();
    double sum = values[0] * values[0];
    for (int n = 0, place = 0; n < COUNT; n++) {
      while (sum <= shares[n] * energy && place + 1 < values.length) {
        place++;
        sum += values[place] * values[place];
      }
      int peak =
          Arrays.stream(footprint.at(place))
              .reduce(place, (a, b) -> Math.abs(values[b]) > Math.abs(values[a]) ? b : a);
      pieces[n] = footprint.cut(values, peak);
    }
  }

  /**
   * The first filters: each is the piece that is most like the pieces which no filter before it
   * resembles. So a rare shape gets a filter, and a lone artefact does not.
   */
  Grid mostTypical() {
    double[][] units = Matrices.copy(pieces);
    Arrays.stream(units).forEach(unit -> Vectors.scale(unit, 1 / Vectors.norm(unit)));
    double[][] cosines = Matrices.innerProducts(units, units);
    double[] explained = new double[COUNT];
    double[][] filters = new double[footprint.filter().layers()][];
    for (int m = 0; m < filters.length; m++) {
      double[] gains = new double[COUNT];
      Arrays.setAll(
          gains,
          n ->
              IntStream.range(0, COUNT)
                  .mapToDouble(i -> Math.max(0, cosines[n][i] * cosines[n][i] - explained[i]))
                  .sum());
      int best = Largest.positive(gains);
      if (best < 0) {
        filters[m] = random.doubles(footprint.taps(), -1, 1).toArray();
        Vectors.scale(filters[m], 1 / Vectors.norm(filters[m]));
      } else {
        filters[m] = units[best];
        Arrays.setAll(explained, i -> Math.max(explained[i], cosines[best][i] * cosines[best][i]));
      }
    }
    return footprint.grid(filters);
  }

  /** The median norm of a piece, times the largest of a filter: what a filter that fits finds. */
  double typicalProduct(Grid filters) {
    return Footprint.largestNorm(filters)
        * Arrays.stream(pieces).mapToDouble(Vectors::norm).sorted().toArray()[COUNT / 2];
  }
}
