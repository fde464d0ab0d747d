package soomp.plot.internal;

import static soomp.signal.SoompException.require;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was asked of an axis. A {@link Scale} is made of it once the data and the room are known.
 */
public record Axis(
    String label, boolean log, boolean reversed, @Nullable Range range, List<String> names) {
  public static final Axis PLAIN = new Axis("", false, false, null, List.of());

  /** The values between two ends. */
  public record Range(double from, double to) {
    public Range {
      require(
          from < to && Double.isFinite(to - from),
          "a range must be finite and rise, not go from %s to %s",
          from,
          to);
    }
  }

  public Axis labelled(String text) {
    return new Axis(text, log, reversed, range, names);
  }

  public Axis logarithmic() {
    return new Axis(label, true, reversed, range, names);
  }

  public Axis downwards() {
    return new Axis(label, log, true, range, names);
  }

  public Axis between(double from, double to) {
    return new Axis(label, log, reversed, new Range(from, to), names);
  }

  public Axis named(String... categories) {
    return new Axis(label, log, reversed, range, List.of(categories));
  }

  /** True unless the value is cut off by the range that was asked for. */
  public boolean shows(double value) {
    return range == null || (value >= range.from() && value <= range.to());
  }
}
