package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Parallel;
import soomp.signal.Recording;
import soomp.signal.SampleSource;

/**
 * The QRS detector of Pan and Tompkins (1985): filter, differentiate, square, average, and compare
 * the humps that are left with a threshold that follows the signal.
 *
 * <pre>{@code
 * Peaks peaks = PanTompkins.detect(lead);
 * }</pre>
 *
 * <p>The original runs in real time at 200 Hz. This one has the whole recording, so its filters
 * delay nothing and its threshold looks both ways. All its constants are times and ratios: the
 * sampling rate, the units and the sign of the lead do not matter.
 */
public final class PanTompkins {
  private static final double LOWEST_RATE = 40;
  private static final int STRETCH = 1 << 20;
  private static final double MARGIN_SECONDS = 20;

  /**
   * The signal after each step, sample for sample, in the units of the lead.
   *
   * @param filtered what is left between 5 and 20 Hz
   * @param slope its derivative, per second
   * @param envelope the root of the mean squared slope over 120 ms
   * @param threshold the height that a hump of the envelope must reach to be a beat at once
   */
  public record Stages(Lead filtered, Lead slope, Lead envelope, Lead threshold) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Filtered(double[] band, double[] slope, double[] envelope) {}

  private PanTompkins() {}

  /** The R peaks of a lead, or of the first lead of a source, read a stretch at a time. */
  public static Peaks detect(SampleSource source) {
    LeadInfo info = source.leadInfos().get(0);
    int stretches = info.rate() < LOWEST_RATE ? 0 : (info.length() + STRETCH - 1) / STRETCH;
    List<int[]> found = Parallel.map("Finding beats", stretches, 1, n -> detect(source, info, n));
    return Peaks.of(info.rate(), found.stream().flatMapToInt(IntStream::of).toArray());
  }

  private static int[] detect(SampleSource source, LeadInfo info, int stretch) {
    int margin = (int) Math.min(STRETCH, MARGIN_SECONDS * info.rate());
    int start = stretch * STRETCH;
    int from = Math.max(0, start - margin);
    int[] stored = source.read(0, from, Math.min(info.length(), start + STRETCH + margin) - from);
    Filtered signal = filter(stored, info.rate());
    int[] humps = new BeatPicker(signal.envelope(), signal.slope(), info.rate()).pick();
    return Arrays.stream(tips(signal.band(), humps, info.rate()))
        .filter(peak -> stored[peak] != Lead.GAP)
        .map(peak -> peak + from)
        .filter(peak -> peak >= start && peak - start < STRETCH)
        .toArray();
  }

  /** The steps of the detector on a lead, to look at. */
  public static Stages stages(Lead lead) {
    require(
        lead.rate() >= LOWEST_RATE,
        "finding beats takes at least %s Hz, not %s",
        LOWEST_RATE,
        lead.rate());
    Filtered signal = filter(lead.stored(), lead.rate());
    double[] threshold = new double[lead.length()];
    Arrays.setAll(
        threshold, new BeatPicker(signal.envelope(), signal.slope(), lead.rate())::threshold);
    return new Stages(
        stage(lead, "filtered", "", signal.band()),
        stage(lead, "slope", "/s", signal.slope()),
        stage(lead, "envelope", "/s", signal.envelope()),
        stage(lead, "threshold", "/s", threshold));
  }

  private static Lead stage(Lead lead, String name, String per, double[] stored) {
    double[] values = Series.times(1 / Math.abs(lead.calibration().gain()), stored);
    Lead stage = Lead.of(name, lead.rate(), lead.calibration().units() + per, values);
    return Recording.of(lead.origin(), List.of(stage), lead.annotations()).lead(0);
  }

  private static Filtered filter(int[] stored, double rate) {
    double[] band = Butterworth.highPass(5, rate).apply(Series.bridged(stored, 0));
    band = Butterworth.lowPass(20, rate).apply(band);
    double[] slope = new double[band.length];
    for (int i = 1; i + 1 < band.length; i++) {
      slope[i] = (band[i + 1] - band[i - 1]) * rate / 2;
    }
    return new Filtered(band, slope, envelope(slope, (int) Math.round(0.06 * rate)));
  }

  private static double[] envelope(double[] slope, int half) {
    double[] envelope = new double[slope.length];
    double sum = 0;
    for (int i = -half; i < slope.length; i++) {
      sum += i + half < slope.length ? slope[i + half] * slope[i + half] : 0;
      sum -= i > half ? slope[i - half - 1] * slope[i - half - 1] : 0;
      if (i >= 0) {
        envelope[i] = Math.sqrt(Math.max(0, sum) / (2 * half + 1));
      }
    }
    return envelope;
  }

  /**
   * The tip of the filtered signal under each hump. Where R and S are about equally large, the
   * direction that most beats point in wins, so that the same point of every beat is marked.
   */
  private static int[] tips(double[] band, int[] humps, double rate) {
    int reach = (int) Math.round(0.075 * rate);
    double[] mirrored = Series.times(-1, band);
    int[] ups = Arrays.stream(humps).map(h -> Series.argMax(band, h - reach, h + reach)).toArray();
    int[] downs =
        Arrays.stream(humps).map(h -> Series.argMax(mirrored, h - reach, h + reach)).toArray();
    long pointingUp =
        IntStream.range(0, humps.length).filter(q -> band[ups[q]] > mirrored[downs[q]]).count();
    double favour = 2 * pointingUp >= humps.length ? 2 : 0.5;
    return IntStream.range(0, humps.length)
        .map(q -> favour * band[ups[q]] >= mirrored[downs[q]] ? ups[q] : downs[q])
        .toArray();
  }
}
