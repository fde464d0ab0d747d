package soomp.kernel.internal.jupyter;

import static soomp.kernel.internal.Reflection.call;
import static soomp.kernel.internal.Reflection.get;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** Where a kernel's printing and {@code display} go. */
public final class Outputs {
  /** How the name of a progress bar's output starts. */
  public static final String PROGRESS = "soomp-progress-";

  private final Object kernel;
  private final Object io;
  private final Function<Consumer<Object>, Object> interceptor;

  /**
   * Takes a kernel's {@code BaseKernel}.
   *
   * @param interceptor makes a {@code ShellReplyEnvironment} that hands over the content of
   *     messages
   */
  public Outputs(Object kernel, Function<Consumer<Object>, Object> interceptor) {
    this.kernel = kernel;
    this.interceptor = interceptor;
    io = call(kernel, "getIO");
  }

  /** The connection over which a cell is running; nothing between cells. */
  public Optional<Connection> connection() {
    return Optional.ofNullable(get(io, "display", "env"))
        .map(environment -> new Connection(get(environment, "shell", "connection")));
  }

  /** Sends all output to this request's cell until it is answered. Returns the cell's number. */
  public int beginCell(Request request) {
    Object environment = request.environment;
    call(call(kernel, "getCommManager"), "setMessageContext", call(environment, "getContext"));
    call(kernel, "replaceOutputStreams", environment);
    call(io, "setEnv", environment);
    call(environment, "defer", (Runnable) () -> call(io, "retractEnv", environment));
    call(io, "setJupyterInEnabled", request.read("isStdinEnabled"));
    return ((AtomicInteger) get(kernel, "executionCount")).getAndIncrement();
  }

  /** A value as a cell shows it. */
  public Bundle render(Object value) {
    boolean rendered = value.getClass().getSimpleName().equals("DisplayData");
    return Bundle.of(rendered ? value : call(call(kernel, "getRenderer"), "render", value));
  }

  /** Returns what some work prints and displays. Only a progress bar gets through to the cell. */
  public List<Bundle> capture(Runnable work) {
    Object cell = get(io, "display", "env");
    List<Object> captured = new ArrayList<>();
    Object environment =
        interceptor.apply(
            content -> {
              if (isPrinted(content)
                  || !String.valueOf(call(content, "getDisplayId")).startsWith(PROGRESS)) {
                keep(content, captured);
              } else if (cell != null) {
                call(cell, "publish", content);
              }
            });
    PrintStream out = System.out;
    PrintStream err = System.err;
    call(io, "setEnv", environment);
    System.setOut((PrintStream) get(io, "out"));
    System.setErr((PrintStream) get(io, "err"));
    try {
      work.run();
    } finally {
      // Work that was given up on may end during a later cell, whose output it must leave alone.
      if (environment.equals(get(io, "display", "env"))) {
        System.setOut(out);
        System.setErr(err);
        call(io, "setEnv", cell);
      }
    }
    return captured.stream()
        .map(it -> it instanceof Bundle bundle ? bundle : Bundle.ofText(it.toString()))
        .toList();
  }

  /** Printing comes in pieces, which are joined. */
  @SuppressWarnings("UnnecessaryStringBuilder") // Later pieces are added to it.
  private static synchronized void keep(Object content, List<Object> captured) {
    if (!isPrinted(content)) {
      captured.add(Bundle.of(content));
    } else if (!captured.isEmpty()
        && captured.get(captured.size() - 1) instanceof StringBuilder text) {
      text.append(call(content, "getText"));
    } else {
      captured.add(new StringBuilder((String) call(content, "getText")));
    }
  }

  private static boolean isPrinted(Object content) {
    return content.getClass().getSimpleName().equals("PublishStream");
  }
}
