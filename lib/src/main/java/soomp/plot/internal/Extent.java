package soomp.plot.internal;

import static soomp.signal.SoompException.require;

import soomp.plot.internal.Axis.Range;

/** Gathers the values that an axis must show, and chooses its ends. */
public final class Extent {
  private static final double MARGIN = 0.06;
  private static final double HEADROOM = 0.16;

  private final Axis axis;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private double looseMin = Double.POSITIVE_INFINITY;
  private double looseMax = Double.NEGATIVE_INFINITY;
  private double labelledMax = Double.NEGATIVE_INFINITY;
  private boolean whole = true;

  public Extent(Axis axis) {
    this.axis = axis;
  }

  public Axis axis() {
    return axis;
  }

  /** A value that needs some air around it. */
  public void add(double value) {
    double place = addEdge(value);
    if (Double.isFinite(place)) {
      looseMin = Math.min(looseMin, place);
      looseMax = Math.max(looseMax, place);
    }
  }

  /** A value with a line of text above it. */
  public void addLabelled(double value) {
    add(value);
    if (Double.isFinite(place(value))) {
      labelledMax = Math.max(labelledMax, place(value));
    }
  }

  /** A value that may touch the frame. Returns its place: on a log axis, its logarithm. */
  public double addEdge(double value) {
    double place = place(value);
    if (Double.isFinite(place)) {
      min = Math.min(min, place);
      max = Math.max(max, place);
      whole &= value == Math.rint(value);
    }
    return place;
  }

  /** Says that the axis counts things, whatever values it has seen. */
  public void counts() {
    whole = true;
  }

  /** The scale that puts the low end at one pixel and the high end at another. */
  public Scale scale(double start, double end) {
    Range ends = ends();
    boolean counts = whole && ends.to() - ends.from() >= 2;
    return axis.reversed()
        ? new Scale(axis, ends.from(), ends.to(), end, start, counts)
        : new Scale(axis, ends.from(), ends.to(), start, end, counts);
  }

  private Range ends() {
    Range asked = axis.range();
    if (asked != null) {
      require(
          !axis.log() || asked.from() > 0,
          "a log axis must start above 0, not at %s",
          asked.from());
      return new Range(place(asked.from()), place(asked.to()));
    }
    if (!axis.names().isEmpty()) {
      return new Range(-0.5, axis.names().size() - 0.5);
    }
    if (min > max) {
      return new Range(0, 1);
    }
    if (max - min <= 1e-12 * Math.abs(max)) {
      double half = max == 0 ? 1 : Math.abs(max) / 2;
      return new Range(max - half, max + half);
    }
    double air = MARGIN * (max - min);
    double top = Math.max(looseMax + air, labelledMax + HEADROOM * (max - min));
    return new Range(Math.min(min, looseMin - air), Math.max(max, top));
  }

  private double place(double value) {
    return axis.log() ? Math.log10(value) : value;
  }
}
