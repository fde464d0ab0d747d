package soomp.kernel.internal.jupyter;

import static soomp.kernel.internal.Reflection.call;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The kernel's side of Jupyter's widget protocol, version 2.1. A widget is a map, its state, of
 * which the kernel and the browser each have a copy; they tell each other of changes over a "comm".
 */
public final class Widgets {
  private static final String TARGET = "jupyter.widget";

  private final Map<String, Widget> open = new LinkedHashMap<>();
  private @Nullable Request request;
  private Object cell = "";

  /** One widget. It belongs to the cell that showed it. */
  public final class Widget {
    private final String id = UUID.randomUUID().toString();
    private final Map<String, Object> state = new HashMap<>();
    private final Object owner = cell;
    private String input = "";
    private DoubleConsumer listener = value -> {};

    /** The form in which an output names this widget. */
    public Map<String, Object> asOutput() {
      return Map.of("model_id", id, "version_major", 2, "version_minor", 1);
    }

    /** The form in which another widget names it. */
    public String reference() {
      return "IPY_MODEL_" + id;
    }

    /** Hears of the user's changes to one part of the state. False is 0, and true is 1. */
    public void onChange(String key, DoubleConsumer newListener) {
      input = key;
      listener = newListener;
    }

    public void set(String key, Object value) {
      if (isOpen() && !value.equals(state.put(key, value))) {
        send(Map.of(key, value));
      }
    }

    public boolean isOpen() {
      return open.containsKey(id);
    }

    /** Makes the widgets that are opened from now on belong to this one's cell. */
    public void lendCell() {
      cell = owner;
    }

    public void close() {
      if (open.remove(id) != null) {
        current().publish("comm_close", Map.of("comm_id", id, "data", Map.of()));
      }
    }

    private void send(Map<String, Object> changes) {
      var data = Map.of("method", "update", "state", changes, "buffer_paths", List.of());
      current().publish("comm_msg", Map.of("comm_id", id, "data", data));
    }

    /** Takes a {@code JsonObject}, of a Gson that JJava has renamed. */
    private void receive(Object data) {
      Object method = call(call(data, "get", "method"), "getAsString");
      if (method.equals("request_state")) {
        send(state);
      } else if (method.equals("update")) {
        String value = String.valueOf(call(call(data, "get", "state"), "get", input));
        if (value.matches("true|false")) {
          state.put(input, Boolean.valueOf(value));
          listener.accept(value.equals("true") ? 1 : 0);
        } else if (value.matches("-?\\d[-+.\\deE]*")) {
          state.put(input, Double.valueOf(value));
          listener.accept(Double.parseDouble(value));
        }
      }
    }
  }

  /** Closes the widgets of a cell that runs again, and of cells that were deleted. */
  public void beginCell(Request execute) {
    request = execute;
    // JupyterLab names its cells. For a client that does not, the code must do.
    cell = Objects.requireNonNullElse(execute.metadata().get("cellId"), execute.read("getCode"));
    List<?> deleted =
        execute.metadata().get("deletedCells") instanceof List<?> ids ? ids : List.of();
    for (Widget widget : new ArrayList<>(open.values())) {
      if (widget.owner.equals(cell) || deleted.contains(widget.owner)) {
        widget.close();
      }
    }
  }

  /** Opens a widget. Its kind is the name of its model without "Model", such as "IntSlider". */
  public Widget open(String kind, Map<String, ?> state) {
    boolean base = kind.equals("Layout") || kind.endsWith("Style");
    Widget widget = new Widget();
    widget.state.putAll(state);
    widget.state.putAll(names("model", kind + "Model", kind.equals("Layout")));
    widget.state.putAll(names("view", kind.replaceFirst(".+Style", "Style") + "View", base));
    open.put(widget.id, widget);
    var data = Map.of("state", widget.state, "buffer_paths", List.of());
    var content = Map.of("comm_id", widget.id, "target_name", TARGET, "data", data);
    current().publish("comm_open", content, Map.of("version", "2.1.0"));
    return widget;
  }

  /** Takes a {@code comm_msg}, and tells whether it was for a widget of ours. */
  public boolean receive(Request message) {
    Widget widget = open.get((String) message.read("getCommID"));
    if (widget != null) {
      message.markBusy();
      request = message;
      widget.receive(message.read("getData"));
    }
    return widget != null;
  }

  /** Answers the {@code comm_info_request} by which a page that was reloaded finds the widgets. */
  public void list(Request question) {
    Object target = question.read("getTargetName");
    if (open.isEmpty() || (target != null && !target.equals(TARGET))) {
      question.passOn();
      return;
    }
    Map<String, Object> comms = new LinkedHashMap<>();
    open.keySet().forEach(id -> comms.put(id, Map.of("target_name", TARGET)));
    question.markBusy();
    question.reply("comm_info_reply", Map.of("status", "ok", "comms", comms));
  }

  private Request current() {
    return Objects.requireNonNull(request);
  }

  private static Map<String, String> names(String role, String name, boolean base) {
    return Map.of(
        "_" + role + "_name",
        name,
        "_" + role + "_module",
        "@jupyter-widgets/" + (base ? "base" : "controls"),
        "_" + role + "_module_version",
        "2.0.0");
  }
}
