package soomp.ecg.internal.targets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.ecg.internal.dsp.Samples;
import soomp.internal.Warnings;
import soomp.signal.LeadInfo;
import soomp.signal.Span;

/** The stretches of a lead in which beats may have been missed: a pause looks just the same. */
public final class BeatlessStretches {
  /** A missed beat doubles an interval; the pause after an early beat is shorter than this. */
  private static final double OVERDUE = 1.7;

  private static final double LONGEST_SECONDS = 2;

  /** The usual interval is a long one among its neighbours, so early beats do not shorten it. */
  private static final double USUAL_QUANTILE = 0.75;

  private static final int NEIGHBOURS = 8;

  /** Peaks of two sets that are this near are one beat. */
  private static final double SAME_BEAT_SECONDS = 0.15;

  private static final double LARGE_PART = 0.05;

  private BeatlessStretches() {}

  /** Each takes in one more interval on both sides: the beats at its ends may be cut wrongly. */
  public static List<Span> of(List<int[]> allPeaks, double rate, int length) {
    int[] peaks = united(allPeaks, SAME_BEAT_SECONDS * rate);
    int[] ends = new int[peaks.length + 2];
    System.arraycopy(peaks, 0, ends, 1, peaks.length);
    ends[peaks.length + 1] = length;
    double[] intervals = Samples.differences(ends);
    List<Span> stretches = new ArrayList<>();
    for (int q = 0; q < intervals.length; q++) {
      double usual =
          Samples.quantile(intervals, q - NEIGHBOURS, q + NEIGHBOURS + 1, USUAL_QUANTILE);
      if (peaks.length < 2 || intervals[q] > Math.min(OVERDUE * usual, LONGEST_SECONDS * rate)) {
        stretches.add(new Span(ends[Math.max(0, q - 1)], ends[Math.min(ends.length - 1, q + 2)]));
      }
    }
    return stretches;
  }

  /** Says so if these stretches are a large part of a lead, since a bound on them is costly. */
  public static void warnIfLong(List<Span> stretches, LeadInfo lead) {
    long samples = 0;
    int end = 0;
    for (Span stretch : stretches) {
      samples += stretch.to() - Math.max(end, stretch.from());
      end = stretch.to();
    }
    if (samples > LARGE_PART * lead.length()) {
      Warnings.give(
          "%s%% of lead %s are pauses or have no beats that were found; the bound holds for every 0.2 s there, which can take many bytes"
              .formatted(100 * samples / lead.length(), lead.name()));
    }
  }

  private static int[] united(List<int[]> allPeaks, double near) {
    int[] all = {};
    for (int[] peaks : allPeaks) {
      int[] known = all;
      IntStream more = Arrays.stream(peaks).filter(p -> Samples.distanceToNearest(known, p) > near);
      all = IntStream.concat(Arrays.stream(known), more).sorted().toArray();
    }
    return all;
  }
}
