package soomp.io.internal.csv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import soomp.io.internal.common.FileSource;
import soomp.io.internal.common.SignalFile;
import soomp.io.internal.common.Spool;
import soomp.signal.Limits;

/**
 * Puts rows on an even grid by their time stamps, which may be rounded, may jitter, and jump where
 * rows are missing. All times are in the units of the column.
 */
final class Timeline {

  /** Rows that follow each other without a jump, from a sample of the grid on. */
  record Run(int row, int sample, int count) {}

  /** Takes the step from the time of the row before to that of this row. */
  @FunctionalInterface
  private interface Steps {
    void accept(int row, double step);
  }

  private record Jump(int row, double size) {}

  /** What the times were rounded to. */
  final double resolution;

  private final Spool spool;
  private final int column;
  private final List<Jump> jumps = new ArrayList<>();
  private final double span;
  private double step;
  private boolean regular = true;
  private double stray;
  private int strayRow;
  private double doubt;

  /** Needs two rows or more. */
  Timeline(Spool spool, int column, double resolution) {
    this.spool = spool;
    this.column = column;
    this.resolution = resolution;
    this.span = time(spool.rows() - 1) - time(0);
    findJumps();
    if (!regular) {
      jumps.clear();
    }
    step =
        (span - jumps.stream().mapToDouble(Jump::size).sum()) / (spool.rows() - 1 - jumps.size());
    findStray();
    bridgeShortJumps();
  }

  /** The mean time from one sample to the next. */
  double step() {
    return step;
  }

  /** False if some row comes too early, so that a late one does not prove that rows are missing. */
  boolean isRegular() {
    return regular;
  }

  /** How far a time stamp lies from its place at most. */
  double stray() {
    return stray;
  }

  /** The row, from 0, that lies farthest from its place. */
  int strayRow() {
    return strayRow;
  }

  /** By what share {@link #step} may be wrong. */
  double doubt() {
    return doubt;
  }

  /**
   * The row of a time that must be wrong: it stretches the table beyond reason, or it stands alone
   * at an end, far from all others.
   */
  OptionalInt strayJump() {
    Optional<Jump> widest = jumps.stream().max(Comparator.comparingDouble(Jump::size));
    int row = widest.map(Jump::row).orElse(0);
    double missing = widest.map(Jump::size).orElse(0.0) / step;
    boolean alone =
        (row == 1 || row == spool.rows() - 1) && missing > Math.max(1e5, 10.0 * spool.rows());
    return alone || FileSource.isMostlyGaps(span / step, spool.rows())
        ? OptionalInt.of(row == 1 ? 0 : row)
        : OptionalInt.empty();
  }

  List<Run> runs() {
    List<Run> runs = new ArrayList<>();
    int row = 0;
    int sample = 0;
    for (Jump jump : jumps) {
      runs.add(new Run(row, sample, jump.row() - row));
      double missing = Math.max(1, Math.rint(jump.size() / step) - 1);
      sample = FileSource.length((double) sample + jump.row() - row + missing);
      row = jump.row();
    }
    runs.add(new Run(row, sample, spool.rows() - row));
    FileSource.length((double) sample + spool.rows() - row);
    return runs;
  }

  private void findJumps() {
    double[] times = spool.read(column, 0, Math.min(spool.rows(), SignalFile.STRETCH));
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    double median = steps[(steps.length - 1) / 2];
    // Times that are coarser than the step repeat, and then leap by their resolution.
    boolean coarse = steps[steps.length / 10] == 0;
    double widest = Math.max(1.5 * median, median + 1.01 * resolution);
    double usual = Arrays.stream(steps).filter(s -> s <= widest).average().orElse(median);
    double slack = Math.max(0.5 * usual, (coarse ? 1.01 : 0.9) * resolution);
    regular = usual > 0;
    forEachStep(
        (row, size) -> {
          regular &= size >= Math.max(0, usual - slack);
          if (regular && size > usual + slack) {
            jumps.add(new Jump(row, size));
            Limits.requireMemory(256.0 * jumps.size(), "placing the jumps in time");
          }
        });
  }

  private void findStray() {
    double[] drift = {0};
    int[] next = {0};
    forEachStep(
        (row, size) -> {
          if (next[0] < jumps.size() && jumps.get(next[0]).row() == row) {
            next[0]++;
          } else if (Math.abs(drift[0] += size - step) > stray) {
            stray = Math.abs(drift[0]);
            strayRow = row;
          }
        });
  }

  /** Where the number of missing rows is certain, the time across them refines the step. */
  private void bridgeShortJumps() {
    double blur = 2 * stray + 4 * Math.ulp(Math.abs(time(0)) + Math.abs(span));
    double steps = spool.rows() - 1 - jumps.size();
    double time = step * steps;
    double rough = blur * Math.sqrt(jumps.size() + 1.0) / time;
    int pieces = 1;
    for (Jump jump : jumps) {
      if (rough * jump.size() < 0.4 * step) {
        steps += Math.rint(jump.size() / step);
        time += jump.size();
      } else {
        pieces++;
      }
    }
    step = time / steps;
    doubt = 1e-13 + blur * Math.sqrt(pieces) / time;
  }

  private void forEachStep(Steps steps) {
    for (int from = 0; from < spool.rows() - 1; from += SignalFile.STRETCH) {
      double[] times =
          spool.read(column, from, Math.min(SignalFile.STRETCH + 1, spool.rows() - from));
      for (int i = 1; i < times.length; i++) {
        steps.accept(from + i, times[i] - times[i - 1]);
      }
    }
  }

  private double time(int row) {
    return spool.read(column, row, 1)[0];
  }
}
