package soomp.io;

import soomp.signal.Calibration;
import soomp.signal.Lead;

/** What must be known of a column of numbers to store it as integers, gathered as they pass. */
final class Tally {
  private static final int MOST_DECIMALS = 22;

  private double min = Double.NaN;
  private double max = Double.NaN;
  private double finest = Double.NaN;
  private double scale = 1;
  private int decimals;
  private int count;
  private int stride;

  void add(double value, int row) {
    if (Double.isNaN(value)) {
      return;
    }
    min = count == 0 ? value : Math.min(min, value);
    max = count == 0 ? value : Math.max(max, value);
    count++;
    while (decimals < MOST_DECIMALS && !isWhole(value * scale)) {
      decimals++;
      scale *= 10;
      finest = value;
    }
    for (int rest = stride == 1 ? 0 : row; rest != 0; ) {
      int next = stride % rest;
      stride = rest;
      rest = next;
    }
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 2 * Math.ulp(value);
  }

  int count() {
    return count;
  }

  /** The worth of the last decimal that any value uses. */
  double resolution() {
    return 1 / scale;
  }

  /** n if the values fill every n-th row and no other, as those of a slower lead do; else 1. */
  int stride(int rows) {
    return stride > 1 && count >= 3 && 2L * count * stride > rows ? stride : 1;
  }

  /** The calibration that all values would get, which these three decide. */
  Calibration calibration(String units) {
    return Lead.of("", 1, units, new double[] {min, max, finest}).calibration();
  }

  static int stored(double value, Calibration scale) {
    return Double.isNaN(value)
        ? Lead.GAP
        : (int) Math.rint(value * scale.gain() + scale.baseline());
  }
}
