package soomp.course;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import soomp.datasets.Datasets;
import soomp.signal.SoompException;

/** JupyterLab with our kernel and the course. */
public final class Lab {
  private final Checkout checkout = Checkout.find();
  private final Python python;

  private Lab(boolean activeEnvironment) {
    python = checkout.alone(() -> prepare(checkout, activeEnvironment));
  }

  /**
   * Does whatever is not done yet of the environment, the artifacts and the kernel.
   *
   * @param activeEnvironment whether to use the Python on the path in place of a private one
   */
  public static Lab setUp(boolean activeEnvironment) {
    return new Lab(activeEnvironment);
  }

  /** Puts the public recordings in the user's cache, and tells of any that cannot be had. */
  public static void download() {
    download(Datasets.musicNames(), Datasets::music);
    download(Datasets.mitBihNames(), Datasets::mitBih);
  }

  private static void download(List<String> names, Consumer<String> fetch) {
    for (String name : names) {
      try {
        fetch.accept(name);
      } catch (SoompException e) {
        Checkout.say("warning: " + e.getMessage());
        if (name.equals(names.get(0))) {
          return; // The host is out of reach, and each further try could take minutes.
        }
      }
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
      all.add(0, "--ServerApp.root_dir=" + checkout.file("notebooks"));
      all.add(0, "--LabApp.default_url=/lab/tree/01-tour.ipynb");
    }
    return all;
  }

  private static boolean isPlace(String argument) {
    return argument.matches("--(notebook-dir|\\w+\\.(root_dir|notebook_dir|default_url))(=.*)?")
        || new File(argument).isDirectory()
        || argument.endsWith(".ipynb");
  }

  private static Python prepare(Checkout checkout, boolean activeEnvironment) {
    Python python = activeEnvironment ? Python.active(checkout) : Python.own(checkout);
    Kernel.setUp(checkout, python, true);
    return python;
  }
}
