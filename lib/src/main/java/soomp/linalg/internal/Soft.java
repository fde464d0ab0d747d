package soomp.linalg.internal;

/** Soft thresholding, the prox of ℓ₁. */
public final class Soft {
  private Soft() {}

  /** The value moved towards 0 by the threshold, or 0 if it is nearer than that. */
  public static double shrink(double value, double threshold) {
    return value - Math.max(-threshold, Math.min(threshold, value));
  }
}
