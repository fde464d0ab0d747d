package soomp.dictionary.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * A linear map A between grids, with its adjoint, and what a solver can use of its structure.
 * Immutable. Neither direction checks or changes its input; each writes all of its output.
 */
public abstract class Operator {
  private static final int POWER_STEPS = 200;

  /** The power method comes from below. This makes a safe bound of what it finds. */
  private static final double MARGIN = 1.02;

  /** A = S C, where S only keeps some values and drops the others. */
  public record Factors(Operator selection, Operator inner) {}

  public final String name;
  public final Shape in;
  public final Shape out;
  private volatile double norm = Double.NaN;

  protected Operator(String name, Shape in, Shape out) {
    this.name = name;
    this.in = in;
    this.out = out;
  }

  /** y ← A x. */
  public abstract void forward(double[] x, double[] y, Scratch scratch);

  /** x ← Aᵀy. */
  public abstract void adjoint(double[] y, double[] x, Scratch scratch);

  public double[] forward(double[] x) {
    double[] y = new double[out.size()];
    forward(x, y, new Scratch());
    return y;
  }

  public double[] adjoint(double[] y) {
    double[] x = new double[in.size()];
    adjoint(y, x, new Scratch());
    return x;
  }

  /**
   * If AᵀA is one circular convolution on every layer: its eigenvalue for the frequency with the
   * index column · height + row. Else null.
   */
  public @Nullable IntToDoubleFunction gram() {
    double gain = gain();
    return Double.isNaN(gain) ? null : frequency -> gain;
  }

  /** c if AᵀA is c times the identity, and else NaN. */
  public double gain() {
    return Double.NaN;
  }

  /** Solves (AᵀA + ρ) x = b, or returns false if no formula does. */
  public boolean solveShifted(double rho, double[] b, double[] x) {
    return false;
  }

  /** Null if none are known. */
  public @Nullable Factors factors() {
    return null;
  }

  /** Whether this is itself a circular convolution, so that it leaves frequencies apart. */
  boolean isCirculant() {
    return false;
  }

  public Operator transpose() {
    Operator original = this;
    return new Operator("transpose of " + name, out, in) {
      @Override
      public void forward(double[] x, double[] y, Scratch scratch) {
        original.adjoint(x, y, scratch);
      }

      @Override
      public void adjoint(double[] y, double[] x, Scratch scratch) {
        original.forward(y, x, scratch);
      }

      @Override
      public Operator transpose() {
        return original;
      }

      @Override
      public double norm() {
        return original.norm();
      }

      @Override
      public double bound() {
        return original.bound();
      }
    };
  }

  /** ‖A‖, the root of the largest eigenvalue of AᵀA. */
  public double norm() {
    if (Double.isNaN(norm)) {
      IntToDoubleFunction gram = gram();
      double largest = gram == null ? powerMethod() : 0;
      for (int i = 0; gram != null && i < in.width() * in.height(); i++) {
        largest = Math.max(largest, gram.applyAsDouble(i));
      }
      require(largest < 1e280, "the weights of %s are too large to square: scale them", name);
      norm = Math.sqrt(largest);
    }
    return norm;
  }

  /** A little more than ‖A‖, or ‖A‖ itself if that is known exactly. */
  public double bound() {
    if (gram() != null) {
      return norm();
    }
    Factors factors = factors();
    return factors != null && factors.inner.gram() != null ? factors.inner.norm() : MARGIN * norm();
  }

  /** x ← AᵀA x / ‖AᵀA x‖ turns towards the direction that A stretches most. */
  private double powerMethod() {
    Scratch scratch = new Scratch();
    Random random = new Random(0);
    double[] x = new double[in.size()];
    double[] y = new double[out.size()];
    // Most operators here pass low frequencies best, so a start with a mean saves steps.
    Arrays.setAll(x, i -> random.nextDouble() - 0.25);
    double estimate = Vectors.norm(x);
    for (int step = 0; step < POWER_STEPS && estimate > 0; step++) {
      Progress.checkInterrupt();
      Vectors.scale(x, 1 / estimate);
      forward(x, y, scratch);
      adjoint(y, x, scratch);
      double before = estimate;
      estimate = Vectors.norm(x);
      if (step > 3 && !(estimate - before > 1e-5 * estimate)) {
        break;
      }
    }
    return estimate;
  }
}
