package soomp.ecg.internal.best;

import java.util.Arrays;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Alignment;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Series;
import soomp.ecg.internal.rhythm.Rhythm;

/**
 * The encoder of the method best: beats and a wavelet layer, or that layer alone if it is smaller.
 */
public final class BestEncoder {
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
  public static Content lead(LeadBlock block, int[] peaks, BestOptions options) {
    if (peaks.length < FEWEST_BEATS) {
      return withoutBeats(block, options);
    }
    double[] times =
        Arrays.stream(Alignment.refine(block.values, peaks, block.rate)).asDoubleStream().toArray();
    return encode(block, Rhythm.of(times, 1, new int[times.length]), true, options);
  }

  /** For the other leads, which have that rhythm for free. */
  public static Content follow(LeadBlock block, Rhythm rhythm, BestOptions options) {
    return encode(block, rhythm, false, options);
  }

  private static Content encode(
      LeadBlock block, Rhythm rhythm, boolean setsRhythm, BestOptions options) {
    Windows windows = windows(rhythm, block.rate);
    if (block.budget == 0 || !LayeredContent.fits(windows, block.length())) {
      return withoutBeats(block, options);
    }
    LayeredContent layers = new LayerSearch(block, windows, setsRhythm, options).run();
    long bits = layers.bits() + (setsRhythm ? Byte.SIZE * layers.rhythm().toBytes().length : 0);
    WaveletFit alone = new WaveletFit(block, new double[block.length()], new int[0]);
    if (bits < BITS_A_LEVEL * alone.levelsAt(alone.roughQuantiser())) {
      return layers;
    }
    Content plain = withoutBeats(block, options);
    return bits < plain.bits() ? layers : plain;
  }

  private static Windows windows(Rhythm rhythm, double rate) {
    double usual = Series.median(Series.differences(rhythm.ticks)) * rhythm.tick / Rhythm.FINE;
    double before = Math.min(MOST_SECONDS_BEFORE * rate, BEFORE * usual);
    double after = Math.min(MOST_SECONDS_AFTER * rate, AFTER * usual);
    double shrink = Math.min(1, Atoms.LONGEST / (before + after));
    return new Windows(rhythm, (int) (shrink * before), (int) (shrink * (before + after)));
  }

  private static Content withoutBeats(LeadBlock block, BestOptions options) {
    double[] none = new double[block.length()];
    WaveletFit fit = new WaveletFit(block, none, new int[0]);
    if (options.adaptiveDct()) {
      fit = new WaveletFit(block, none, fit.bestTransforms(fit.roughQuantiser()));
    }
    return new LayeredContent(null, fit.withinBudget(options.trellis(), 0));
  }
}
