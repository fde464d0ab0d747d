package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.ecg.internal.repairs.Repairs;
import soomp.linalg.Vectors;

/**
 * A layer of one lead, scaled to norm 1, as an atom for the leads after it. All leads see the same
 * heart from different sides, so the layers of a few span nearly all of the rest.
 */
public final class SharedLayer {
  /** Null for a wavelet layer. */
  final @Nullable BeatLayer beats;

  private final Supplier<double[]> rendering;
  private double @Nullable [] unit;
  private double scale;

  private SharedLayer(@Nullable BeatLayer beats, Supplier<double[]> rendering) {
    this.beats = beats;
    this.rendering = rendering;
  }

  /** A lead's own beat layer and its wavelet layer with its repairs, as far as it has them. */
  public static List<SharedLayer> of(LayeredContent content, Repairs repairs) {
    List<SharedLayer> layers = new ArrayList<>();
    BeatLayer beats = content.beats();
    WaveletLayer rest = content.rest();
    if (beats != null) {
      layers.add(new SharedLayer(beats, () -> beats.overlay(rest.length()).signal));
    }
    if (!rest.isZero() || !repairs.isEmpty()) {
      layers.add(new SharedLayer(null, () -> repairs.addedTo(rest.render())));
    }
    return layers;
  }

  double[] unit() {
    if (unit == null) {
      unit = rendering.get();
      double norm = Vectors.norm(unit);
      scale = norm > 0 ? 1 / norm : 0;
      Vectors.scale(unit, scale);
    }
    return unit;
  }

  /** The factor from the layer to its unit vector. */
  double scale() {
    unit();
    return scale;
  }
}
