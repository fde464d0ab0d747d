package soomp.ecg;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import soomp.signal.Progress;
import soomp.signal.Span;

/**
 * Holds the prdn of every beat of a block within a bound, by repairing those that exceed it.
 *
 * <p>A beat has no sharp edges, so the bound is held for each of the usual ways to cut one out. Of
 * a beat that lies in two blocks, each part is held within the bound, and so the whole is too.
 */
final class BeatGuarantee {
  private static final double FIXED_CUT_SECONDS = 0.28;

  /** A repair aims a little lower, since that of an overlapping cut may undo some of it. */
  private static final double MARGIN = 0.98;

  private static final int ROUNDS = 3;

  private record Beat(Span span, double budget) {}

  private final Piece piece;
  private final Set<Beat> beats = new LinkedHashSet<>();

  BeatGuarantee(Piece piece, List<Peaks> allPeaks, Span block, double bound) {
    this.piece = piece;
    int fixed = (int) Math.max(1, Math.round(FIXED_CUT_SECONDS * piece.rate));
    for (Peaks peaks : allPeaks) {
      for (int lead : new int[] {Segmentation.BY_THIRDS, Integer.MAX_VALUE, fixed}) {
        int[] cuts = Segmentation.cuts(peaks.samples(), lead, Integer.MAX_VALUE);
        for (int q = 0; q < peaks.count(); q++) {
          int from = Math.max(cuts[q], block.from()) - block.from();
          int to = Math.min(cuts[q + 1], block.to()) - block.from();
          if (from < to) {
            double budget = Moments.of(piece.stored, from, to).budget(bound);
            beats.add(new Beat(new Span(from, to), budget));
          }
        }
      }
    }
  }

  /** Repairs lower the error of the whole. Later rounds spend what they freed, if that pays. */
  Section encode(Function<Piece, Content> encoder) {
    Section smallest = repaired(encoder.apply(piece));
    double budget = piece.budget;
    double spare = piece.budget - piece.error(smallest.render());
    for (int round = 1; round < ROUNDS && Math.abs(spare) > 0.002 * piece.budget; round++) {
      budget += spare > 0 ? spare : 2 * spare;
      Section other = repaired(encoder.apply(piece.withBudget(Math.max(piece.budget, budget))));
      spare = piece.budget - piece.error(other.render());
      if (spare >= 0 && bits(other) < bits(smallest)) {
        smallest = other;
      }
    }
    return smallest;
  }

  private static int bits(Section section) {
    return section.toBytes().length;
  }

  /** Each patch lowers the total error, which is a whole number, so the passes come to an end. */
  private Section repaired(Content content) {
    double[] decoded = content.render();
    List<Repairs.Patch> patches = new ArrayList<>();
    for (int before = -1; patches.size() > before; ) {
      before = patches.size();
      for (Beat beat : beats) {
        Span span = beat.span();
        if (piece.error(decoded, span.from(), span.to()) > beat.budget()) {
          Progress.checkInterrupt();
          Repairs.Patch patch = Repairs.Patch.within(piece, decoded, span, MARGIN * beat.budget());
          patch.addTo(decoded);
          patches.add(patch);
        }
      }
    }
    return Section.of(piece, content, new Repairs(patches));
  }
}
