package soomp.kernel;

import static soomp.signal.SoompException.require;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.kernel.Control.Kind;
import soomp.signal.SoompException;

/**
 * The controls of an {@link Explore}. To ask for a control makes it appear, and returns its value.
 *
 * <p>Throws a {@link SoompException} if a range runs backwards, or two controls share a label.
 */
public final class Controls {
  private final Map<String, Object> starts;
  private final Map<String, List<Object>> stops;
  private final Map<String, Double> moved;

  private final Map<Control, Double> asked = new LinkedHashMap<>();

  Controls(Map<String, Object> starts, Map<String, List<Object>> stops, Map<String, Double> moved) {
    this.stops = stops;
    this.starts = starts;
    this.moved = moved;
  }

  /** The value of a slider over whole numbers, with both ends included. */
  public int slider(String label, int from, int to) {
    return (int) position(Control.slider(label, Kind.WHOLE, from, to));
  }

  /** The value of a slider over real numbers, in about 100 equal steps. */
  public double realSlider(String label, double from, double to) {
    return position(Control.slider(label, Kind.REAL, from, to));
  }

  /** The value of a slider over positive numbers, in about 100 steps by equal factors. */
  public double logSlider(String label, double from, double to) {
    return position(Control.slider(label, Kind.LOGARITHMIC, from, to));
  }

  /** The option that is chosen from a list. Each is shown by its {@code toString}. */
  public <T> T choice(String label, List<T> options) {
    return options.get((int) position(Control.choice(label, options), options));
  }

  /** Whether a switch is on. */
  public boolean toggle(String label) {
    return position(Control.toggle(label)) > 0;
  }

  /** The controls that were asked for so far, in that order, with their positions. */
  synchronized Map<Control, Double> asked() {
    return new LinkedHashMap<>(asked);
  }

  private double position(Control control) {
    return position(control, List.of());
  }

  synchronized double position(Control plain, List<?> options) {
    String label = plain.label();
    Control control = plain.stoppingAt(stops.getOrDefault(label, List.of()), options);
    require(
        asked.keySet().stream().allMatch(it -> it.equals(control) || !it.label().equals(label)),
        "two controls have the label '%s'",
        label);
    Double position = moved.get(label);
    if (position == null) {
      position =
          starts.containsKey(label)
              ? control.positionOf(starts.get(label), options)
              : control.from();
    }
    asked.put(control, control.nearest(position));
    return control.nearest(position);
  }
}
