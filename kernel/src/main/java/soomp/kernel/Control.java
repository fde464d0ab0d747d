package soomp.kernel;

import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import soomp.kernel.internal.Html;

/**
 * A slider, a choice or a switch. Its position is a number from {@code from} to {@code to}: for a
 * choice the index of an option, and for a switch 0 or 1.
 *
 * @param stops the positions to precompute; with none, they are chosen for it
 */
record Control(
    String label, Kind kind, double from, double to, List<String> options, List<Double> stops) {
  private static final int STEPS = 100;
  private static final int MOST_OPTIONS = 1000;

  /** The share of its range by which a browser's arithmetic may miss a position. */
  private static final double ROUNDING = 1e-12;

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
        plain(from),
        plain(to));
    require(
        kind != Kind.LOGARITHMIC || from > 0,
        "the logarithmic slider '%s' must start above 0, not at %s",
        label,
        plain(from));
    return new Control(label, kind, from, to, List.of(), List.of());
  }

  static Control choice(String label, List<?> options) {
    require(
        !options.isEmpty() && options.size() <= MOST_OPTIONS,
        "the choice '%s' must have 1 to %s options, not %s",
        label,
        MOST_OPTIONS,
        options.size());
    List<String> names = options.stream().map(Control::nameOf).toList();
    return new Control(label, Kind.CHOICE, 0, options.size() - 1, names, List.of());
  }

  static Control toggle(String label) {
    return new Control(label, Kind.SWITCH, 0, 1, List.of("false", "true"), List.of());
  }

  Control stoppingAt(List<Object> wanted, List<?> values) {
    List<Double> positions =
        wanted.stream().map(it -> positionOf("stop", it, values)).distinct().toList();
    return new Control(label, kind, from, to, options, positions);
  }

  /**
   * The position at which it starts for this number, option or boolean.
   *
   * @param values the options of a choice, whose names need not differ
   */
  double positionOf(Object value, List<?> values) {
    return positionOf("start", value, values);
  }

  private double positionOf(String verb, Object value, List<?> values) {
    double position = options.isEmpty() ? number(value) : indexOf(value, values);
    require(
        position == nearest(position),
        "'%s' cannot %s at %s; it has %s",
        label,
        verb,
        value instanceof String ? "\"" + nameOf(value) + "\"" : nameOf(value),
        options.isEmpty()
            ? (isContinuous() ? "" : "the whole numbers ") + text(from) + " to " + text(to)
            : nameOf(options));
    return position;
  }

  /** The option itself; or else one of its name; or else of its number, as 2.0 is for 2. */
  private double indexOf(Object value, List<?> values) {
    IntStream equal =
        IntStream.range(0, values.size()).filter(i -> Objects.equals(values.get(i), value));
    IntStream alike =
        IntStream.range(0, values.size()).filter(i -> number(values.get(i)) == number(value));
    return Stream.of(equal, IntStream.of(options.indexOf(nameOf(value))), alike)
        .flatMapToInt(indices -> indices)
        .filter(index -> index >= 0)
        .asDoubleStream()
        .findFirst()
        .orElse(Double.NaN);
  }

  /** A float counts as it is written: widened, 0.6f is 0.60000002. */
  private static double number(Object value) {
    if (value instanceof Float) {
      return Double.parseDouble(value.toString());
    }
    return value instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /**
   * The position that a browser means by a value, which has the rounding errors of a slider: the
   * start or an end exactly, and else the number that stands beside the slider.
   */
  double meantBy(double value, double start) {
    if (!isContinuous()) {
      return nearest(value);
    }
    double closest =
        Stream.of(start, from, to)
            .min(Comparator.comparingDouble(it -> Math.abs(along(it) - along(value))))
            .orElseThrow();
    return Math.abs(along(closest) - along(value)) <= ROUNDING * length()
        ? closest
        : nearest(rounded(value, digits(start)));
  }

  double nearest(double position) {
    double within = Math.max(from, Math.min(to, position));
    return isContinuous() ? within : Math.rint(within);
  }

  /** Positions that stand for the whole range, the most telling first. */
  DoubleStream samples() {
    if (!stops.isEmpty()) {
      return stops.stream().mapToDouble(stop -> stop);
    }
    if (kind == Kind.CHOICE) {
      return DoubleStream.iterate(0, index -> index <= to, index -> index + 1);
    }
    return DoubleStream.of(0, 1, 0.5, 0.25, 0.75).map(this::at).distinct();
  }

  private double at(double share) {
    double position =
        kind == Kind.LOGARITHMIC ? from * Math.pow(to / from, share) : from + share * (to - from);
    return nearest(isContinuous() ? rounded(position, digits(from)) : position);
  }

  private String text(double position) {
    return switch (kind) {
      case WHOLE -> Long.toString((long) position);
      case REAL, LOGARITHMIC -> plain(position);
      case CHOICE -> options.get((int) position);
      case SWITCH -> position > 0 ? "on" : "off";
    };
  }

  /** Such as "atoms: 3, noise: on". */
  static String caption(Map<Control, Double> positions) {
    return positions.entrySet().stream()
        .map(it -> it.getKey().label + ": " + it.getKey().text(it.getValue()))
        .collect(joining(", "));
  }

  /** The part of its widget's state that holds the position. */
  String input() {
    return kind == Kind.CHOICE ? "index" : "value";
  }

  /** The state of its widget. */
  Map<String, Object> state(double start) {
    Map<String, Object> state = new HashMap<>(description());
    switch (kind) {
      case WHOLE -> state.putAll(Map.of("min", (int) from, "max", (int) to, "value", (int) start));
      case REAL, LOGARITHMIC -> {
        state.putAll(Map.of("min", along(from), "max", along(to), "step", step(start)));
        state.putAll(Map.of("value", start, "readout_format", "." + digits(start) + "~g"));
      }
      case CHOICE -> state.putAll(Map.of("_options_labels", options, "index", (int) start));
      case SWITCH -> state.put("value", start > 0);
    }
    return state;
  }

  /** Jupyter looks for formulas in a label, and only markup can keep it from that. */
  private Map<String, Object> description() {
    boolean mathematical = label.contains("$") || label.contains("\\");
    String description = mathematical ? Html.withoutFormulas("span", Html.escape(label)) : label;
    return Map.of("description", description, "description_allow_html", mathematical);
  }

  /** A browser moves a slider to the nearest step, so one step must end at the start. */
  private double step(double start) {
    double usual = length() > 0 ? length() / STEPS : 1;
    double way = along(start) - along(from);
    return way > 0 ? way / Math.max(1, Math.rint(way / usual)) : usual;
  }

  /** Enough digits to tell the steps apart, and to write the start as it was given. */
  private int digits(double start) {
    double size = kind == Kind.LOGARITHMIC ? 1 : Math.max(Math.abs(from), Math.abs(to));
    int ofSteps = length() > 0 ? (int) Math.ceil(Math.log10(size * STEPS / length())) + 1 : 0;
    int ofStart = BigDecimal.valueOf(start).stripTrailingZeros().precision();
    // A start of more digits was computed, as 1.0 / 3 is.
    return Math.min(15, Math.max(Math.max(4, ofSteps), ofStart <= 10 ? ofStart : 0));
  }

  /** Where a position lies along the slider. */
  private double along(double position) {
    return kind == Kind.LOGARITHMIC ? Math.log10(position) : position;
  }

  private double length() {
    return along(to) - along(from);
  }

  private boolean isContinuous() {
    return kind == Kind.REAL || kind == Kind.LOGARITHMIC;
  }

  private static String nameOf(Object option) {
    return Html.cut(String.valueOf(option), Inline.CELL_CHARACTERS);
  }

  private static double rounded(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  private static String plain(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
    return number.scale() < 0 && Math.abs(value) < 1e15
        ? number.toPlainString()
        : number.toString();
  }
}
