package soomp.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import soomp.course.internal.Rehearsed;
import soomp.internal.files.Text;
import soomp.signal.Origin;
import soomp.signal.Progress;

/** The {@code --json} option, and the printing that all commands share. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Output {
  // JSON has no infinity or NaN.
  private static final JsonSerializer<Double> FINITE =
      (x, type, context) -> Double.isFinite(x) ? new JsonPrimitive(x) : JsonNull.INSTANCE;
  private static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .disableHtmlEscaping()
          .registerTypeAdapter(Double.class, FINITE)
          .registerTypeAdapter(double.class, FINITE)
          .create();

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  /** Prints a result: the value (a record, map or list) as JSON if asked, else the text. */
  void result(Object value, String text) {
    PrintWriter out = spec.commandLine().getOut();
    if (json || !text.isEmpty()) {
      out.println(json ? GSON.toJson(value) : text);
    }
    out.flush();
  }

  /** Prints a line for each lesson, and then their problems. Returns the exit status. */
  <R extends Rehearsed> int rehearsals(List<R> reports, Function<R, String> line) {
    result(reports, String.join("\n", reports.stream().map(line).toList()));
    for (R report : reports) {
      report.problems().forEach(problem -> warn(report.lesson() + ": " + problem));
    }
    return reports.stream().allMatch(report -> report.problems().isEmpty()) ? 0 : 1;
  }

  /** Draws a bar for long work, if a person is watching. */
  void showProgress() {
    if (ConsoleBar.onTerminal()) {
      alwaysShowProgress();
    }
  }

  /** The same for work that takes minutes: without a terminal, each step gets a line. */
  void alwaysShowProgress() {
    Progress.reportTo(new ConsoleBar(spec.commandLine().getErr()));
  }

  /** These parts with a blank line between them. */
  static String paragraphs(List<?> parts) {
    return String.join(
        System.lineSeparator().repeat(2), parts.stream().map(Object::toString).toList());
  }

  /** Prints a remark that is no result. */
  void warn(String message) {
    Main.printError(spec.commandLine().getErr(), message);
  }

  /** Prints what was odd about an input. */
  void warnings(Origin origin) {
    warnings(origin.warnings());
  }

  /** Prints warnings. */
  void warnings(List<String> warnings) {
    warnings.forEach(warning -> warning(spec.commandLine().getErr(), warning));
  }

  /** Prints a warning once, though the library may both give it and return it. */
  static void warning(PrintWriter err, String warning) {
    if (WARNED.add(warning)) {
      Main.printError(err, "warning: " + warning);
    }
  }

  /** Text from a file, made safe for one line of a terminal. */
  static String oneLine(String text) {
    return Text.oneLine(text);
  }
}
