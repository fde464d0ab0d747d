package soomp.ecg.internal.targets;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Moments;
import soomp.ecg.internal.dsp.Segmentation;
import soomp.ecg.internal.repairs.Patch;
import soomp.signal.Span;

/**
 * Holds the prdn of every beat of a block within a bound, by repairing those that exceed it.
 *
 * <p>A beat has no sharp edges, so the bound is held for each of the usual ways to cut one out. Of
 * a beat that lies in two blocks, each part is held within the bound, and so the whole is too.
 * Where no beat was found, one may lie anywhere, so every window of 0.2 s or more is held.
 */
public final class BeatGuarantee {
  private static final double FIXED_CUT_SECONDS = 0.28;

  /** A repair aims a little lower, since that of an overlapping cut may undo some of it. */
  private static final double MARGIN = 0.98;

  /** A quarter of the shortest window that is held where no beat was found. */
  private static final double CELL_SECONDS = 0.05;

  private static final int WINDOWS_AT_ONCE = 16;

  private record Beat(Span span, double budget) {}

  private final LeadBlock block;
  private final Span place;
  private final double bound;
  private final Set<Beat> beats = new LinkedHashSet<>();

  public BeatGuarantee(
      LeadBlock block, List<int[]> allPeaks, List<Span> beatless, Span place, double bound) {
    this.block = block;
    this.place = place;
    this.bound = bound;
    allPeaks.forEach(this::holdBeats);
    beatless.forEach(this::holdEveryWindow);
  }

  private void holdBeats(int[] peaks) {
    int fixed = (int) Math.max(1, Math.round(FIXED_CUT_SECONDS * block.rate));
    for (int lead : new int[] {Segmentation.BY_THIRDS, Integer.MAX_VALUE, fixed}) {
      int[] cuts = Segmentation.cuts(peaks, lead, Integer.MAX_VALUE);
      for (int q = 0; q < peaks.length; q++) {
        beat(cuts[q], cuts[q + 1], 0).ifPresent(beats::add);
      }
    }
  }

  /**
   * A window of four cells or more is some groups of three whole cells, and at most two cells on
   * each side. So it is within the bound if each group's budget also covers two cells on each side.
   */
  private void holdEveryWindow(Span stretch) {
    int cell = (int) Math.max(1, CELL_SECONDS * block.rate);
    int from = Math.max(stretch.from(), place.from());
    int to = Math.min(stretch.to(), place.to());
    // A window may go on in the next block, which leaves a part of any length in this one.
    int first = from > stretch.from() ? from - 3 * cell + 1 : from;
    int last = to < stretch.to() ? to + cell : to - 3 * cell;
    List<Beat> windows = new ArrayList<>();
    for (int at = first; from < to && at <= last; at += cell) {
      beat(at, at + 3 * cell, 2 * cell).ifPresent(windows::add);
    }
    for (int n = 0; n + WINDOWS_AT_ONCE / 4 < windows.size(); n += WINDOWS_AT_ONCE) {
      beats.add(together(windows.subList(n, Math.min(windows.size(), n + WINDOWS_AT_ONCE)), cell));
    }
    beats.addAll(windows);
  }

  /** One long repair takes far fewer bytes than many that overlap. It satisfies most windows. */
  private static Beat together(List<Beat> windows, int cell) {
    double perSample =
        windows.stream().mapToDouble(w -> w.budget() / w.span().count()).min().orElseThrow();
    int from = windows.get(0).span().from();
    Span span =
        new Span(
            from,
            Math.min(from + windows.size() * cell, windows.get(windows.size() - 1).span().to()));
    return new Beat(span, span.count() * perSample);
  }

  /** The samples from and to earn the budget; it must also cover a margin on both sides. */
  private Optional<Beat> beat(int from, int to, int margin) {
    Span inner = inBlock(from, to);
    return Optional.of(inBlock((long) from - margin, (long) to + margin))
        .filter(span -> span.count() > 0)
        .map(
            span ->
                new Beat(span, Moments.of(block.stored, inner.from(), inner.to()).budget(bound)));
  }

  private Span inBlock(long from, long to) {
    return new Span(inBlock(from), inBlock(to));
  }

  private int inBlock(long sample) {
    return (int) Math.max(0, Math.min(place.count(), sample - place.from()));
  }

  /** Adds a patch to the decoded values of each beat that exceeds the bound, and returns them. */
  public List<Patch> mend(double[] decoded) {
    List<Patch> patches = new ArrayList<>();
    for (Beat beat : beats) {
      Span span = beat.span();
      DoubleSupplier error = () -> block.error(decoded, span.from(), span.to());
      if (error.getAsDouble() > beat.budget()) {
        patches.add(
            Patch.mend(block, decoded, span, () -> error.getAsDouble() <= MARGIN * beat.budget()));
      }
    }
    return patches;
  }
}
