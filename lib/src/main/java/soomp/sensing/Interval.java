package soomp.sensing;

import java.util.Locale;

/**
 * What is proved of a number that is too costly to compute: it lies between two bounds.
 *
 * @param lower it is at least this
 * @param upper it is at most this
 */
public record Interval(double lower, double upper) {
  /** True if the bounds meet. */
  public boolean exact() {
    return lower == upper;
  }

  @Override
  public String toString() {
    return exact() ? "exactly " + text(lower) : "between " + text(lower) + " and " + text(upper);
  }

  private static String text(double value) {
    return value == (long) value ? "" + (long) value : String.format(Locale.ROOT, "%.4f", value);
  }
}
