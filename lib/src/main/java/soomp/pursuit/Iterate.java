package soomp.pursuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.signal.Limits;

/**
 * Where a user's solver stood after one step. It keeps no residual, so a long chain stays small.
 */
final class Iterate {
  final @Nullable Iterate previous;
  final int steps;
  final int[] indices;
  final double[][] coefficients;

  /** ‖r{q}‖². */
  final double[] errors;

  /** The memory of the whole chain. */
  private final double bytes;

  Iterate(@Nullable Iterate previous, int[] indices, double[][] coefficients, double[] errors) {
    this.previous = previous;
    this.indices = indices;
    this.coefficients = coefficients;
    this.errors = errors;
    steps = previous == null ? 0 : previous.steps + 1;
    double own = 100 + 4.0 * indices.length + (24 + 8.0 * indices.length) * errors.length;
    bytes = own + (previous == null ? 0 : previous.bytes);
    Limits.requireMemory(bytes, "keeping every step of this solver");
  }

  /** The chain from the start to here. */
  List<Iterate> history() {
    List<Iterate> history = new ArrayList<>();
    for (Iterate iterate = this; iterate != null; iterate = iterate.previous) {
      history.add(iterate);
    }
    Collections.reverse(history);
    return history;
  }
}
