package soomp.datasets;

/** A sine that may fade, made by turning a point, which is much faster than a sine a sample. */
final class Tone {
  private final double cos;
  private final double sin;
  private double x;
  private double y;

  /**
   * @param frequency in cycles a sample
   * @param phase in cycles
   * @param fade the factor by which each sample is weaker than the last
   */
  Tone(double frequency, double phase, double fade) {
    cos = fade * StrictMath.cos(2 * Math.PI * frequency);
    sin = fade * StrictMath.sin(2 * Math.PI * frequency);
    x = StrictMath.cos(2 * Math.PI * phase);
    y = StrictMath.sin(2 * Math.PI * phase);
  }

  double next() {
    double value = y;
    y = x * sin + value * cos;
    x = x * cos - value * sin;
    return value;
  }
}
