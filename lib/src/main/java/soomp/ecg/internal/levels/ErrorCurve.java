package soomp.ecg.internal.levels;

import java.util.List;

/**
 * An estimate of the squared error of some values against the step Δ, quick enough to bisect on. A
 * value well below Δ is dropped and its square is the error; one well above has an error of Δ²/10.
 */
public final class ErrorCurve {
  /** Values are counted in bins, eight to the octave: the top bits of a float tell the bin. */
  private static final int SHIFT = 20;

  /** Where values begin to be kept, in steps. */
  private static final double THRESHOLD = 0.85;

  private final int[] counts = new int[1 << (Integer.SIZE - 1 - SHIFT)];
  private final double[] energies = new double[counts.length];
  private double largest;

  public ErrorCurve(List<Column> columns) {
    for (Column column : columns) {
      for (double value : column.spectrum()) {
        int bin = Float.floatToRawIntBits(Math.abs((float) value)) >> SHIFT;
        counts[bin]++;
        energies[bin] += value * value;
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      }
    }
  }

  public double error(double step) {
    double sum = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0) {
        double ratio = energies[bin] / counts[bin] / (THRESHOLD * THRESHOLD * step * step);
        double dropped = 1 / (1 + ratio * ratio * ratio);
        sum += dropped * energies[bin] + (1 - dropped) * counts[bin] * step * step / 10;
      }
    }
    return sum;
  }

  /** The steps that are worth trying. */
  public StepSizes.Range range() {
    return StepSizes.rangeFor(new double[] {largest});
  }
}
