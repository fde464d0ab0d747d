package soomp.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import soomp.coding.WaveletTransform;
import soomp.linalg.Vectors;

/** The wavelet transform of what the beats leave, ready to be quantised with any step. */
final class WaveletFit {
  private static final int[] TRANSFORMS = {0, 2, 4};

  /** A band with fewer levels than this that are not zero has nothing to gain from a DCT. */
  private static final int SPARSE = 32;

  /** Stopping this share short of the budget costs about a thousandth of the size. */
  private static final double CLOSE = 2e-3;

  final ErrorCurve curve;

  private final List<Column> bands = new ArrayList<>();
  private final Piece piece;
  private final double[] beats;
  private final int depth;

  /** With these transforms, one for each band; those that are missing are none. */
  WaveletFit(Piece piece, double[] beats, int[] transforms) {
    this.piece = piece;
    this.beats = beats;
    depth = Bands.depthFor(piece.rate);
    for (double[] band : WaveletTransform.forward(Series.minus(piece.values, beats), depth)) {
      bands.add(Column.of(bands.size() < transforms.length ? transforms[bands.size()] : 0, band));
    }
    curve = new ErrorCurve(bands);
  }

  /** The transform that suits each band. The bands must have none yet. */
  int[] bestTransforms(Grid grid) {
    return bands.stream()
        .mapToInt(
            b ->
                levels(b, grid) < SPARSE
                    ? 0
                    : Column.cheapest(b.spectrum(), grid, TRANSFORMS).transform())
        .toArray();
  }

  /** The plain grid that, by the estimate, spends the budget. */
  Grid roughGrid() {
    return new Grid(curve.range().bisect(curve::error, piece.budget), false);
  }

  /** About how many levels are not zero. */
  long levelsAt(Grid grid) {
    return bands.stream().mapToLong(band -> levels(band, grid)).sum();
  }

  private static long levels(Column band, Grid grid) {
    double step = grid.step();
    return Arrays.stream(band.spectrum()).filter(value -> Math.abs(value) > step).count();
  }

  WaveletLayer quantise(Grid grid) {
    return new WaveletLayer(
        piece.length(), depth, grid, bands.stream().map(band -> band.quantise(grid)).toList());
  }

  /** The true error of both layers. The sum is in the order of the decoder's. */
  double error(double[] rest) {
    double[] sum = rest.clone();
    Vectors.addScaled(sum, 1, beats);
    return piece.error(sum);
  }

  /**
   * The layer with the coarsest step that keeps the piece within its budget.
   *
   * @param excess by how much the true error is expected to exceed the estimate
   */
  WaveletLayer withinBudget(boolean trellis, double excess) {
    Map<Integer, WaveletLayer> within = new HashMap<>();
    Steps.Range range = curve.range();
    IntToDoubleFunction truth =
        code -> {
          WaveletLayer layer = quantise(new Grid(code, trellis));
          double error = error(layer.render());
          if (error <= piece.budget) {
            within.clear();
            within.put(code, layer);
          }
          return error;
        };
    int code = range.search(step -> curve.error(step) + excess, truth, piece.budget, CLOSE);
    return within.computeIfAbsent(
        Math.max(code, range.finest()), c -> quantise(new Grid(c, trellis)));
  }
}
