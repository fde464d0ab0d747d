package soomp.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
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
 * <p>Without Jupyter's widgets, as on a static page, a few precomputed positions are shown.
 *
 * <p>Throws a {@link SoompException} if a range runs backwards, or a choice has no option. What the
 * function throws is shown in the place of its result.
 */
public final class Explore {
  private final Function<Controls, ?> function;
  private final Map<String, Object> starts;

  private Explore(Function<Controls, ?> function, Map<String, Object> starts) {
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
    return new Explore(function, Map.of());
  }

  /** A slider over whole numbers, with both ends included. */
  public static Explore slider(String label, int from, int to, IntFunction<?> function) {
    return one(Control.slider(label, Kind.WHOLE, from, to), k -> function.apply((int) k));
  }

  /** A slider over real numbers, in 100 equal steps. */
  public static Explore realSlider(
      String label, double from, double to, DoubleFunction<?> function) {
    return one(Control.slider(label, Kind.REAL, from, to), function);
  }

  /** A slider over positive numbers, in 100 steps by equal factors. */
  public static Explore logSlider(
      String label, double from, double to, DoubleFunction<?> function) {
    return one(Control.slider(label, Kind.LOGARITHMIC, from, to), function);
  }

  /** A choice from a list of 1 to 1000 options. Each is shown by its {@code toString}. */
  public static <T> Explore choice(String label, List<T> options, Function<? super T, ?> function) {
    List<T> kept = options.stream().toList();
    return one(Control.choice(label, kept), index -> function.apply(kept.get((int) index)));
  }

  /** A switch. */
  public static Explore toggle(String label, Function<Boolean, ?> function) {
    return one(Control.toggle(label), on -> function.apply(on > 0));
  }

  /**
   * The same, with one control starting elsewhere than at its low end.
   *
   * @param value a number for a slider, an option for a choice, a boolean for a switch
   */
  public Explore startAt(String label, Object value) {
    Map<String, Object> more = new HashMap<>(starts);
    more.put(label, value);
    return new Explore(function, more);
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

  /** Calls the function, with the controls of these labels at these positions. */
  Answer at(Map<String, Double> moved) {
    Controls controls = new Controls(starts, moved);
    Notebook.Shown shown = Notebook.capture(() -> function.apply(controls));
    return new Answer(controls.asked, shown.view(), shown.failed());
  }

  /** The labels that {@link #startAt} was given. */
  List<String> started() {
    return List.copyOf(starts.keySet());
  }

  private static Explore one(Control control, DoubleFunction<?> function) {
    return of(controls -> function.apply(controls.position(control)));
  }
}
