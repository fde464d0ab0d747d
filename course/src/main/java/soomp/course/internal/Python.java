package soomp.course.internal;

import static soomp.signal.SoompException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import soomp.signal.SoompException;

/** A Python environment: its interpreter, and the folder that it is installed in. */
public record Python(Path executable, Path prefix) {
  private static final List<String> NAMES = List.of("python3", "python", "py");
  private static final int OLDEST = 310;

  /**
   * As {@code -m}, but a user's signal.py in the working folder does not hide Python's own. And
   * jsonschema does without its optional parser of IRIs, which delays Jupyter by two seconds.
   */
  private static final String RUN =
      "import sys; sys.path = [it for it in sys.path if it]; sys.modules['rfc3987_syntax'] = None;"
          + " import runpy; runpy.run_module(sys.argv.pop(1), run_name='__main__', alter_sys=True)";

  /** One in a folder bin or Scripts of its environment. */
  public Python(Path executable) {
    this(executable, executable.resolve("../..").normalize());
  }

  /** The clone's own virtual environment with JupyterLab, made if it is missing or broken. */
  public static Python own(Checkout checkout) {
    Path prefix = checkout.own("venv");
    Path executable = prefix.resolve(Program.WINDOWS ? "Scripts/python.exe" : "bin/python");
    // The scripts of a virtual environment name their folder, so a clone that moved needs another.
    Path stamp = prefix.resolve("made-in");
    if (!Files.isExecutable(executable) || !Disk.holds(stamp, prefix.toString())) {
      String base = find(checkout);
      Checkout.say("making a private Python environment in " + prefix);
      new Program(checkout.root(), base, "-m", "venv", "--clear", prefix)
          .quietly("needs Python's venv module; on Debian or Ubuntu: apt install python3-venv");
      Disk.write(stamp, prefix.toString());
    }
    Python python = new Python(executable, prefix);
    python.install(checkout, "course/requirements.txt", "JupyterLab");
    return python;
  }

  /** The environment that is active, such as conda's. It must have JupyterLab. */
  public static Python active(Checkout checkout) {
    String name = find(checkout);
    String ask = "import jupyterlab, sys; print(sys.executable); print(sys.prefix)";
    List<String> lines =
        new Program(checkout.root(), name, "-X", "utf8", "-c", ask)
            .answer()
            .orElse("")
            .lines()
            .toList();
    require(lines.size() >= 2, "needs JupyterLab, but the %s on the PATH cannot import it", name);
    return new Python(Path.of(lines.get(lines.size() - 2)), Path.of(lines.get(lines.size() - 1)));
  }

  /** Installs what a requirements file lists, unless that was done. */
  public void install(Checkout checkout, String requirements, String what, Object... options) {
    String wanted = Disk.read(checkout.file(requirements));
    Path stamp = prefix.resolve(requirements.replace('/', '-'));
    if (!Disk.holds(stamp, wanted)) {
      Checkout.say("installing " + what);
      // Python compiles what it imports, which is a small part of all that is installed.
      module(checkout.root(), "pip", "install", "--no-compile", "-r", requirements)
          .with(List.of(options))
          .quietly("pip could not install " + what + "; the first start needs the network");
      Disk.write(stamp, wanted);
    }
  }

  /** Runs a module. Jupyter then takes this environment's kernels before the user's own. */
  public Program module(Path folder, Object... nameAndArguments) {
    Program program = new Program(folder, executable, "-c", RUN).with(List.of(nameAndArguments));
    // A kernel runs in its notebook's folder, but a relative path is the caller's.
    for (String name : List.of("SOOMP_DATA", "SOOMP_CACHE")) {
      String path = System.getenv().getOrDefault(name, "");
      program.env(name, path.isBlank() ? "" : Path.of(path).toAbsolutePath());
    }
    if (Wheel.running().isEmpty() && nameAndArguments[0].toString().startsWith("soomp.")) {
      program.env("PYTHONPATH", Checkout.find().file("python"));
    }
    return program.env("JUPYTER_PREFER_ENV_PATH", "1");
  }

  private static String find(Checkout checkout) {
    String ask = "import sys; print(100 * sys.version_info[0] + sys.version_info[1])";
    List<String> old = new ArrayList<>();
    for (String name : NAMES) {
      Optional<Integer> version =
          new Program(checkout.root(), name, "-c", ask)
              .answer()
              .filter(text -> text.matches("\\d{3}"))
              .map(Integer::valueOf);
      if (version.orElse(0) >= OLDEST) {
        return name;
      }
      version.ifPresent(number -> old.add(number / 100 + "." + number % 100));
    }
    throw new SoompException(
        "needs Python, 3.10 or later, but found "
            + (old.isEmpty() ? "no python3 on the PATH" : old.get(0)));
  }
}
