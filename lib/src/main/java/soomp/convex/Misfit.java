package soomp.convex;

import org.jspecify.annotations.Nullable;
import soomp.linalg.Vectors;

/** The data term h(z − y). Without a penalty h, it is ½ ‖z − y‖². */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Misfit(double[] y, @Nullable Prox h) implements Prox {
  @Override
  public void apply(double[] v, double step) {
    Vectors.addScaled(v, -1, y);
    if (h == null) {
      Vectors.scale(v, 1 / (1 + step));
    } else {
      h.apply(v, step);
    }
    Vectors.addScaled(v, 1, y);
  }

  @Override
  public double value(double[] z) {
    if (h == null) {
      return Math.pow(Split.distance(z, y), 2) / 2;
    }
    double[] error = z.clone();
    Vectors.addScaled(error, -1, y);
    return h.value(error);
  }

  @Override
  public boolean isConstraint() {
    return h != null && h.isConstraint();
  }
}
