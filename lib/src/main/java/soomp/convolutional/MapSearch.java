package soomp.convolutional;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.dictionary.internal.Access;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Soft;
import soomp.pursuit.internal.Signals;
import soomp.signal.Progress;

/**
 * Coordinate descent for the maps. With the residual r, a coefficient x of the filter d becomes
 * shrink(x + ⟨d, r⟩ / ‖d‖², λ / ‖d‖²), which touches only the samples under the filter.
 *
 * <p>Nearly all coefficients stay 0. So a step finds ⟨d, r⟩ at every place by FFT, and then sweeps
 * only over a working set: those in use, and the peaks of |⟨d, r⟩| above λ.
 *
 * <p>Sources: Kavukcuoglu and others (2010); for working sets, Friedman, Hastie and Tibshirani
 * (2010).
 */
final class MapSearch {
  record Found(Grid maps, double objective, double miss, boolean precise) {}

  private static final int SWEEPS = 20;

  /** A member that is 0 seldom moves, so only one sweep in so many asks it. */
  private static final int ASKING = 4;

  /** Coefficient m N + p is that of filter m at place p, of N places. */
  private final double[] maps;

  private final Operator sum;
  private final Footprint footprint;
  private final double[][] filters;
  private final double[] energies;
  private final double lambda;
  private final double[] residual;

  /** ⟨d, r⟩ for each coefficient, at the last look. */
  private final double[] products;

  private final Scratch scratch = new Scratch();

  /** It starts from these maps, and changes them in place. */
  MapSearch(Grid signal, Grid filters, double lambda, double[] maps) {
    this.maps = maps;
    this.lambda = lambda;
    this.filters = Footprint.filters(filters);
    energies = Signals.energies(this.filters);
    footprint = new Footprint(signal.shape(), filters.shape());
    sum = Access.operator(Convolutional.sum(filters, signal));
    products = new double[maps.length];
    residual = signal.values();
    for (int j : inUse()) {
      footprint.add(residual, j % residual.length, -maps[j], this.filters[j / residual.length]);
    }
  }

  Found settle(double precision, int most) {
    try (Progress progress = Progress.start("Finding the maps", most)) {
      double miss = look();
      for (int step = 0; step < most && miss > precision; step++) {
        descend();
        miss = look();
        progress.advance();
      }
      return new Found(maps(), objective(), miss, miss <= precision);
    }
  }

  Grid maps() {
    return Grid.of(sum.in, maps);
  }

  /**
   * At the optimum ⟨d, r⟩ is λ sign(x) where x is not 0, and within ±λ elsewhere. This is the worst
   * miss of that, as a share of λ.
   */
  double look() {
    sum.adjoint(residual, products, scratch);
    double worst = 0;
    for (int j = 0; j < maps.length; j++) {
      double miss =
          maps[j] == 0
              ? Math.abs(products[j]) - lambda
              : Math.abs(products[j] - Math.copySign(lambda, maps[j]));
      worst = miss > worst ? miss : worst;
    }
    return worst / lambda;
  }

  /** Follows a look. */
  void descend() {
    int[] members = IntStream.concat(Arrays.stream(inUse()), peaks()).sorted().toArray();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int j : members) {
        if (maps[j] != 0 || sweep % ASKING == 0) {
          update(j);
        }
      }
      Progress.checkInterrupt();
    }
  }

  double objective() {
    return Vectors.dot(residual, residual) / 2
        + lambda * Arrays.stream(inUse()).mapToDouble(j -> Math.abs(maps[j])).sum();
  }

  private void update(int j) {
    int m = j / residual.length;
    int place = j % residual.length;
    double pull = maps[j] * energies[m] + footprint.dot(residual, place, filters[m]);
    double next = Soft.shrink(pull, lambda) / energies[m];
    if (next != maps[j]) {
      footprint.add(residual, place, maps[j] - next, filters[m]);
      maps[j] = next;
    }
  }

  private int[] inUse() {
    return IntStream.range(0, maps.length).filter(j -> maps[j] != 0).toArray();
  }

  /** The best unused filter of each place, where it passes λ and the two places beside it. */
  private IntStream peaks() {
    int places = residual.length;
    double[] best = new double[places];
    int[] whose = new int[places];
    for (int start = 0; start < maps.length; start += places) {
      for (int p = 0; p < places; p++) {
        double size = Math.abs(products[start + p]);
        if (size > lambda && size > best[p] && maps[start + p] == 0) {
          best[p] = size;
          whose[p] = start + p;
        }
      }
    }
    return IntStream.range(0, places)
        .filter(
            p ->
                best[p] > 0
                    && best[p] >= Math.max(best[(p + 1) % places], best[(p + places - 1) % places]))
        .map(p -> whose[p]);
  }
}
