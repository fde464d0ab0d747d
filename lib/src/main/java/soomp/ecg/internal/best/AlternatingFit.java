package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.Column;
import soomp.ecg.internal.levels.ErrorCurve;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.Matrices;
import soomp.pursuit.Pursuit;
import soomp.signal.Progress;

/**
 * One round of alternating minimisation: fits the beat layer to what the wavelet layer leaves, and
 * then the wavelet layer to what the beats leave. Then it moves Δ towards the step that spends the
 * budget.
 */
final class AlternatingFit {
  /** The atoms in whose span classes and axes are looked for. */
  private static final int SEARCH_ATOMS = 48;

  private static final int SEARCH_BEATS = 400;

  /** Δ moves only part of the way, since the estimate does not see axes come and go. */
  private static final double DAMPING = 0.6;

  /** The samples, less what the other leads give. */
  final double[] values;

  private final LeadBlock block;
  private final Mix mix;
  private final BestOptions options;

  // The first round finds these two, and the later ones keep them.
  private double[][] subspace = {};
  private @Nullable Boolean useTrained;

  /**
   * What a round gives.
   *
   * @param excess the error of the two layers, less the estimate of the second
   */
  record Round(Estimate next, BeatLayer beats, WaveletFit rest, double excess) {}

  AlternatingFit(LeadBlock block, Mix mix, BestOptions options) {
    this.block = block;
    this.mix = mix;
    this.options = options;
    values = Samples.minus(block.values, mix.addedTo(new double[block.length()]));
  }

  /**
   * A round that starts from the columns of the last one.
   *
   * @param evened whether to count the error as the patches for an even error will leave it
   */
  Round round(Estimate now, boolean evened) {
    return round(now, aligned(now), evened);
  }

  /** A round that starts from the principal axes of each class. */
  Round afresh(Estimate now, boolean evened) {
    double[][] rows = aligned(now);
    double[][] coordinates = coordinates(rows);
    int[] transforms =
        options.adaptiveDct() ? new int[] {0, 1, 2, 3, Column.WHOLE} : new int[] {Column.WHOLE};
    Rhythm rhythm = now.beats().rhythm();
    List<List<Column>> columns = new ArrayList<>();
    for (int c = 0; c < rhythm.classCount(); c++) {
      int[] members = rhythm.members(c);
      double[][] known = BeatLayerFit.known(rhythm, members, options);
      columns.add(
          new PrincipalAxes(
                  Samples.picked(coordinates, members), known, now.quantiser(), transforms)
              .columns);
    }
    return round(now.withColumns(columns), rows, evened);
  }

  /** The beats as rows, without the wavelet layer. */
  double[][] aligned(Estimate now) {
    Progress.checkInterrupt();
    return now.beats().beatsOf(values, now.rest());
  }

  /**
   * The coordinates of the beats in the span of the atoms that SOOMP picks for a sample of them.
   */
  double[][] coordinates(double[][] rows) {
    if (subspace.length == 0) {
      int stride = Math.max(1, rows.length / SEARCH_BEATS);
      int[] some = IntStream.range(0, rows.length / stride).map(n -> n * stride).toArray();
      Dictionary atoms = Dictionary.cdf97(rows[0].length, Atoms.samplesPerUnit(block.rate));
      subspace =
          Pursuit.soomp()
              .over(atoms)
              .untilAtoms(SEARCH_ATOMS)
              .threads(1)
              .run(Samples.picked(rows, some))
              .basis();
    }
    return Matrices.innerProducts(rows, subspace);
  }

  WaveletFit waveletFit(Overlay beats, int[] transforms) {
    return new WaveletFit(block, mix.addedTo(beats.signal.clone()), transforms);
  }

  private Round round(Estimate now, double[][] rows, boolean evened) {
    RdoQuantiser quantiser = now.quantiser();
    BeatLayerFit fit =
        new BeatLayerFit(
            now.beats().windows,
            rows,
            now.columns(),
            shapes -> basisFor(shapes, now),
            asStored(quantiser),
            options);
    Overlay beats = fit.layer.overlay(block.length());
    WaveletFit wavelets = waveletFit(beats, now.bandTransforms());
    double[] rest = wavelets.quantise(quantiser).render();
    double error = wavelets.error(rest, evened);
    RdoQuantiser moved = moved(quantiser, fit.columns, wavelets, error);
    Estimate next = new Estimate(beats, rest, moved, fit.columns, now.bandTransforms());
    return new Round(next, fit.layer, wavelets, error - wavelets.curve.error(quantiser.step()));
  }

  /** A file holds the step of the beat layer on a coarser grid. */
  private static RdoQuantiser asStored(RdoQuantiser quantiser) {
    int grain = LayeredContent.BEAT_GRAIN;
    int code = Math.min(quantiser.code() + grain / 2, (1 << StepSizes.BITS) - 1) / grain * grain;
    return new RdoQuantiser(code, quantiser.trellis());
  }

  /** The first round finds out whether the trained shapes suit these beats. */
  private BeatBasis basisFor(double[][] shapes, Estimate now) {
    RdoQuantiser quantiser = now.quantiser();
    Function<Boolean, BeatBasis> with =
        trained -> BeatBasis.forShapes(shapes, trained, now.beats().windows, block.rate, quantiser);
    if (useTrained != null) {
      return with.apply(useTrained);
    }
    BeatBasis trained = with.apply(true);
    BeatBasis plain = with.apply(false);
    useTrained = trained.cost(shapes, quantiser) < plain.cost(shapes, quantiser);
    return useTrained ? trained : plain;
  }

  private RdoQuantiser moved(
      RdoQuantiser quantiser, List<List<Column>> columns, WaveletFit wavelets, double error) {
    ErrorCurve ofColumns = new ErrorCurve(columns.stream().flatMap(List::stream).toList());
    DoubleUnaryOperator estimate = step -> wavelets.curve.error(step) + ofColumns.error(step);
    double reading = estimate.applyAsDouble(quantiser.step()) + block.budget - error;
    StepSizes.Range near =
        new StepSizes.Range(
            StepSizes.code(quantiser.step() / 4), StepSizes.code(quantiser.step() * 4));
    int move = (int) (DAMPING * (near.bisect(estimate, reading) - quantiser.code()));
    return new RdoQuantiser(quantiser.code() + move, quantiser.trellis());
  }
}
