package soomp.ecg.internal.best;

import java.util.Arrays;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Alignment;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;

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
  public static LayeredContent lead(LeadBlock block, Mix mix, int[] peaks, BestOptions options) {
    return encode(block, mix, around(block, peaks), true, options);
  }

  /** For the other leads, which have that rhythm for free. */
  public static LayeredContent follow(
      LeadBlock block, Mix mix, Windows windows, BestOptions options) {
    return encode(block, mix, windows, false, options);
  }

  /** The times and classes that {@link #lead} would give the beats, without the layers. */
  public static Windows rhythm(LeadBlock block, int[] peaks, BestOptions options) {
    Windows first = around(block, peaks);
    if (block.budget == 0 || !first.fit(block.length())) {
      return Windows.NONE;
    }
    Rhythm rhythm = new LayerSearch(block, Mix.NONE, first, true, options).findRhythm().rhythm();
    return new Windows(
        options.prediction() ? rhythm.predicted() : rhythm, first.before(), first.width());
  }

  private static LayeredContent encode(
      LeadBlock block, Mix mix, Windows windows, boolean setsRhythm, BestOptions options) {
    double[] given = mix.addedTo(new double[block.length()]);
    double error = block.error(given);
    if (!mix.isZero() && error <= block.budget) {
      // A lead that is a sum of others often needs nothing more.
      return LayeredContent.blank(mix, block.length(), block.rate);
    }
    WaveletFit alone = new WaveletFit(block, given, new int[0]);
    if (block.budget == 0 || !windows.fit(block.length())) {
      return withoutBeats(block, mix, alone, options);
    }
    LayeredContent layers = new LayerSearch(block, mix, windows, setsRhythm, options).run();
    long bits = layers.bits() + (setsRhythm ? layers.windows().rhythm().bits() : 0);
    if (bits < BITS_A_LEVEL * alone.levelsAt(alone.roughQuantiser())) {
      return layers;
    }
    LayeredContent plain = withoutBeats(block, mix, alone, options);
    return bits < plain.bits() ? layers : plain;
  }

  private static Windows around(LeadBlock block, int[] peaks) {
    if (peaks.length < FEWEST_BEATS) {
      return Windows.NONE;
    }
    double[] times =
        Arrays.stream(Alignment.refine(block.values, peaks, block.rate)).asDoubleStream().toArray();
    return windows(Rhythm.of(times, 1, new int[times.length]), block.rate);
  }

  public static Windows windows(Rhythm rhythm, double rate) {
    double usual = Samples.median(Samples.differences(rhythm.ticks)) * rhythm.tick / Rhythm.FINE;
    double before = Math.min(MOST_SECONDS_BEFORE * rate, BEFORE * usual);
    double after = Math.min(MOST_SECONDS_AFTER * rate, AFTER * usual);
    double shrink = Math.min(1, Atoms.LONGEST / (before + after));
    return new Windows(rhythm, (int) (shrink * before), (int) (shrink * (before + after)));
  }

  private static LayeredContent withoutBeats(
      LeadBlock block, Mix mix, WaveletFit alone, BestOptions options) {
    WaveletFit fit = alone;
    if (options.adaptiveDct()) {
      double[] given = mix.addedTo(new double[block.length()]);
      fit = new WaveletFit(block, given, alone.bestTransforms(alone.roughQuantiser()));
    }
    return new LayeredContent(mix, null, fit.withinBudget(options.trellis(), 0), block.rate);
  }
}
