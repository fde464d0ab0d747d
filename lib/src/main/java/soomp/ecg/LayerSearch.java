package soomp.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Pursuit;
import soomp.signal.Progress;

/**
 * Fits the two layers of the method best to a piece. Each is fitted in turn to what the other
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
  private static final int SETTLED = Steps.PER_OCTAVE / 40;

  private static final int LAST_ROUNDS = 4;

  private final Piece piece;
  private final Set<Rung> rungs;

  /** False for a lead that takes the rhythm of another as it is. */
  private final boolean setsRhythm;

  private Overlay beats;
  private double[] rest;
  private Grid grid;
  private double[][] subspace = {};
  private int[] bandTransforms = {};
  private List<List<Column>> columns = List.of();

  /** The two layers as one round left them, and their error less the estimate of the second. */
  private record Round(BeatLayer beats, WaveletFit rest, double excess) {}

  /** Starts with the mean beat on a rough baseline, and with the step that would suit that. */
  LayerSearch(Piece piece, Windows windows, boolean setsRhythm, Set<Rung> rungs) {
    this.piece = piece;
    this.rungs = rungs;
    this.setsRhythm = setsRhythm;
    beats =
        new Overlay(windows, new double[windows.rhythm().count()][windows.width()], piece.length());
    rest = Baseline.underBeats(piece.values, piece.rate);
    beats = beats.ofMeans(level(beats.beatsOf(piece.values, rest)));
    grid = new WaveletFit(piece, beats.signal, bandTransforms).roughGrid();
  }

  LayeredContent run() {
    freeBaseline(BASELINE_HERTZ);
    retime();
    fitAfresh();
    sort();
    freeBaseline(BASELINE_HERTZ);
    retime();
    fitAfresh();
    freeBaseline(BASELINE_HERTZ);
    fitAfresh();
    chooseBandTransforms();
    fit(aligned());
    // The trellis is slower than the plain grid, so it comes in last.
    grid = new Grid(grid.code(), rungs.contains(Rung.TRELLIS));
    Round last = settle();
    boolean predict = setsRhythm && rungs.contains(Rung.PREDICTION);
    BeatLayer layer = predict ? last.beats().with(beats.rhythm().predicted()) : last.beats();
    return new LayeredContent(layer, last.rest().withinBudget(grid.trellis(), last.excess()));
  }

  /**
   * Leaves the wavelet layer only the baseline, so that the beats get the first pick of the rest.
   */
  private void freeBaseline(double hertz) {
    rest = Baseline.beside(piece.values, beats, hertz, piece.rate);
  }

  /** Rounds until Δ hardly moves, so that both layers end with about the same step. */
  private Round settle() {
    for (int round = 1; ; round++) {
      Round last = fit(aligned());
      int move = Math.abs(grid.code() - last.beats().grid().code());
      if (move <= SETTLED || round == LAST_ROUNDS) {
        return last;
      }
    }
  }

  private double[][] aligned() {
    Progress.checkInterrupt();
    return beats.beatsOf(piece.values, rest);
  }

  /** Shifts the rows so that their mean starts and ends near zero: windows meet without a step. */
  private static double[][] level(double[][] rows) {
    double[] mean = Rows.mean(rows);
    double edge = (mean[0] + mean[mean.length - 1]) / 2;
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> row[i] - edge));
    return rows;
  }

  private void retime() {
    if (setsRhythm) {
      boolean fine = rungs.contains(Rung.FINE_TIMING);
      double tick = fine ? BeatTimes.tick(beats, grid.step(), piece.rate) : 1;
      beats = beats.with(BeatTimes.fit(beats, Series.minus(piece.values, rest), tick, piece.rate));
    }
  }

  private void sort() {
    if (setsRhythm && rungs.contains(Rung.BEAT_CLASSES)) {
      int[] classes = new BeatSorter(coordinates(aligned()), beats.rhythm(), grid).classes();
      beats = beats.with(beats.rhythm().sorted(classes));
    }
    // A broad ectopic beat looks like a bump in the baseline, until its class has claimed it.
    for (int round = 0; round < 2; round++) {
      freeBaseline(BASELINE_HERTZ / 2);
      beats = beats.ofMeans(aligned());
    }
  }

  private void chooseBandTransforms() {
    if (rungs.contains(Rung.ADAPTIVE_DCT)) {
      bandTransforms = new WaveletFit(piece, beats.signal, new int[0]).bestTransforms(grid);
    }
  }

  /**
   * The coordinates of the beats in the span of the atoms that SOOMP picks for a sample of them.
   */
  private double[][] coordinates(double[][] rows) {
    if (subspace.length == 0) {
      int stride = Math.max(1, rows.length / SEARCH_BEATS);
      int[] some = IntStream.range(0, rows.length / stride).map(n -> n * stride).toArray();
      Dictionary atoms = Dictionary.cdf97(beats.windows.width(), Beats.samplesPerUnit(piece.rate));
      subspace =
          Pursuit.soomp()
              .over(atoms)
              .untilAtoms(SEARCH_ATOMS)
              .threads(1)
              .run(Rows.picked(rows, some))
              .basis();
    }
    return Rows.coordinates(rows, subspace);
  }

  /** A round that starts from the principal axes of each class, not from the last round's. */
  private Round fitAfresh() {
    double[][] rows = aligned();
    double[][] coordinates = coordinates(rows);
    int[] transforms =
        rungs.contains(Rung.ADAPTIVE_DCT)
            ? new int[] {0, 1, 2, 3, Column.WHOLE}
            : new int[] {Column.WHOLE};
    columns = new ArrayList<>();
    for (int c = 0; c < beats.rhythm().classCount(); c++) {
      int[] members = beats.rhythm().members(c);
      double[][] known = BeatFit.known(beats.rhythm(), members, rungs);
      columns.add(
          new PrincipalAxes(Rows.picked(coordinates, members), known, grid, transforms).columns);
    }
    return fit(rows);
  }

  private Round fit(double[][] rows) {
    BeatFit fit =
        new BeatFit(beats.windows, rows, columns, Beats.samplesPerUnit(piece.rate), grid, rungs);
    columns = fit.columns;
    beats = fit.layer.overlay(piece.length());
    WaveletFit wavelets = new WaveletFit(piece, beats.signal, bandTransforms);
    rest = wavelets.quantise(grid).render();
    double error = wavelets.error(rest);
    Round round = new Round(fit.layer, wavelets, error - wavelets.curve.error(grid.step()));
    moveStep(wavelets, error);
    return round;
  }

  private void moveStep(WaveletFit wavelets, double error) {
    ErrorCurve ofColumns = new ErrorCurve(columns.stream().flatMap(List::stream).toList());
    DoubleUnaryOperator estimate = step -> wavelets.curve.error(step) + ofColumns.error(step);
    double reading = estimate.applyAsDouble(grid.step()) + piece.budget - error;
    Steps.Range near = new Steps.Range(Steps.code(grid.step() / 4), Steps.code(grid.step() * 4));
    int move = (int) (DAMPING * (near.bisect(estimate, reading) - grid.code()));
    grid = new Grid(grid.code() + move, grid.trellis());
  }
}
