package soomp.pursuit.internal;

import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.signal.Progress;

/** Where a pursuit can be interrupted, and where a large one shows how far it has come. */
public final class ProgressMeter implements AutoCloseable {
  /** For a pursuit that is one of many. */
  public static final ProgressMeter HIDDEN = new ProgressMeter();

  /** Below this product of signals, samples and atoms, a pursuit ends before a bar would show. */
  private static final double LARGE = 1 << 24;

  private @Nullable Progress progress;
  private double mostSteps;
  private double energy;
  private double tolerance;

  private ProgressMeter() {}

  public ProgressMeter(String name, Dictionary dictionary, Signals signals, Stopping stopping) {
    double length = dictionary.length();
    if (signals.count() * length * dictionary.size() >= LARGE) {
      progress = Progress.start(name, 100);
      mostSteps = Math.min(length, stopping.atoms());
      energy = signals.energy;
      tolerance = stopping.singleTolerance(energy);
    }
  }

  /** Shows the larger of two shares: that of the steps taken, and that of the decibels gained. */
  public void show(int steps, double error) {
    Progress.checkInterrupt();
    if (progress != null) {
      double decibels = Math.log(energy / error) / Math.log(energy / tolerance);
      double share = decibels > steps / mostSteps ? decibels : steps / mostSteps;
      while (progress.done() < Math.min(99, 100 * share)) {
        progress.advance();
      }
    }
  }

  @Override
  public void close() {
    if (progress != null) {
      progress.close();
    }
  }
}
