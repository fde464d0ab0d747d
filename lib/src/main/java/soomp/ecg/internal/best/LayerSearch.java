package soomp.ecg.internal.best;

import java.util.Arrays;
import java.util.List;
import soomp.ecg.internal.best.AlternatingFit.Round;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;

/**
 * Fits the two layers of the method best to a block. Each is fitted in turn to what the other
 * leaves, with one step Δ for both, which moves after each round towards the one that spends the
 * budget. At the end, the step of the wavelet layer alone meets it exactly.
 */
final class LayerSearch {
  private static final double BASELINE_HERTZ = 1;

  /** A move of less than a fortieth of an octave, which is under 2%, ends the last rounds. */
  private static final int SETTLED = StepSizes.PER_OCTAVE / 40;

  private static final int LAST_ROUNDS = 4;

  private static final int HALF_OCTAVE = StepSizes.PER_OCTAVE / 2;

  private final LeadBlock block;
  private final Mix mix;
  private final BestOptions options;
  private final AlternatingFit fit;
  private final Estimate start;

  /** False for a lead that takes the rhythm of another as it is. */
  private final boolean setsRhythm;

  /** Starts with the mean beat on a rough baseline, and with the step that would suit that. */
  LayerSearch(LeadBlock block, Mix mix, Windows windows, boolean setsRhythm, BestOptions options) {
    this.block = block;
    this.mix = mix;
    this.options = options;
    this.setsRhythm = setsRhythm;
    fit = new AlternatingFit(block, mix, options);
    Overlay none =
        new Overlay(windows, new double[windows.rhythm().count()][windows.width()], block.length());
    double[] baseline = Baseline.underBeats(fit.values, block.rate);
    Overlay beats = none.ofMeans(level(none.beatsOf(fit.values, baseline)));
    RdoQuantiser rough = fit.waveletFit(beats, new int[0]).roughQuantiser();
    start = new Estimate(beats, baseline, rough, List.of(), new int[0]);
  }

  /** The first half of the search, which settles the times and the classes of the beats. */
  Windows findRhythm() {
    return withRhythm().beats().windows;
  }

  LayeredContent run() {
    Round settled = settleStep(chooseBandTransforms(refineShapes(withRhythm())));
    LayeredContent first = meetBudget(settled);
    RdoQuantiser quantiser = settled.next().quantiser();
    int finer = quantiser.code() - HALF_OCTAVE;
    if (first.rest().quantiser().code() >= finer) {
      return first;
    }
    // At a loose target the beats can end too coarse, and then the wavelet layer has to mend them
    // with a much finer step. Finer beats are often cheaper.
    Estimate again = settled.next().with(new RdoQuantiser(finer, quantiser.trellis()));
    LayeredContent second = meetBudget(fit.afresh(freeBaseline(again, BASELINE_HERTZ), true));
    return second.bits() < first.bits() ? second : first;
  }

  /** Aligns twice: the second time, each beat has the mean of its own class to line up with. */
  private Estimate withRhythm() {
    return alignBeats(classifyBeats(alignBeats(start)));
  }

  /** Sets each beat's time against the mean of its class, and fits the shapes at those times. */
  private Estimate alignBeats(Estimate before) {
    Estimate now = freeBaseline(before, BASELINE_HERTZ);
    if (setsRhythm) {
      Overlay beats = now.beats();
      double tick =
          options.fineTiming() ? BeatTimes.tick(beats, now.quantiser().step(), block.rate) : 1;
      double[] signal = Samples.minus(fit.values, now.rest());
      now = now.with(beats.with(BeatTimes.fit(beats, signal, tick, block.rate)));
    }
    return fit.afresh(now, false).next();
  }

  /** Splits the beats into classes, and gives each class its mean beat. */
  private Estimate classifyBeats(Estimate before) {
    Estimate now = before;
    if (setsRhythm && options.beatClasses()) {
      Rhythm rhythm = now.beats().rhythm();
      int[] classes =
          new BeatClustering(fit.coordinates(fit.aligned(now)), rhythm, now.quantiser()).classes();
      now = now.with(now.beats().with(rhythm.sorted(classes)));
    }
    // A broad ectopic beat looks like a bump in the baseline, until its class has claimed it.
    for (int round = 0; round < 2; round++) {
      now = freeBaseline(now, BASELINE_HERTZ / 2);
      now = now.with(now.beats().ofMeans(fit.aligned(now)));
    }
    return now;
  }

  /** Times and classes are final: finds the axes again, on the baseline that they leave. */
  private Estimate refineShapes(Estimate now) {
    return fit.afresh(freeBaseline(now, BASELINE_HERTZ), false).next();
  }

  /** Gives each wavelet band the DCT that suits it, and fits both layers with those. */
  private Estimate chooseBandTransforms(Estimate now) {
    int[] none = {};
    int[] transforms =
        options.adaptiveDct()
            ? fit.waveletFit(now.beats(), none).bestTransforms(now.quantiser())
            : none;
    return fit.round(now.withBandTransforms(transforms), false).next();
  }

  /** Rounds until Δ hardly moves, so that both layers end with about the same step. */
  private Round settleStep(Estimate before) {
    // The trellis is slower than plain rounding, so it comes in last.
    Estimate now = before.with(new RdoQuantiser(before.quantiser().code(), options.trellis()));
    for (int round = 1; ; round++) {
      Round last = fit.round(now, true);
      int move = last.next().quantiser().code() - now.quantiser().code();
      if (Math.abs(move) <= SETTLED || round == LAST_ROUNDS) {
        return last;
      }
      now = last.next();
    }
  }

  /** Keeps the beat layer, and gives the wavelet layer the coarsest step that meets the target. */
  private LayeredContent meetBudget(Round last) {
    boolean predict = setsRhythm && options.prediction();
    Rhythm rhythm = last.next().beats().rhythm();
    BeatLayer layer = predict ? last.beats().with(rhythm.predicted()) : last.beats();
    WaveletLayer wavelets = last.rest().withinBudget(options.trellis(), last.excess());
    return new LayeredContent(mix, layer, wavelets, block.rate);
  }

  /**
   * Leaves the wavelet layer only the baseline, so that the beats get the first pick of the rest.
   */
  private Estimate freeBaseline(Estimate now, double hertz) {
    return now.withRest(Baseline.beside(fit.values, now.beats(), hertz, block.rate));
  }

  /** Shifts the rows so that their mean starts and ends near zero: windows meet without a step. */
  private static double[][] level(double[][] rows) {
    double[] mean = Samples.meanOfRows(rows);
    double edge = (mean[0] + mean[mean.length - 1]) / 2;
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] - edge));
    return rows;
  }
}
