package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;

/** Penalties that are 0 on a set and infinite elsewhere. Their prox is the nearest point of it. */
final class Constraints {
  private Constraints() {}

  record Box(Shape shape, double low, double high) implements Prox {
    Box {
      require(
          !shape.complex(),
          "a box is for real values: ask for a real picture with the measurement's taking()");
    }

    @Override
    public void apply(double[] v, double step) {
      for (int i = 0; i < v.length; i++) {
        v[i] = Math.max(low, Math.min(high, v[i]));
      }
    }

    @Override
    public double value(double[] x) {
      return Arrays.stream(x).allMatch(it -> it >= low && it <= high)
          ? 0
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isConstraint() {
      return true;
    }
  }

  record Ball(double radius) implements Prox {
    @Override
    public void apply(double[] v, double step) {
      double norm = Vectors.norm(v);
      Vectors.scale(v, norm > radius ? radius / norm : 1);
    }

    @Override
    public double value(double[] x) {
      // The projection itself may be outside by a rounding error.
      return Vectors.norm(x) <= radius * (1 + 1e-12) ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean isConstraint() {
      return true;
    }
  }
}
