package soomp.coding;

import static soomp.signal.SoompException.require;

import soomp.signal.SoompException;

/**
 * The mid-tread uniform quantiser: a value b becomes the whole number ⌊b/Δ + ½⌋, which stands for
 * that number times Δ.
 *
 * <p>Throws a {@link SoompException} unless the step is finite and above 0, and each level fits an
 * int.
 *
 * @param step the step Δ
 */
public record Quantiser(double step) {

  /** Checks the step. */
  public Quantiser {
    require(step > 0 && Double.isFinite(step), "the step must be finite and above 0, not %s", step);
  }

  /** The level of each value. */
  public int[] quantise(double[] values) {
    int[] levels = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      double level = Math.floor(values[i] / step + 0.5);
      if (!(Math.abs(level) <= Integer.MAX_VALUE)) {
        require(false, "%s cannot be counted in steps of %s", values[i], step);
      }
      levels[i] = (int) level;
    }
    return levels;
  }

  /** The value that each level stands for. */
  public double[] restore(int[] levels) {
    double[] values = new double[levels.length];
    for (int i = 0; i < levels.length; i++) {
      values[i] = levels[i] * step;
    }
    return values;
  }

  /** The sum of the squared errors that quantising these values makes. */
  public double squaredError(double[] values) {
    double inverse = 1 / step;
    double sum = 0;
    for (double value : values) {
      double error = value - step * Math.rint(value * inverse);
      sum += error * error;
    }
    return sum;
  }
}
