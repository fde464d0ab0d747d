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

  private static final int EARLY = 4;

  /** An x that is so many times larger than a typical one, and than the first, has run away. */
  private static final double RUNAWAY = 1e4;

  record Outcome(
      Grid x, List<Checkpoint> trace, List<Split.State> states, boolean precise, boolean plugged) {}

  private Loop() {}

  static Outcome run(String name, Splitting method, double precision, int most) {
    Objective objective = method.objective;
    boolean plugged = objective.hasDenoiser();
    List<Checkpoint> trace = new ArrayList<>();
    boolean precise = false;
    double limit = Double.NaN;
    try (Progress progress = Progress.start(name, most)) {
      for (int step = 1; step <= most && !precise; step++) {
        method.step();
        limit = step == 1 ? RUNAWAY * (objective.size + Vectors.norm(method.x)) : limit;
        if (plugged || step == 1 || step % STEPS_PER_LOOK == 0 || step == most) {
          requireBounded(name, step, Vectors.norm(method.x), limit);
          Checkpoint now = method.checkpoint(step);
          trace.add(now);
          precise = now.residual() <= precision;
          method.review(now);
        }
        // Step sizes have the most to learn at the start.
        if (method.adapts() && step < most && (step <= EARLY || step % STEPS_PER_LOOK == 0)) {
          method.adapt(step);
        }
        progress.advance();
      }
    }
    return new Outcome(
        Grid.of(objective.measurement.in, method.estimate()),
        List.copyOf(trace),
        method.splits.stream().map(split -> new Split.State(split.u, split.rho)).toList(),
        precise,
        plugged);
  }

  private static void requireBounded(String name, int step, double norm, double limit) {
    require(
        norm <= limit && norm < 1e140,
        "%s diverges: after %s steps the values have grown to a norm of %.3g. Take a smaller stepSize(), and check your own prox or denoiser if there is one",
        name,
        step,
        norm);
  }
}
