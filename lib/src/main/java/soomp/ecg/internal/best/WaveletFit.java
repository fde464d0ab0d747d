package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import soomp.coding.WaveletTransform;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.Column;
import soomp.ecg.internal.levels.ErrorCurve;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.repairs.EvenError;
import soomp.linalg.Vectors;

/**
 * The wavelet transform of what the beats and the other leads leave, ready to be quantised with any
 * step.
 */
final class WaveletFit {
  private static final int[] TRANSFORMS = {0, 2, 4};

  /** A band with fewer levels than this that are not zero has nothing to gain from a DCT. */
  private static final int SPARSE = 32;

  /** Stopping this share short of the budget costs about a thousandth of the size. */
  private static final double CLOSE = 2e-3;

  final ErrorCurve curve;

  private final List<Column> bands = new ArrayList<>();
  private final LeadBlock block;
  private final double[] base;
  private final int depth;

  /** On top of a base, and with these transforms: one for each band, or none where they run out. */
  WaveletFit(LeadBlock block, double[] base, int[] transforms) {
    this.block = block;
    this.base = base;
    depth = Bands.depthFor(block.rate);
    for (double[] band : WaveletTransform.forward(Samples.minus(block.values, base), depth)) {
      bands.add(Column.of(bands.size() < transforms.length ? transforms[bands.size()] : 0, band));
    }
    curve = new ErrorCurve(bands);
  }

  /** The transform that suits each band. The bands must have none yet. */
  int[] bestTransforms(RdoQuantiser quantiser) {
    return bands.stream()
        .mapToInt(
            b ->
                levels(b, quantiser) < SPARSE
                    ? 0
                    : Column.cheapest(b.spectrum(), quantiser, TRANSFORMS).transform())
        .toArray();
  }

  /** The plain quantiser that, by the estimate, spends the budget. */
  RdoQuantiser roughQuantiser() {
    return new RdoQuantiser(curve.range().bisect(curve::error, block.budget), false);
  }

  /** About how many levels are not zero. */
  long levelsAt(RdoQuantiser quantiser) {
    return bands.stream().mapToLong(band -> levels(band, quantiser)).sum();
  }

  private static long levels(Column band, RdoQuantiser quantiser) {
    double step = quantiser.step();
    return Arrays.stream(band.spectrum()).filter(value -> Math.abs(value) > step).count();
  }

  WaveletLayer quantise(RdoQuantiser quantiser) {
    return new WaveletLayer(
        block.length(),
        depth,
        quantiser,
        bands.stream().map(band -> band.quantise(quantiser)).toList());
  }

  /**
   * The true error of all layers, with or without the patches that make it even. The sum is in the
   * order of the decoder's.
   */
  double error(double[] rest, boolean evened) {
    double[] sum = rest.clone();
    Vectors.addScaled(sum, 1, base);
    if (evened) {
      EvenError.mend(block, sum);
    }
    return block.error(sum);
  }

  /**
   * The layer with the coarsest step that keeps the block within its budget.
   *
   * @param excess by how much the true error is expected to exceed the estimate
   */
  WaveletLayer withinBudget(boolean trellis, double excess) {
    Map<Integer, WaveletLayer> within = new HashMap<>();
    Map<Integer, Double> errors = new HashMap<>();
    int grain = WaveletLayer.grain(block.length());
    StepSizes.Range range = curve.range();
    IntUnaryOperator stored = code -> Math.max(code, range.finest() + grain - 1) / grain * grain;
    Function<Integer, Double> errorAt =
        code -> {
          WaveletLayer layer = quantise(new RdoQuantiser(code, trellis));
          double error = error(layer.render(), true);
          if (error <= block.budget) {
            within.clear();
            within.put(code, layer);
          }
          return error;
        };
    IntToDoubleFunction truth = code -> errors.computeIfAbsent(stored.applyAsInt(code), errorAt);
    int code = range.search(step -> curve.error(step) + excess, truth, block.budget, CLOSE);
    return within.computeIfAbsent(
        stored.applyAsInt(code), c -> quantise(new RdoQuantiser(c, trellis)));
  }
}
