package soomp.ecg.internal.repairs;

import java.util.ArrayList;
import java.util.List;
import soomp.ecg.internal.block.LeadBlock;
import soomp.signal.Lead;
import soomp.signal.Span;

/**
 * Holds the error of every half second of a block within its limit, wherever it starts. That needs
 * no detector. A beat that is smaller than the limit can still be redrawn or erased.
 *
 * <p>A half second that lies in two blocks is held in each, in proportion, and so as a whole.
 */
public final class EvenError {
  /** One patch has one step, so a long stretch of errors is cut into pieces of so many windows. */
  private static final int MOST_WINDOWS = 4;

  private final LeadBlock block;
  private final double[] decoded;
  private final int window;
  private final double limit;

  /** The first and the last sample at which a window starts. */
  private final int first;

  private final int last;

  private EvenError(LeadBlock block, double[] decoded) {
    this.block = block;
    this.decoded = decoded;
    window = (int) Math.ceil(block.rate / 2);
    // Where half a second is no whole number of samples, it holds rounded up and rounded down.
    limit = block.evenness.limit() * Math.max(1, Math.floor(block.rate / 2)) / window;
    first = block.evenness.goesOnBefore() ? 1 - window : 0;
    last = block.length() - (block.evenness.goesOnAfter() ? 1 : window);
  }

  /** Adds patches to the decoded values until the error is even, and returns them. */
  public static List<Patch> mend(LeadBlock block, double[] decoded) {
    return Double.isInfinite(block.evenness.limit())
        ? List.of()
        : new EvenError(block, decoded).mend();
  }

  /** Each patch lowers the total error, which is a whole number, so this comes to an end. */
  private List<Patch> mend() {
    List<Patch> patches = new ArrayList<>();
    for (int start = next(first, last); start <= last; ) {
      int from = start;
      int to = endOfRun(from);
      Span span = cells(from, to + window);
      double before = block.error(decoded, span.from(), span.to());
      patches.add(
          Patch.mend(
              block,
              decoded,
              span,
              () -> next(from, to) > to && block.error(decoded, span.from(), span.to()) < before));
      // A patch may raise the error of a window that it only touches.
      start = next(Math.max(first, span.from() - window + 1), last);
    }
    return patches;
  }

  /** The last window that fails, among those that follow closely on one that does. */
  private int endOfRun(int start) {
    int end = start;
    int furthest = (int) Math.min(last, start + (long) MOST_WINDOWS * window);
    for (Sliding sums = new Sliding(start);
        sums.start <= Math.min(furthest, end + window);
        sums.advance()) {
      end = sums.fails() ? sums.start : end;
    }
    return end;
  }

  /** The start of the first window in this range that fails, or one beyond the range. */
  private int next(int from, int to) {
    if (from > to) {
      return from;
    }
    Sliding sums = new Sliding(from);
    while (sums.start <= to && !sums.fails()) {
      sums.advance();
    }
    return sums.start;
  }

  private Span cells(int from, int to) {
    int cell = Repairs.cell(block.rate);
    return new Span(
        Math.max(0, from) / cell * cell, Math.min(block.length(), (to + cell - 1) / cell * cell));
  }

  /** By how much a window exceeds its limit. It counts in integers, which never drift. */
  private final class Sliding {
    private static final long ALLOWED = 1L << 20;

    int start;
    private long excess;

    Sliding(int start) {
      this.start = start;
      for (int i = Math.max(0, start); i < Math.min(block.length(), start + window); i++) {
        excess += excess(i);
      }
    }

    boolean fails() {
      return excess > 0;
    }

    void advance() {
      excess += excess(start + window) - excess(start);
      start++;
    }

    private long excess(int i) {
      if (i < 0 || i >= block.length() || block.stored[i] == Lead.GAP) {
        return 0;
      }
      double error = block.error(decoded, i);
      return (error == 0 ? 0 : 1 + (long) Math.min(0x1p41, error * (ALLOWED / limit))) - ALLOWED;
    }
  }
}
