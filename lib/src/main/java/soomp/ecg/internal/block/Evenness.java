package soomp.ecg.internal.block;

/**
 * How evenly the error of a block must be spread.
 *
 * @param limit the largest mean squared error of any half second
 * @param goesOnBefore true if another block of the lead comes before this one
 * @param goesOnAfter true if one follows
 */
public record Evenness(double limit, boolean goesOnBefore, boolean goesOnAfter) {
  public static final Evenness NONE = new Evenness(Double.POSITIVE_INFINITY, false, false);

  /** The RMS error of a half second may be so many times that of the whole lead. */
  public static final double FACTOR = 2.25;
}
