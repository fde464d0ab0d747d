package soomp.dictionary.internal;

import static soomp.signal.SoompException.require;

import java.util.Random;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;

/** An operator from two functions, which leave their argument alone and return a new array. */
public final class Functions extends Operator {
  private static final int TRIALS = 3;

  private final UnaryOperator<double[]> forward;
  private final UnaryOperator<double[]> adjoint;

  public Functions(
      String name,
      Shape in,
      Shape out,
      UnaryOperator<double[]> forward,
      UnaryOperator<double[]> adjoint) {
    super(name, in, out);
    this.forward = forward;
    this.adjoint = adjoint;
  }

  /** A user's function, which may change its argument, reuse its array, or be wrong. */
  public static UnaryOperator<double[]> guarded(
      String what, int count, UnaryOperator<double[]> function) {
    return vector -> checked(function.apply(vector.clone()), count, what);
  }

  /** A user's function of grids. */
  public static UnaryOperator<double[]> onGrids(
      String what, Shape in, Shape out, UnaryOperator<Grid> function) {
    return vector -> {
      Grid made = function.apply(Grid.of(in, vector));
      if (made == null || !made.shape().equals(out)) {
        throw new SoompException(
            "the %s must return %s, not %s"
                .formatted(what, out, made == null ? null : made.shape()));
      }
      return made.values();
    };
  }

  /**
   * The dot-product test: ⟨A x, y⟩ = ⟨x, Aᵀy⟩ for all x and y, and a wrong pair fails at random
   * ones. The complaint takes both sides.
   */
  public Functions tested(double tolerance, String complaint) {
    Random random = new Random(0);
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] x = random.doubles(in.size(), -1, 1).toArray();
      double[] y = random.doubles(out.size(), -1, 1).toArray();
      double[] made = forward(x);
      double left = Vectors.dot(made, y);
      double right = Vectors.dot(x, adjoint(y));
      double allowed = tolerance * Vectors.norm(made) * Vectors.norm(y);
      require(Math.abs(left - right) <= allowed, complaint, left, right);
    }
    return this;
  }

  @Override
  public double[] forward(double[] x) {
    return forward.apply(x);
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    System.arraycopy(forward(x), 0, y, 0, y.length);
  }

  @Override
  public double[] adjoint(double[] y) {
    return adjoint.apply(y);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    System.arraycopy(adjoint(y), 0, x, 0, x.length);
  }

  private static double[] checked(double @Nullable [] values, int count, String function) {
    if (values == null || values.length != count) {
      throw new SoompException(
          "the %s must return %s values, not %s"
              .formatted(function, count, values == null ? "null" : values.length));
    }
    require(
        Double.isFinite(Vectors.dot(values, values)),
        "the %s returned a value that is not finite, or too large to square",
        function);
    return values.clone();
  }
}
