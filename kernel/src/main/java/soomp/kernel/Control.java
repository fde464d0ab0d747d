package soomp.kernel;

import static soomp.signal.SoompException.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import soomp.kernel.internal.Html;

/**
 * A slider, a choice or a switch. Its position is a number from {@code from} to {@code to}: for a
 * choice the index of an option, and for a switch 0 or 1.
 */
record Control(String label, Kind kind, double from, double to, List<String> options) {
  private static final int STEPS = 100;
  private static final int MOST_OPTIONS = 1000;

  /** The kinds, under the names of Jupyter's widgets. */
  enum Kind {
    WHOLE("IntSlider"),
    REAL("FloatSlider"),
    LOGARITHMIC("FloatLogSlider"),
    CHOICE("Dropdown"),
    SWITCH("Checkbox");

    final String widget;

    Kind(String widget) {
      this.widget = widget;
    }
  }

  static Control slider(String label, Kind kind, double from, double to) {
    require(
        Double.isFinite(to - from) && from <= to,
        "the slider '%s' must go from a lower number to a higher one, not from %s to %s",
        label,
        brief(from),
        brief(to));
    require(
        kind != Kind.LOGARITHMIC || from > 0,
        "the logarithmic slider '%s' must start above 0, not at %s",
        label,
        brief(from));
    return new Control(label, kind, from, to, List.of());
  }

  static Control choice(String label, List<?> options) {
    require(
        !options.isEmpty() && options.size() <= MOST_OPTIONS,
        "the choice '%s' must have 1 to %s options, not %s",
        label,
        MOST_OPTIONS,
        options.size());
    List<String> names = options.stream().map(Control::nameOf).toList();
    return new Control(label, Kind.CHOICE, 0, options.size() - 1, names);
  }

  static Control toggle(String label) {
    return new Control(label, Kind.SWITCH, 0, 1, List.of("false", "true"));
  }

  /** The position of a number, an option or a boolean. */
  double positionOf(Object value) {
    double position =
        options.isEmpty() && value instanceof Number number
            ? number.doubleValue()
            : options.contains(nameOf(value)) ? options.indexOf(nameOf(value)) : Double.NaN;
    require(
        position == nearest(position),
        "'%s' cannot start at %s; it has %s",
        label,
        value,
        options.isEmpty() ? text(from) + " to " + text(to) : options);
    return position;
  }

  double nearest(double position) {
    double within = Math.max(from, Math.min(to, position));
    return isContinuous() ? within : Math.rint(within);
  }

  /** Positions that stand for the whole range, the most telling first. */
  DoubleStream samples() {
    if (kind == Kind.CHOICE) {
      return DoubleStream.iterate(0, index -> index <= to, index -> index + 1);
    }
    return DoubleStream.of(0, 1, 0.5, 0.25, 0.75).map(this::at).distinct();
  }

  private double at(double share) {
    double position =
        kind == Kind.LOGARITHMIC ? from * Math.pow(to / from, share) : from + share * (to - from);
    return nearest(isContinuous() ? Double.parseDouble(brief(position)) : position);
  }

  String text(double position) {
    return switch (kind) {
      case WHOLE -> Long.toString((long) position);
      case REAL, LOGARITHMIC -> brief(position);
      case CHOICE -> options.get((int) position);
      case SWITCH -> position > 0 ? "on" : "off";
    };
  }

  /** The part of its widget's state that holds the position. */
  String input() {
    return kind == Kind.CHOICE ? "index" : "value";
  }

  /** The state of its widget. */
  Map<String, Object> state(double position) {
    Map<String, Object> state = new HashMap<>(Map.of("description", label));
    switch (kind) {
      case WHOLE ->
          state.putAll(Map.of("min", (int) from, "max", (int) to, "value", (int) position));
      case REAL -> state.putAll(range(from, to, position));
      case LOGARITHMIC -> state.putAll(range(Math.log10(from), Math.log10(to), position));
      case CHOICE -> state.putAll(Map.of("_options_labels", options, "index", (int) position));
      case SWITCH -> state.put("value", position > 0);
    }
    return state;
  }

  private static Map<String, Object> range(double min, double max, double value) {
    double step = max > min ? (max - min) / STEPS : 1;
    return Map.of("min", min, "max", max, "step", step, "value", value, "readout_format", ".4~g");
  }

  private boolean isContinuous() {
    return kind == Kind.REAL || kind == Kind.LOGARITHMIC;
  }

  private static String nameOf(Object option) {
    return Html.cut(String.valueOf(option), Inline.CELL_CHARACTERS);
  }

  private static String brief(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
