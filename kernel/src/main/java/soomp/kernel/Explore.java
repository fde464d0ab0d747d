package soomp.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import soomp.kernel.Control.Kind;
import soomp.signal.SoompException;

/**
 * Controls that redraw a result while they move. The function returns anything that a cell can
 * show.
 *
 * <pre>{@code
 * Explore.slider("atoms", 1, 40, k -> Plots.of(fit.untilAtoms(k).run(f)))
 * }</pre>
 *
 * <p>A saved notebook keeps the last result. Without Jupyter's widgets, as on a static page, a few
 * precomputed positions are shown.
 *
 * <p>Throws a {@link SoompException} if a range runs backwards, or a choice has no option. What the
 * function throws is shown in the place of its result.
 */
public final class Explore {
  private static final ThreadLocal<Boolean> ANSWERING = ThreadLocal.withInitial(() -> false);

  private final Function<Controls, ?> function;
  private final Map<String, Object> starts;
  private final Map<String, List<Object>> stops;

  /** Its only control; nothing if the function asks for them. */
  private final @Nullable Only only;

  private record Only(Control control, List<?> options) {}

  private Explore(
      Function<Controls, ?> function,
      Map<String, Object> starts,
      Map<String, List<Object>> stops,
      @Nullable Only only) {
    this.stops = stops;
    this.only = only;
    this.function = function;
    this.starts = starts;
  }

  /**
   * Several controls at once. The function asks for each where it needs the value.
   *
   * <pre>{@code
   * Explore.of(at -> {
   *   int k = at.slider("atoms", 1, 40);
   *   double[] signal = at.toggle("noise") ? noisy : clean;
   *   return Plots.of(fit.untilAtoms(k).run(signal));
   * })
   * }</pre>
   */
  public static Explore of(Function<Controls, ?> function) {
    return new Explore(function, Map.of(), Map.of(), null);
  }

  /** A slider over whole numbers, with both ends included. */
  public static Explore slider(String label, int from, int to, IntFunction<?> function) {
    return one(Control.slider(label, Kind.WHOLE, from, to), k -> function.apply((int) k));
  }

  /** A slider over real numbers, in about 100 equal steps. */
  public static Explore realSlider(
      String label, double from, double to, DoubleFunction<?> function) {
    return one(Control.slider(label, Kind.REAL, from, to), function);
  }

  /** A slider over positive numbers, in about 100 steps by equal factors. */
  public static Explore logSlider(
      String label, double from, double to, DoubleFunction<?> function) {
    return one(Control.slider(label, Kind.LOGARITHMIC, from, to), function);
  }

  /** A choice from a list of 1 to 1000 options. Each is shown by its {@code toString}. */
  public static <T> Explore choice(String label, List<T> options, Function<? super T, ?> function) {
    List<T> kept = options.stream().toList();
    return one(Control.choice(label, kept), kept, i -> function.apply(kept.get((int) i)));
  }

  /** A switch. */
  public static Explore toggle(String label, Function<Boolean, ?> function) {
    return one(Control.toggle(label), on -> function.apply(on > 0));
  }

  /**
   * The same, with one control starting elsewhere than at its low end.
   *
   * @param value a number for a slider, an option for a choice, a boolean for a switch
   * @throws SoompException if the control has no such value. For {@link #of}, that shows in the
   *     place of the result.
   */
  public Explore startAt(String label, Object value) {
    if (only != null && only.control().label().equals(label)) {
      only.control().positionOf(value, only.options());
    }
    Map<String, Object> more = new HashMap<>(starts);
    more.put(label, value);
    return new Explore(function, more, stops, only);
  }

  /** The same as {@link #startAt(String, Object)}, where there is only one control. */
  public Explore startAt(Object value) {
    if (only == null) {
      throw new SoompException("after Explore.of, name the control: startAt(label, value)");
    }
    return startAt(only.control().label(), value);
  }

  /**
   * The same, with the positions that a control has, besides its start, where it cannot be live. A
   * site has all of them, however long they take. A live control is not limited to them.
   *
   * @param values as for {@link #startAt(String, Object)}
   */
  public Explore stopsAt(String label, Object... values) {
    List<Object> wanted = Arrays.stream(values).toList();
    if (only != null && only.control().label().equals(label)) {
      only.control().stoppingAt(wanted, only.options());
    }
    Map<String, List<Object>> more = new HashMap<>(stops);
    more.put(label, wanted);
    return new Explore(function, starts, more, only);
  }

  @Override
  public String toString() {
    return "Explore: a notebook shows its controls";
  }

  /**
   * What the function gave for one setting of the controls.
   *
   * @param positions those of the controls that it asked for, in that order
   */
  record Answer(Map<Control, Double> positions, View view, boolean failed) {}

  /** The controls, with those of these labels at these positions, and the others at their start. */
  Controls controls(Map<String, Double> moved) {
    return new Controls(starts, stops, Map.copyOf(moved));
  }

  /** Calls the function. */
  Answer at(Controls controls) {
    boolean within = isAnswering();
    ANSWERING.set(true);
    try {
      Notebook.Shown shown = Notebook.capture(() -> function.apply(controls));
      return new Answer(controls.asked(), shown.view(), shown.failed());
    } finally {
      ANSWERING.set(within);
    }
  }

  /** Whether this thread is within the function of some control. */
  static boolean isAnswering() {
    return ANSWERING.get();
  }

  /** A warning for the labels that were named, but that the first answer did not ask for. */
  View unknownLabels(Answer first) {
    return View.of(
        unknownLabels("startAt", starts.keySet(), first),
        unknownLabels("stopsAt", stops.keySet(), first));
  }

  private static View unknownLabels(String method, Set<String> labels, Answer first) {
    List<String> unknown = new ArrayList<>(labels);
    first.positions().keySet().forEach(control -> unknown.remove(control.label()));
    return unknown.isEmpty() || first.failed()
        ? View.NOTHING
        : SignalViews.warning(
            method + " names " + unknown + ", but no control at the start has such a label");
  }

  private static Explore one(Control control, DoubleFunction<?> function) {
    return one(control, List.of(), function);
  }

  private static Explore one(Control control, List<?> options, DoubleFunction<?> function) {
    return new Explore(
        at -> function.apply(at.position(control, options)),
        Map.of(),
        Map.of(),
        new Only(control, options));
  }
}
