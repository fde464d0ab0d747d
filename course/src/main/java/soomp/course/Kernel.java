package soomp.course;

import static soomp.signal.SoompException.require;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Our kernel: IJava, started with the extension loaded and the Vector API on. */
final class Kernel {
  static final String EXTENSION = "soomp-kernel-0.1.0.jar";
  static final String LIBRARY = "soomp-lib-0.1.0.jar";
  private static final String IJAVA = "ijava-1.3.0.jar";
  private static final List<String> JARS = List.of(IJAVA, EXTENSION, LIBRARY);
  private static final String LOGGING = "logging.properties";
  private static final String COMPILER = "compiler.json";

  private Kernel() {}

  /**
   * Builds the kernel if its sources have changed, and registers it in an environment.
   *
   * @param install whether to put the artifacts in the local Maven repository too
   */
  static void setUp(Checkout checkout, Python python, boolean install) {
    require(
        ModuleLayer.boot().findModule("jdk.jshell").isPresent(),
        "needs a JDK, 17 or later, but the Java in %s has no jshell",
        System.getProperty("java.home"));
    if (!JARS.stream().allMatch(jar -> Files.exists(checkout.own(jar)))) {
      Disk.delete(checkout.own("built.done"));
    }
    if (install) {
      checkout.whenChanged("installed", () -> maven(checkout, "install"));
    }
    checkout.whenChanged("built", () -> build(checkout));
    // Without this, IJava fills the terminal with news of its threads.
    Disk.write(
        checkout.own(LOGGING), "handlers=java.util.logging.ConsoleHandler\n.level=WARNING\n");
    Disk.write(checkout.own(COMPILER), Site.resource(COMPILER));
    Disk.publish(python.prefix().resolve("share/jupyter/kernels/java/kernel.json"), spec(checkout));
  }

  /** Records that Maven has just installed the artifacts, so that it need not again. */
  static void installed(Checkout checkout) {
    checkout.whenChanged("installed", () -> {});
  }

  static String classPath(Checkout checkout) {
    return checkout.own(IJAVA) + File.pathSeparator + checkout.own(EXTENSION);
  }

  private static void build(Checkout checkout) {
    boolean packaged = JARS.stream().allMatch(jar -> Files.exists(built(checkout, jar)));
    if (!packaged || !checkout.isDone("installed")) {
      maven(checkout, "package");
    }
    // Copies, so that a kernel which is running is not hurt by the next build.
    JARS.forEach(jar -> Disk.copy(built(checkout, jar), checkout.own(jar)));
  }

  private static Path built(Checkout checkout, String jar) {
    return checkout.file((jar.equals(LIBRARY) ? "lib" : "kernel") + "/target/" + jar);
  }

  private static void maven(Checkout checkout, String goal) {
    Checkout.say("building the kernel extension");
    checkout
        .maven("-q", "-Dmaven.test.skip", "-pl", "kernel", "-am", goal)
        .quietly("the build failed");
  }

  private static String spec(Checkout checkout) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--add-modules=jdk.incubator.vector");
    command.add("--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED");
    command.addAll(List.of("-XX:MaxRAMPercentage=50", "-Dfile.encoding=UTF-8"));
    command.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-DisplayVMOutput"));
    command.add("-XX:CompilerDirectivesFile=" + checkout.own(COMPILER));
    command.add("-Djava.util.logging.config.file=" + checkout.own(LOGGING));
    command.addAll(List.of(System.getenv().getOrDefault("SOOMP_JAVA_OPTS", "").split("\\s+")));
    command.removeIf(String::isEmpty);
    command.addAll(List.of("-cp", classPath(checkout)));
    command.addAll(List.of("soomp.kernel.Launcher", "{connection_file}"));
    Map<String, String> env = new TreeMap<>();
    // So that an error can name a local variable that is null.
    env.put("IJAVA_COMPILER_OPTS", "-g");
    // With a pool for each thread, glibc cannot give back what the JIT compiler has freed.
    env.put("MALLOC_ARENA_MAX", "1");
    Map<String, Object> spec = new TreeMap<>();
    spec.put("argv", command);
    spec.put("display_name", "Java");
    spec.put("env", env);
    spec.put("interrupt_mode", "message");
    spec.put("language", "java");
    return NotebookFile.JSON.toJson(spec) + "\n";
  }
}
