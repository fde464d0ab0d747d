package soomp.ecg;

import java.util.Arrays;
import java.util.Set;

/**
 * The encoder of the method best: beats and a wavelet layer, or that layer alone if it is smaller.
 */
final class BestEncoder {
  private static final int FEWEST_BEATS = 3;

  /** A window spans the usual interval and a little more, but no more than a beat ever lasts. */
  private static final double BEFORE = 0.36;

  private static final double AFTER = 0.68;
  private static final double MOST_SECONDS_BEFORE = 0.35;
  private static final double MOST_SECONDS_AFTER = 0.75;

  /** No wavelet coding has been seen to take fewer bits than this for each level that is not 0. */
  private static final int BITS_A_LEVEL = 2;

  private BestEncoder() {}

  /** For the first lead with beats, whose rhythm goes into the file. */
  static Content lead(Piece piece, int[] peaks, Set<Rung> rungs) {
    if (peaks.length < FEWEST_BEATS) {
      return withoutBeats(piece, rungs);
    }
    double[] times =
        Arrays.stream(Alignment.refine(piece.values, peaks, piece.rate)).asDoubleStream().toArray();
    return encode(piece, Rhythm.of(times, 1, new int[times.length]), true, rungs);
  }

  /** For the other leads, which have that rhythm for free. */
  static Content follow(Piece piece, Rhythm rhythm, Set<Rung> rungs) {
    return encode(piece, rhythm, false, rungs);
  }

  private static Content encode(Piece piece, Rhythm rhythm, boolean setsRhythm, Set<Rung> rungs) {
    Windows windows = windows(rhythm, piece.rate);
    if (piece.budget == 0 || !LayeredContent.fits(windows, piece.length())) {
      return withoutBeats(piece, rungs);
    }
    LayeredContent layers = new LayerSearch(piece, windows, setsRhythm, rungs).run();
    long bits = layers.bits() + (setsRhythm ? Byte.SIZE * layers.rhythm().toBytes().length : 0);
    WaveletFit alone = new WaveletFit(piece, new double[piece.length()], new int[0]);
    if (bits < BITS_A_LEVEL * alone.levelsAt(alone.roughGrid())) {
      return layers;
    }
    Content plain = withoutBeats(piece, rungs);
    return bits < plain.bits() ? layers : plain;
  }

  private static Windows windows(Rhythm rhythm, double rate) {
    double usual = Series.median(Series.differences(rhythm.ticks)) * rhythm.tick / Rhythm.FINE;
    double before = Math.min(MOST_SECONDS_BEFORE * rate, BEFORE * usual);
    double after = Math.min(MOST_SECONDS_AFTER * rate, AFTER * usual);
    double shrink = Math.min(1, Atoms.LONGEST / (before + after));
    return new Windows(rhythm, (int) (shrink * before), (int) (shrink * (before + after)));
  }

  private static Content withoutBeats(Piece piece, Set<Rung> rungs) {
    double[] none = new double[piece.length()];
    WaveletFit fit = new WaveletFit(piece, none, new int[0]);
    if (rungs.contains(Rung.ADAPTIVE_DCT)) {
      fit = new WaveletFit(piece, none, fit.bestTransforms(fit.roughGrid()));
    }
    return new LayeredContent(null, fit.withinBudget(rungs.contains(Rung.TRELLIS), 0));
  }
}
