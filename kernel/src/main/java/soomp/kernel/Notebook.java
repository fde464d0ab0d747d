package soomp.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.kernel.internal.IdleMemory;
import soomp.kernel.internal.Reflection;
import soomp.kernel.internal.jupyter.Bundle;
import soomp.kernel.internal.jupyter.Connection;
import soomp.kernel.internal.jupyter.Outputs;
import soomp.kernel.internal.jupyter.Request;
import soomp.kernel.internal.shell.Cell;
import soomp.kernel.internal.shell.Failure;
import soomp.kernel.internal.shell.Help;
import soomp.kernel.internal.shell.Shell;
import soomp.kernel.internal.shell.StopButton;

/**
 * Answers Jupyter in the kernel's place: runs cells, stops them, gives help, and moves controls.
 */
final class Notebook {
  private static final String STILL_RUNNING =
      "The code is still running, inside a method that cannot be stopped. It stops when that method"
          + " returns. To end it now, restart the kernel.";

  private static volatile @Nullable Notebook current;

  private final Host host;
  private final Outputs outputs;
  private final Connection connection;
  private final Shell shell;
  private final LiveViews liveViews;
  private volatile Map.Entry<View, String> replaceable = Map.entry(View.NOTHING, "");
  private final IdleMemory memory = new IdleMemory();
  private volatile Cell cell = Cell.of(0, Map.of());

  /** What some work has printed, displayed and returned; or else thrown. */
  record Shown(View view, boolean failed) {}

  Notebook(Host host, Connection connection) {
    this.host = host;
    this.connection = connection;
    liveViews = new LiveViews(connection, this::work);
    outputs = new Outputs(host.kernel(), host::interceptor, Notebook::note);
    // JShell gives this loader to the thread that starts it, and all later threads inherit it.
    shell = new Shell(host.shell(), host.results(), Thread.currentThread().getContextClassLoader());
  }

  static Optional<Notebook> current() {
    return Optional.ofNullable(current);
  }

  /** Takes over from the next message on. */
  void takeOver() {
    // Fails now, and not in every cell, if the kernel is of an unknown version.
    host.expandMagics("");
    connection.answer("execute_request", this::execute);
    connection.answer("inspect_request", this::inspect);
    connection.answer("interrupt_request", this::interrupt);
    liveViews.listen();
    current = this;
  }

  /**
   * The controls; nothing during the cell that loads the extension, which the kernel itself runs.
   */
  Optional<LiveViews> liveViews() {
    return cell.number() > 0 ? Optional.of(liveViews) : Optional.empty();
  }

  /** Evaluates code within the cell that is running. */
  @Nullable Object evaluate(String code) {
    return shell.evaluate(code);
  }

  /**
   * Gives the listener a sentence, once, when code that the running statement uses is edited. That
   * happens within the cell of the edit.
   */
  static void whenEdited(Consumer<String> listener) {
    current().ifPresent(notebook -> notebook.shell.watch(listener));
  }

  /** Returns the way to replace a view later, if it turns out to be the running cell's value. */
  static Consumer<View> replacer(View view) {
    Notebook notebook = current;
    // A client that does not name its cells has no editor: it records what each cell said.
    if (notebook == null || !notebook.cell.isNamed()) {
      return next -> {};
    }
    String id = UUID.randomUUID().toString();
    notebook.replaceable = Map.entry(view, id);
    return next -> notebook.host.show(next, id, false);
  }

  /** Says why the running statement uses other code than the page shows, if it does. */
  static Optional<String> oldCode() {
    return current().flatMap(notebook -> notebook.shell.oldCode());
  }

  /** Says where a method of the user's names one of these parts of the library, if it does. */
  static Optional<String> borrowing(String method, List<String> parts) {
    return current().flatMap(notebook -> notebook.shell.borrowing(method, parts));
  }

  /** An exception as a cell tells of it: with the user's lines, or the name that is unknown. */
  static String explain(Throwable thrown) {
    return current().map(it -> it.shell.explain(thrown).getMessage()).orElse(thrown.toString());
  }

  static Shown capture(Supplier<?> work) {
    Notebook notebook = current;
    if (notebook == null) {
      return new Shown(View.of(work.get()), false);
    }
    List<View> last = new ArrayList<>();
    AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    List<Bundle> before =
        notebook.outputs.capture(
            () -> {
              try {
                Object value = work.get();
                last.add(
                    value == null ? View.NOTHING : View.ofBundle(notebook.outputs.render(value)));
              } catch (RuntimeException | Error e) {
                thrown.set(e);
              }
            });
    List<View> views = new ArrayList<>(before.stream().map(View::ofBundle).toList());
    views.addAll(last);
    Optional.ofNullable(thrown.get()).ifPresent(e -> views.add(View.fault(explain(e))));
    return new Shown(View.of(views.toArray()), thrown.get() != null);
  }

  private void execute(Request request) {
    String code = (String) request.read("getCode");
    List<Runnable> afterIdle = new ArrayList<>();
    request.atEnd(() -> afterIdle.forEach(Runnable::run));
    request.markBusy();
    boolean silent = (boolean) request.read("isSilent");
    if (silent) {
      request.silence();
    }
    cell = Cell.of(outputs.beginCell(request), request.metadata());
    request.publish("execute_input", Map.of("code", code, "execution_count", cell.number()));
    liveViews.beginCell(request);
    // An error, unless the cell runs to its end.
    Map<String, Object> reply =
        new HashMap<>(Map.of("execution_count", cell.number(), "status", "error"));
    begin();
    try {
      reply.putAll(run(code, request));
      shell.remarks().forEach(remark -> host.show(View.quoting(SignalViews.WARNING, remark)));
    } finally {
      // A cell may catch the interrupt, or end just before it.
      boolean ends = StopButton.isPressed() || !"ok".equals(reply.get("status"));
      end().ifPresent(host::show);
      outputs.finish();
      if (ends && !silent && (boolean) request.read("shouldStopOnError")) {
        afterIdle.add(connection.dropWaitingCells());
      }
      request.reply("execute_reply", reply);
    }
  }

  /** Runs a cell and shows its value or its error. Returns what the reply has to say. */
  private Map<String, Object> run(String code, Request request) {
    try {
      Object value = shell.run(cell, host.expandMagics(code));
      Bundle shown = value == null ? null : StopButton.stoppably(() -> outputs.render(value));
      outputs.finish();
      if (shown != null && (!shown.isEmpty() || value instanceof String)) {
        publish(shown, replaceable.getKey().equals(value) ? replaceable.getValue() : "", request);
      }
      return Map.of("status", "ok", "payload", List.of(), "user_expressions", Map.of());
    } catch (RuntimeException | Error e) {
      Map<String, Object> error = error(shell.explain(e));
      outputs.finish();
      request.publish("error", error);
      return error;
    }
  }

  /** JupyterLab can replace a display, but no result. */
  private void publish(Bundle value, String id, Request request) {
    Map<String, Object> content = value.content(id);
    if (id.isEmpty()) {
      content.put("execution_count", cell.number());
    }
    request.publish(id.isEmpty() ? "execute_result" : "display_data", content);
  }

  private static Bundle note(String sentence) {
    return (sentence.isEmpty() ? View.NOTHING : SignalViews.warning(sentence)).bundle();
  }

  private static Map<String, Object> error(Failure failure) {
    List<String> lines = String.valueOf(failure.getMessage()).lines().toList();
    return Map.of(
        "ename", failure.name(),
        "evalue", lines.isEmpty() ? "" : lines.get(0),
        "traceback",
            lines.stream()
                .map(it -> it.startsWith(" ") ? it : "\033[1;31m" + it + "\033[0m")
                .toList());
  }

  private void inspect(Request request) {
    request.markBusy();
    memory.busy();
    String code = (String) request.read("getCode");
    int cursor =
        Math.min((int) request.read("getCursorPos"), code.codePointCount(0, code.length()));
    String help;
    try {
      help = new Help(host.shell()).at(code, code.offsetByCodePoints(0, cursor));
    } catch (RuntimeException | InternalError e) {
      help = "No help could be found: " + e;
    }
    Map<String, String> data = help.isEmpty() ? Map.of() : Map.of("text/plain", help);
    request.reply(
        "inspect_reply",
        Map.of("status", "ok", "found", !help.isEmpty(), "data", data, "metadata", Map.of()));
    memory.idle();
  }

  private void interrupt(Request request) {
    request.reply("interrupt_reply", Map.of("status", "ok"));
    StopButton.press(() -> Reflection.call(host.kernel(), "interrupt"));
  }

  /** Does a control's work between cells. */
  private Optional<View> work(Runnable work) {
    begin();
    work.run();
    boolean stopped = StopButton.isPressed();
    Optional<View> warning = end();
    if (stopped) {
      connection.dropWaitingCells().run();
    }
    return warning;
  }

  private void begin() {
    memory.busy();
    StopButton.begin();
  }

  private Optional<View> end() {
    memory.idle();
    connection.stayAlert();
    return StopButton.end() ? Optional.of(SignalViews.warning(STILL_RUNNING)) : Optional.empty();
  }
}
