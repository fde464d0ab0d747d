package soomp.course.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import soomp.signal.SoompException;

/** A clone of the project. All that is made for it goes into its folder {@code .soomp}. */
public record Checkout(Path root) {

  /** The clone that this program was built in. */
  public static Checkout find() {
    require(
        Wheel.running().isEmpty(),
        "this command needs a clone of soomp, for its sources; there, run it by ./soomp");
    Path jar = program();
    for (Path folder = jar; folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve("course/pom.xml"))) {
        return new Checkout(folder);
      }
    }
    throw new SoompException("this command needs a clone of soomp, and " + jar + " is not in one");
  }

  /** The jar that is running. */
  public static Path program() {
    try {
      return Path.of(Checkout.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new SoompException("cannot tell where soomp is installed", e);
    }
  }

  public Path file(String relative) {
    return root.resolve(relative);
  }

  public Path own(String name) {
    return root.resolve(".soomp").resolve(name);
  }

  /** Maven, on the JDK that runs this program. */
  public Program maven(Object... arguments) {
    String mvn = Program.WINDOWS ? "mvn.cmd" : "mvn";
    require(
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, mvn).canExecute()),
        "needs Maven, but found no %s on the PATH",
        mvn);
    return new Program(root, mvn, "-B", "-ntp")
        .with(List.of(arguments))
        .env("JAVA_HOME", System.getProperty("java.home"));
  }

  /**
   * Does a job, unless it was done since the sources of the library and the kernel last changed.
   */
  public void whenChanged(String job, Runnable work) {
    if (!isDone(job)) {
      String before = sources();
      work.run();
      Disk.write(own(job + ".done"), before);
    }
  }

  public boolean isDone(String job) {
    return Disk.holds(own(job + ".done"), sources());
  }

  private String sources() {
    return Stream.of(
            "pom.xml",
            "releases.txt",
            "lib/pom.xml",
            "lib/src/main",
            "kernel/pom.xml",
            "kernel/src/main")
        .flatMap(source -> Disk.tree(file(source)).stream())
        .map(path -> root.relativize(path) + " " + path.toFile().lastModified() + "\n")
        .collect(joining());
  }

  /** Sets things up while no other soomp does so in this clone. */
  public <T> T alone(Supplier<T> work) {
    Path lock = Disk.folder(own("")).resolve("setup.lock");
    return Disk.attempt(
        "lock",
        lock,
        () -> {
          try (FileChannel channel = FileChannel.open(lock, CREATE, WRITE)) {
            channel.lock();
            return work.get();
          }
        });
  }

  /** Tells the user what takes the time. */
  public static void say(String message) {
    System.err.println("soomp: " + message);
  }
}
