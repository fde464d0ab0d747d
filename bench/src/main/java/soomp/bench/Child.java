package soomp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import soomp.signal.SoompException;

/** Runs another process to its end, and returns what it printed. */
final class Child {
  private Child() {}

  /** A main class of ours in a fresh JVM with the Vector API and a heap of 1 GB. */
  static String java(Class<?> main, Object... arguments) throws IOException {
    Stream<Object> start =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx1g",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return run(Map.of(), Stream.concat(start, Arrays.stream(arguments)).toList());
  }

  static String run(Map<String, String> environment, List<?> command) throws IOException {
    Path errors = Files.createTempFile("soomp-bench", ".log");
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
    builder.environment().putAll(environment);
    Process process = builder.redirectError(Redirect.to(errors.toFile())).start();
    try {
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      int status = process.waitFor();
      require(
          status == 0, "%s failed:%n%s", command, new String(Files.readAllBytes(errors), UTF_8));
      return printed.strip();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    } finally {
      process.destroy();
      Files.delete(errors);
    }
  }
}
