package soomp.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The seconds that the runs of one job took. */
record Times(List<Double> seconds) {
  private static final int LEAST_RUNS = 3;
  private static final int MOST_RUNS = 21;
  private static final double ENOUGH_SECONDS = 1;

  /** Times a job a few times, and more often if it is short. The caller has warmed it up. */
  static Times of(Supplier<?> job) {
    List<Double> seconds = new ArrayList<>();
    double total = 0;
    System.gc();
    while (seconds.size() < LEAST_RUNS || (total < ENOUGH_SECONDS && seconds.size() < MOST_RUNS)) {
      seconds.add(once(job));
      total += seconds.get(seconds.size() - 1);
    }
    return new Times(seconds);
  }

  /** Runs a job for about a second, at least once, before timing it. */
  static Times warm(Supplier<?> job) {
    double total = 0;
    while (total < ENOUGH_SECONDS) {
      total += once(job);
    }
    return of(job);
  }

  /** These runs and some more. Runs on both sides of a rival's share its changes of load. */
  Times and(Times more) {
    return new Times(Stream.concat(seconds.stream(), more.seconds.stream()).toList());
  }

  static double once(Supplier<?> job) {
    long start = System.nanoTime();
    Objects.requireNonNull(job.get());
    return (System.nanoTime() - start) / 1e9;
  }

  double median() {
    List<Double> sorted = seconds.stream().sorted().toList();
    return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
  }

  /** The median, and half the range as a share of it. */
  @Override
  public String toString() {
    double spread = (Collections.max(seconds) - Collections.min(seconds)) / 2 / median();
    return Report.number(median())
        + (seconds.size() == 1 ? " (1 run)" : String.format(Locale.ROOT, " ±%.0f%%", 100 * spread));
  }
}
