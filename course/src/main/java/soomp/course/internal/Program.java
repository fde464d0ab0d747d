package soomp.course.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** Another program to run. It does not outlive this one. */
public final class Program {
  public static final boolean WINDOWS = System.getProperty("os.name").startsWith("Windows");
  private static final int LOG_LINES = 40;

  private final ProcessBuilder builder;

  public Program(Path folder, Object... command) {
    builder = new ProcessBuilder(new ArrayList<>()).directory(folder.toFile());
    with(List.of(command));
  }

  public Program with(List<?> arguments) {
    arguments.forEach(argument -> builder.command().add(argument.toString()));
    return this;
  }

  public Program env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  /** Runs it in this terminal, and returns its exit status. */
  public int show() {
    builder.inheritIO();
    return run();
  }

  /** Runs it unseen. If it fails, prints the end of what it said and throws this message. */
  public void quietly(String failure) {
    Result result = capture();
    if (result.status() != 0) {
      List<String> lines = result.said().lines().toList();
      lines.stream().skip(Math.max(0, lines.size() - LOG_LINES)).forEach(System.err::println);
    }
    require(result.status() == 0, "%s", failure);
  }

  /** What it prints; nothing if it is not installed, or fails. */
  public Optional<String> answer() {
    try {
      Result result = capture();
      return result.status() == 0 ? Optional.of(result.said().strip()) : Optional.empty();
    } catch (SoompException notInstalled) {
      return Optional.empty();
    }
  }

  private record Result(int status, String said) {}

  // A file and not a pipe, which a grandchild could hold open.
  private Result capture() {
    Path log =
        Disk.attempt("write in", Disk.TEMPORARY, () -> Files.createTempFile("soomp", ".log"));
    try {
      builder.redirectErrorStream(true).redirectOutput(Redirect.to(log.toFile()));
      int status = run();
      return new Result(status, new String(Disk.bytes(log), UTF_8));
    } finally {
      Disk.delete(log);
    }
  }

  /** Starts it, to talk with through its standard input and output. */
  public Process open(Path log) {
    builder.redirectError(log.toFile());
    return start();
  }

  /** Tells a program that its input has ended, and waits a while before it is stopped. */
  public static void finish(Process process) {
    endInput(process);
    process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
    stop(process);
  }

  /** Throws once this program has been told to end. Its helpers then fail for that reason alone. */
  public static void checkInterrupt() {
    Progress.checkInterrupt();
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
    } catch (IllegalStateException ending) {
      throw new SoompException("interrupted", ending);
    }
  }

  private static void endInput(Process process) {
    try {
      process.getOutputStream().close();
    } catch (IOException ended) {
      // It takes no input any more, which is the aim.
    }
  }

  private Process start() {
    try {
      Process process = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(process)));
      return process;
    } catch (IOException e) {
      throw new SoompException("cannot run " + builder.command().get(0) + ": " + e.getMessage(), e);
    }
  }

  private int run() {
    Process process = start();
    endInput(process);
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      stop(process);
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    }
  }

  /** Asks first, so that Jupyter can shut its kernels down. */
  private static void stop(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> offspring = process.descendants().toList();
      process.destroy();
      process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
      process.destroyForcibly();
      // Of Jupyter's offspring, the browser that it opened must stay.
      offspring.stream()
          .filter(child -> child.info().command().orElse("").matches(".*java(\\.exe)?"))
          .forEach(ProcessHandle::destroy);
    }
  }
}
