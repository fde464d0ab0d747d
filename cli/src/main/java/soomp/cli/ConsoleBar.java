package soomp.cli;

import java.io.Console;
import java.io.PrintWriter;
import soomp.signal.Progress;

/** A progress bar that redraws one line of a terminal, and wipes it at the end. */
final class ConsoleBar implements Progress.Listener {
  private static final int WIDTH = 30;

  private final PrintWriter terminal;
  private final boolean redraws = onTerminal();
  private String shown = "";

  ConsoleBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @SuppressWarnings("SystemConsoleNull") // Both ways of telling are covered.
  static boolean onTerminal() {
    Console console = System.console();
    try {
      // From Java 22 on, there may be a console without a terminal.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  @Override
  public synchronized void changed(Progress progress) {
    String line = progress.finished() ? "" : line(progress);
    if (redraws && !line.equals(shown)) {
      // The cursor goes back to the start, so that a warning overwrites the bar.
      terminal.print(line + " ".repeat(Math.max(0, shown.length() - line.length())) + "\r");
    } else if (!redraws && !line.isEmpty()) {
      terminal.println(line);
    }
    terminal.flush();
    shown = line;
  }

  private static String line(Progress progress) {
    int full = (int) Math.min(WIDTH, WIDTH * progress.done() / Math.max(1, progress.total()));
    String bar = "#".repeat(full) + "-".repeat(WIDTH - full);
    return progress.label() + " [" + bar + "] " + progress.done() + "/" + progress.total();
  }
}
