package soomp.plot.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An axis laid on pixels: {@code low} falls on {@code start}, and {@code high} on {@code end}. On a
 * log axis those two are logarithms. An axis that {@code counts} has ticks at whole numbers only.
 */
public record Scale(Axis axis, double low, double high, double start, double end, boolean counts) {
  private static final double FAR = 1e5; // Java2D slows down on a line that ends further off.
  private static final double ROUNDING = 1e-9;

  /** A mark on the axis, and its label. */
  public record Tick(double pixel, String text) {}

  /** Where a value falls; NaN if it is not finite, or is not positive on a log axis. */
  public double pixel(double value) {
    double place = axis.log() ? Math.log10(value) : value;
    double pixel = start + (place - low) / (high - low) * (end - start);
    return Double.isFinite(place) ? Math.max(-FAR, Math.min(FAR, pixel)) : Double.NaN;
  }

  /** Where a bar or a stem that starts at this value starts: on a log axis, 0 is the low end. */
  public double foot(double value) {
    return axis.log() && value <= 0 ? start : pixel(value);
  }

  public double unitsPerPixel() {
    return (high - low) / Math.abs(end - start);
  }

  /** This scale, widened about its middle to so many units a pixel. */
  public Scale widened(double unitsPerPixel) {
    double middle = (low + high) / 2;
    double half = unitsPerPixel * Math.abs(end - start) / 2;
    return new Scale(axis, middle - half, middle + half, start, end, false);
  }

  /** Ticks at round values, about {@code spacing} pixels apart. */
  public List<Tick> ticks(double spacing) {
    if (!axis.names().isEmpty()) {
      int every = (int) Math.ceil(spacing * unitsPerPixel());
      return IntStream.range(0, axis.names().size())
          .filter(i -> i % every == 0 && i >= low && i <= high)
          .mapToObj(i -> new Tick(pixel(i), axis.names().get(i)))
          .toList();
    }
    double wanted = Math.max(2.5, Math.abs(end - start) / spacing);
    List<Double> values = axis.log() ? logValues(wanted) : evenValues(low, high, wanted);
    if (values.size() < 2 && !axis.log()) {
      // One tick gives no scale.
      values = evenValues(low, high, 2 * wanted);
    }
    return values.stream().map(value -> new Tick(pixel(value), Style.number(value, 13))).toList();
  }

  private List<Double> evenValues(double from, double to, double wanted) {
    double rough = (to - from) / wanted;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double ratio = rough / power;
    double step = power * (ratio < 1.5 ? 1 : ratio < 3.5 ? 2 : ratio < 7.5 ? 5 : 10);
    step = counts && !axis.log() ? Math.max(1, step) : step;
    double first = Math.ceil(from / step - ROUNDING);
    List<Double> values = new ArrayList<>();
    for (int i = 0; i <= 2 * wanted && (first + i) * step <= to + ROUNDING * step; i++) {
      values.add((first + i) * step);
    }
    return values;
  }

  private List<Double> logValues(double wanted) {
    double decades = high - low;
    if (decades < 0.8) {
      return evenValues(Math.pow(10, low), Math.pow(10, high), wanted);
    }
    int[] multiples = decades < 2 || 2 * decades <= wanted ? new int[] {1, 2, 5} : new int[] {1};
    int every = (int) Math.max(1, Math.round(decades / wanted));
    List<Double> values = new ArrayList<>();
    for (int decade = (int) Math.floor(low); decade <= high + ROUNDING; decade++) {
      for (int multiple : multiples) {
        double place = decade + Math.log10(multiple);
        if (decade % every == 0 && place >= low - ROUNDING && place <= high + ROUNDING) {
          values.add(multiple * Math.pow(10, decade));
        }
      }
    }
    return values;
  }
}
