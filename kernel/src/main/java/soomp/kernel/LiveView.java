package soomp.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.kernel.Explore.Answer;
import soomp.kernel.internal.jupyter.Widgets;
import soomp.kernel.internal.jupyter.Widgets.Widget;
import soomp.kernel.internal.shell.StopButton;

/** An {@link Explore} as widgets: its controls, and below them its result. */
final class LiveView {
  final Widget box;

  private final Explore explore;
  private final Widgets widgets;
  private final Widget result;
  private final Map<String, Object> looks;
  private final Map<Control, Widget> controls = new LinkedHashMap<>();
  private final Map<String, Double> moved = new HashMap<>();

  LiveView(Explore explore, Answer first, Widgets widgets) {
    this.explore = explore;
    this.widgets = widgets;
    Widget layout = widgets.open("Layout", Map.of("width", "min(95%, 600px)"));
    // Jupyter would cut a label at 80 pixels.
    Widget style = widgets.open("DescriptionStyle", Map.of("description_width", "initial"));
    looks = Map.of("layout", layout.reference(), "style", style.reference());
    result = first.view().stillWidget(widgets);
    box = widgets.open("VBox", Map.of("children", children(first)));
  }

  /** Answers the latest positions. */
  void redraw() {
    if (!box.isOpen()) {
      return;
    }
    try {
      Answer answer = StopButton.stoppably(() -> explore.at(Map.copyOf(moved)));
      box.lendCell();
      box.set("children", children(answer));
      say(answer.view());
    } catch (RuntimeException | Error e) {
      say(View.fault(Notebook.explain(e)));
    }
  }

  /** Shows something in the place of the result. */
  void say(View view) {
    result.set("value", view.widgetHtml());
  }

  private List<String> children(Answer answer) {
    Map<Control, Widget> before = new LinkedHashMap<>(controls);
    controls.clear();
    answer
        .positions()
        .forEach(
            (control, position) -> {
              Widget kept = before.remove(control);
              controls.put(control, kept != null ? kept : open(control, position));
            });
    // A function that threw may not have reached all its controls, and the user needs them.
    before.forEach(
        (control, widget) -> {
          if (answer.failed()
              && controls.keySet().stream().noneMatch(it -> it.label().equals(control.label()))) {
            controls.put(control, widget);
          } else {
            widget.close();
          }
        });
    List<Widget> all = new ArrayList<>(controls.values());
    all.add(result);
    return all.stream().map(Widget::reference).toList();
  }

  private Widget open(Control control, double position) {
    moved.put(control.label(), position);
    Map<String, Object> state = control.state(position);
    state.putAll(looks);
    Widget widget = widgets.open(control.kind().widget, state);
    widget.onChange(
        control.input(),
        value -> {
          moved.put(control.label(), value);
          Notebook.redrawSoon(this);
        });
    return widget;
  }
}
