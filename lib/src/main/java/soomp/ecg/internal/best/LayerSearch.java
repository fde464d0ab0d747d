package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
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
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Matrices;
import soomp.pursuit.Pursuit;
import soomp.signal.Progress;

/**
 * Fits the two layers of the method best to a block. Each is fitted in turn to what the other
 * leaves, with one step Δ for both, which moves after each round towards the one that spends the
 * budget. At the end, the step of the wavelet layer alone meets it exactly.
 */
final class LayerSearch {
  /** The atoms in whose span classes and axes are looked for. */
  private static final int SEARCH_ATOMS = 48;

  private static final int SEARCH_BEATS = 400;

  private static final double BASELINE_HERTZ = 1;

  /** Δ moves only part of the way, since the estimate does not see axes come and go. */
  private static final double DAMPING = 0.6;

  /** A move of less than a fortieth of an octave, which is under 2%, ends the last rounds. */
  private static final int SETTLED = StepSizes.PER_OCTAVE / 40;

  private static final int LAST_ROUNDS = 4;

  private static final int HALF_OCTAVE = StepSizes.PER_OCTAVE / 2;

  private final LeadBlock block;
  private final Mix mix;

  /** The samples, less what the other leads give. */
  private final double[] values;

  private final BestOptions options;

  /** False for a lead that takes the rhythm of another as it is. */
  private final boolean setsRhythm;

  private Overlay beats;
  private double[] rest;
  private RdoQuantiser quantiser;
  private double[][] subspace = {};
  private @Nullable Boolean useTrained;
  private boolean settling;
  private int[] bandTransforms = {};
  private List<List<Column>> columns = List.of();

  /** The two layers as one round left them, and their error less the estimate of the second. */
  private record Round(BeatLayer beats, WaveletFit rest, double excess) {}

  /** Starts with the mean beat on a rough baseline, and with the step that would suit that. */
  LayerSearch(LeadBlock block, Mix mix, Windows windows, boolean setsRhythm, BestOptions options) {
    this.mix = mix;
    values = Samples.minus(block.values, mix.addedTo(new double[block.length()]));
    this.block = block;
    this.options = options;
    this.setsRhythm = setsRhythm;
    beats =
        new Overlay(windows, new double[windows.rhythm().count()][windows.width()], block.length());
    rest = Baseline.underBeats(values, block.rate);
    beats = beats.ofMeans(level(beats.beatsOf(values, rest)));
    quantiser = waveletFit(bandTransforms).roughQuantiser();
  }

  /** The first half of the search, which settles the times and the classes of the beats. */
  Windows findRhythm() {
    alignBeats();
    classifyBeats();
    // Once more, now that each beat has the mean of its own class to line up with.
    alignBeats();
    return beats.windows;
  }

  LayeredContent run() {
    findRhythm();
    refineShapes();
    chooseBandTransforms();
    LayeredContent first = meetBudget(settleStep());
    if (first.rest().quantiser().code() >= quantiser.code() - HALF_OCTAVE) {
      return first;
    }
    // At a loose target the beats can end too coarse, and then the wavelet layer has to mend them
    // with a much finer step. Finer beats are often cheaper.
    quantiser = new RdoQuantiser(quantiser.code() - HALF_OCTAVE, quantiser.trellis());
    freeBaseline(BASELINE_HERTZ);
    LayeredContent second = meetBudget(fitAfresh());
    return second.bits() < first.bits() ? second : first;
  }

  /** Sets each beat's time against the mean of its class, and fits the shapes at those times. */
  private void alignBeats() {
    freeBaseline(BASELINE_HERTZ);
    if (setsRhythm) {
      double tick = options.fineTiming() ? BeatTimes.tick(beats, quantiser.step(), block.rate) : 1;
      beats = beats.with(BeatTimes.fit(beats, Samples.minus(values, rest), tick, block.rate));
    }
    fitAfresh();
  }

  /** Splits the beats into classes, and gives each class its mean beat. */
  private void classifyBeats() {
    if (setsRhythm && options.beatClasses()) {
      int[] classes =
          new BeatClustering(coordinates(aligned()), beats.rhythm(), quantiser).classes();
      beats = beats.with(beats.rhythm().sorted(classes));
    }
    // A broad ectopic beat looks like a bump in the baseline, until its class has claimed it.
    for (int round = 0; round < 2; round++) {
      freeBaseline(BASELINE_HERTZ / 2);
      beats = beats.ofMeans(aligned());
    }
  }

  /** Times and classes are final: finds the axes again, on the baseline that they leave. */
  private void refineShapes() {
    freeBaseline(BASELINE_HERTZ);
    fitAfresh();
  }

  /** Gives each wavelet band the DCT that suits it, and fits both layers with those. */
  private void chooseBandTransforms() {
    if (options.adaptiveDct()) {
      bandTransforms = waveletFit(new int[0]).bestTransforms(quantiser);
    }
    fit(aligned());
  }

  /** Rounds until Δ hardly moves, so that both layers end with about the same step. */
  private Round settleStep() {
    // The trellis is slower than plain rounding, so it comes in last.
    quantiser = new RdoQuantiser(quantiser.code(), options.trellis());
    settling = true;
    for (int round = 1; ; round++) {
      int before = quantiser.code();
      Round last = fit(aligned());
      if (Math.abs(quantiser.code() - before) <= SETTLED || round == LAST_ROUNDS) {
        return last;
      }
    }
  }

  /** Keeps the beat layer, and gives the wavelet layer the coarsest step that meets the target. */
  private LayeredContent meetBudget(Round last) {
    boolean predict = setsRhythm && options.prediction();
    BeatLayer layer = predict ? last.beats().with(beats.rhythm().predicted()) : last.beats();
    WaveletLayer wavelets = last.rest().withinBudget(quantiser.trellis(), last.excess());
    return new LayeredContent(mix, layer, wavelets, block.rate);
  }

  /**
   * Leaves the wavelet layer only the baseline, so that the beats get the first pick of the rest.
   */
  private void freeBaseline(double hertz) {
    rest = Baseline.beside(values, beats, hertz, block.rate);
  }

  private double[][] aligned() {
    Progress.checkInterrupt();
    return beats.beatsOf(values, rest);
  }

  /** Shifts the rows so that their mean starts and ends near zero: windows meet without a step. */
  private static double[][] level(double[][] rows) {
    double[] mean = Samples.meanOfRows(rows);
    double edge = (mean[0] + mean[mean.length - 1]) / 2;
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] - edge));
    return rows;
  }

  /**
   * The coordinates of the beats in the span of the atoms that SOOMP picks for a sample of them.
   */
  private double[][] coordinates(double[][] rows) {
    if (subspace.length == 0) {
      int stride = Math.max(1, rows.length / SEARCH_BEATS);
      int[] some = IntStream.range(0, rows.length / stride).map(n -> n * stride).toArray();
      Dictionary atoms = Dictionary.cdf97(beats.windows.width(), Atoms.samplesPerUnit(block.rate));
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

  /** A round that starts from the principal axes of each class, not from the last round's. */
  private Round fitAfresh() {
    double[][] rows = aligned();
    double[][] coordinates = coordinates(rows);
    int[] transforms =
        options.adaptiveDct() ? new int[] {0, 1, 2, 3, Column.WHOLE} : new int[] {Column.WHOLE};
    columns = new ArrayList<>();
    for (int c = 0; c < beats.rhythm().classCount(); c++) {
      int[] members = beats.rhythm().members(c);
      double[][] known = BeatLayerFit.known(beats.rhythm(), members, options);
      columns.add(
          new PrincipalAxes(Samples.picked(coordinates, members), known, quantiser, transforms)
              .columns);
    }
    return fit(rows);
  }

  private Round fit(double[][] rows) {
    int grain = LayeredContent.BEAT_GRAIN;
    int code = Math.min(quantiser.code() + grain / 2, (1 << StepSizes.BITS) - 1) / grain * grain;
    RdoQuantiser stored = new RdoQuantiser(code, quantiser.trellis());
    BeatLayerFit fit =
        new BeatLayerFit(beats.windows, rows, columns, this::basisFor, stored, options);
    columns = fit.columns;
    beats = fit.layer.overlay(block.length());
    WaveletFit wavelets = waveletFit(bandTransforms);
    rest = wavelets.quantise(quantiser).render();
    double error = wavelets.error(rest, settling);
    Round round = new Round(fit.layer, wavelets, error - wavelets.curve.error(quantiser.step()));
    moveStep(wavelets, error);
    return round;
  }

  /** The first round finds out whether the trained shapes suit these beats. */
  private BeatBasis basisFor(double[][] shapes) {
    Function<Boolean, BeatBasis> with =
        trained -> BeatBasis.forShapes(shapes, trained, beats.windows, block.rate, quantiser);
    if (useTrained != null) {
      return with.apply(useTrained);
    }
    BeatBasis trained = with.apply(true);
    BeatBasis plain = with.apply(false);
    useTrained = trained.cost(shapes, quantiser) < plain.cost(shapes, quantiser);
    return useTrained ? trained : plain;
  }

  private WaveletFit waveletFit(int[] transforms) {
    return new WaveletFit(block, mix.addedTo(beats.signal.clone()), transforms);
  }

  private void moveStep(WaveletFit wavelets, double error) {
    ErrorCurve ofColumns = new ErrorCurve(columns.stream().flatMap(List::stream).toList());
    DoubleUnaryOperator estimate = step -> wavelets.curve.error(step) + ofColumns.error(step);
    double reading = estimate.applyAsDouble(quantiser.step()) + block.budget - error;
    StepSizes.Range near =
        new StepSizes.Range(
            StepSizes.code(quantiser.step() / 4), StepSizes.code(quantiser.step() * 4));
    int move = (int) (DAMPING * (near.bisect(estimate, reading) - quantiser.code()));
    quantiser = new RdoQuantiser(quantiser.code() + move, quantiser.trellis());
  }
}
