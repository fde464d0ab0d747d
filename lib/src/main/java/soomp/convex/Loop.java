package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import soomp.convex.Reconstruction.Checkpoint;
import soomp.linalg.Grid;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** Steps a method until it is precise enough, out of steps, or diverges. */
final class Loop {
  /** A look at the residual costs about as much as a step. */
  private static final int STEPS_PER_LOOK = 10;

  /** An x that is so many times larger than a typical one, and than the first, has run away. */
  private static final double RUNAWAY = 1e4;

  record Outcome(
      Grid x, List<Checkpoint> trace, List<Split.State> states, boolean precise, boolean plugged) {}

  private Loop() {}

  static Outcome run(String name, Splitting method, double precision, int most) {
    Objective objective = method.objective;
    boolean plugged = objective.hasDenoiser();
    List<Checkpoint> trace = new ArrayList<>();
    double residual = Double.POSITIVE_INFINITY;
    double limit = Double.MAX_VALUE;
    try (Progress progress = Progress.start(name, most)) {
      for (int step = 1; step <= most && residual > precision; step++) {
        method.step();
        if (plugged || step % STEPS_PER_LOOK == 0 || step == most || isEarly(step, method)) {
          double reach = Vectors.norm(method.x);
          limit = step == 1 ? RUNAWAY * (objective.size + reach) : limit;
          require(
              reach <= limit && reach < 1e140,
              "%s diverges: after %s steps the values have grown to a norm of %.3g. Take a smaller stepSize(), and check your own prox or denoiser if there is one",
              name,
              step,
              reach);
          Checkpoint now = method.checkpoint(step);
          trace.add(now);
          residual = now.residual();
          method.adapt(now);
        }
        progress.advance();
      }
    }
    return new Outcome(
        Grid.of(objective.measurement.in, method.estimate()),
        List.copyOf(trace),
        method.splits.stream().map(split -> new Split.State(split.u, split.rho)).toList(),
        residual <= precision,
        plugged);
  }

  /** The first step, and a few more for step sizes, which then have the most to learn. */
  private static boolean isEarly(int step, Splitting method) {
    return step == 1 || (method.adapts() && (step == 2 || step == 4 || step == 7));
  }
}
