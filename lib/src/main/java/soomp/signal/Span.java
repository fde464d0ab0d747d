package soomp.signal;

import static soomp.signal.SoompException.require;

/**
 * The samples from one index up to, but without, another.
 *
 * <p>Throws a {@link SoompException} for a stretch that lies outside the signal.
 *
 * @param from the first sample
 * @param to the sample after the last
 */
public record Span(int from, int to) {

  /** The samples between two times in a signal; an end beyond the last sample is cut to it. */
  public static Span ofSeconds(double from, double to, double rate, int length) {
    require(
        from >= 0 && from < to && from < length / rate,
        "cannot take %s to %s s of a signal that lasts %.3f s",
        from,
        to,
        length / rate);
    return new Span((int) Math.round(from * rate), (int) Math.min(length, Math.round(to * rate)));
  }

  /** {@code count} samples from an index, which must all lie within the signal. */
  public static Span ofSamples(int from, int count, int length) {
    require(
        from >= 0 && count >= 0 && (long) from + count <= length,
        "cannot take %s samples from index %s of a signal that has %s",
        count,
        from,
        length);
    return new Span(from, from + count);
  }

  /** The number of samples. */
  public int count() {
    return to - from;
  }
}
