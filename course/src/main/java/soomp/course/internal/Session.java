package soomp.course.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import soomp.signal.SoompException;

/** Our kernel, in a process and a folder of its own. Both go away when it is closed. */
public final class Session implements AutoCloseable {
  private static final Gson JSON = new Gson();

  private final Path folder = Disk.temporaryFolder();
  private final Process process;
  private final Writer requests;
  private final BufferedReader answers;

  /** How a cell has ended. After any end but the first, the session can only be closed. */
  public enum End {
    DONE,
    TIME,
    EXIT
  }

  /** What one cell may take. What it prints or displays beyond so many characters is dropped. */
  public record Limits(double seconds, long characters) {
    /** For the code of a lesson. */
    public static final Limits WIDE = new Limits(600, 100_000_000);

    /** What a cell did, if it has ended in this way. */
    public String breach(End end) {
      return switch (end) {
        case TIME -> "took more than " + Math.round(seconds) + " s";
        case EXIT -> "ended the kernel, as System.exit does";
        case DONE -> "ran to its end";
      };
    }
  }

  /** What came of a cell. */
  public record Result(End end, List<Output> outputs) {
    /** The text of the cell's value, which no printing can imitate; empty if it has none. */
    public String value() {
      return outputs.stream().filter(Output::isValue).map(Output::text).findFirst().orElse("");
    }

    /** The text of the error that has ended the cell; empty if none has. */
    public String error() {
      return outputs.stream().filter(Output::isError).map(Output::text).findFirst().orElse("");
    }
  }

  private record Answer(End end, List<JsonObject> outputs) {}

  /** Starts a kernel with these options for its JVM. Its controls are not live. */
  public Session(Python python, List<String> options) {
    Path work = Disk.folder(folder.resolve("work"));
    // Temporary files go away with the folder. Its whole name could have a space, and an option
    // cannot.
    process =
        python
            .module(folder, "soomp._session", work, "-Djava.io.tmpdir=..")
            .with(options)
            .env("SOOMP_PRECOMPUTE", "1")
            .open(folder.resolve("log"));
    requests = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  /** Runs a cell. Throws only if Jupyter has failed, and not for anything that the cell does. */
  public Result run(String code, Limits limits) {
    var request =
        Map.of("code", code, "seconds", limits.seconds(), "characters", limits.characters());
    try {
      requests.write(JSON.toJson(request) + "\n");
      requests.flush();
      Answer answer = JSON.fromJson(answers.readLine(), Answer.class);
      if (answer == null) {
        throw new IOException("no answer");
      }
      return new Result(answer.end(), answer.outputs().stream().map(Output::new).toList());
    } catch (IOException e) {
      List<String> log = new String(Disk.bytes(folder.resolve("log")), UTF_8).lines().toList();
      List<String> last = log.subList(Math.max(0, log.size() - 3), log.size());
      throw new SoompException("Jupyter could not run the kernel: " + String.join(" ", last), e);
    }
  }

  @Override
  public void close() {
    Program.finish(process);
    Disk.delete(folder);
  }
}
