package soomp.course;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import soomp.course.internal.Checkout;
import soomp.course.internal.Kernel;
import soomp.course.internal.Python;
import soomp.course.internal.Wheel;
import soomp.datasets.Datasets;
import soomp.signal.Parallel;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** JupyterLab with our kernel and the course. */
public final class Lab {
  private static final int DOWNLOADS_AT_ONCE = 4;
  private static final int CAUSES_SHOWN = 6;

  private final Python python;
  private final Path notebooks;

  private Lab(Python python, Path notebooks) {
    this.python = python;
    this.notebooks = notebooks;
  }

  /**
   * Does whatever is not done yet. In a clone, that is the environment, the artifacts and the
   * kernel. After {@code pip install}, it is a copy of the course in the working folder.
   *
   * @param activeEnvironment whether a clone uses the Python on the path in place of a private one
   */
  public static Lab setUp(boolean activeEnvironment) {
    return Wheel.running().map(Lab::ofWheel).orElseGet(() -> ofClone(activeEnvironment));
  }

  /** Puts the music and MIT-BIH in the user's cache, and ends with those that cannot be had. */
  public static void download() {
    List<String> clips = Datasets.musicNames();
    List<String> names = Stream.concat(clips.stream(), Datasets.mitBihNames().stream()).toList();
    List<Optional<String>> failures =
        Parallel.map(
            "Downloading",
            names.size(),
            DOWNLOADS_AT_ONCE,
            i -> failure(names.get(i), i < clips.size() ? Datasets::music : Datasets::mitBih));
    List<String> missing =
        IntStream.range(0, names.size())
            .filter(i -> failures.get(i).isPresent())
            .mapToObj(names::get)
            .toList();
    failures.stream()
        .flatMap(Optional::stream)
        .limit(CAUSES_SHOWN)
        .forEach(cause -> Checkout.say("warning: " + cause));
    Checkout.say(
        missing.isEmpty()
            ? "all " + names.size() + " recordings are here"
            : "warning: %s of %s recordings are missing, and get synthetic stand-ins until a download succeeds: %s"
                .formatted(missing.size(), names.size(), String.join(" ", missing)));
  }

  private static Optional<String> failure(String name, Consumer<String> fetch) {
    try {
      fetch.accept(name);
      return Optional.empty();
    } catch (SoompException e) {
      Progress.checkInterrupt();
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Runs JupyterLab until it is stopped, and returns its exit status. */
  public int open(List<String> arguments) {
    Path here = Path.of("").toAbsolutePath();
    return python.module(here, "jupyterlab").with(withCourse(arguments)).show();
  }

  /** The arguments, and those that open the course unless they name something else to open. */
  private List<String> withCourse(List<String> arguments) {
    List<String> all = new ArrayList<>(arguments);
    if (arguments.stream().noneMatch(Lab::isPlace)) {
      all.add(0, "--ServerApp.root_dir=" + notebooks);
      all.add(0, "--LabApp.default_url=/lab/tree/01-tour.ipynb");
    }
    return all;
  }

  private static boolean isPlace(String argument) {
    return argument.matches("--(notebook-dir|\\w+\\.(root_dir|notebook_dir|default_url))(=.*)?")
        || new File(argument).isDirectory()
        || argument.endsWith(".ipynb");
  }

  private static Lab ofWheel(Wheel wheel) {
    Path here = Path.of("").toAbsolutePath();
    wheel.copyCourse(here);
    return new Lab(Kernel.ready(), here);
  }

  private static Lab ofClone(boolean activeEnvironment) {
    Checkout checkout = Checkout.find();
    return checkout.alone(
        () -> {
          Python python = activeEnvironment ? Python.active(checkout) : Python.own(checkout);
          Kernel.setUp(checkout, python, true);
          return new Lab(python, checkout.file("notebooks"));
        });
  }
}
