package soomp.pursuit;

import org.jspecify.annotations.Nullable;
import soomp.signal.Progress;

/** Where a pursuit can be interrupted, and where a large one shows how far it has come. */
final class Gauge implements AutoCloseable {
  /** For a pursuit that is one of many. */
  static final Gauge HIDDEN = new Gauge();

  /** Below this product of signals, samples and atoms, a pursuit ends before a bar would show. */
  private static final double LARGE = 1 << 24;

  private @Nullable Progress progress;
  private double mostSteps;
  private double energy;
  private double tolerance;

  private Gauge() {}

  Gauge(Pursuit pursuit, Signals signals) {
    double length = pursuit.dictionary().length();
    if (signals.count() * length * pursuit.dictionary().size() >= LARGE) {
      progress = Progress.start(pursuit.algorithm().toString(), 100);
      mostSteps = Math.min(length, pursuit.stopping().atoms());
      energy = signals.energy;
      tolerance = pursuit.stopping().singleTolerance(energy);
    }
  }

  /** Shows the larger of two shares: that of the steps taken, and that of the decibels gained. */
  void show(int steps, double error) {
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
