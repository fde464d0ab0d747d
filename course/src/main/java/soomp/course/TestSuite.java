package soomp.course;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import soomp.course.internal.Checkout;
import soomp.course.internal.Kernel;
import soomp.course.internal.Program;
import soomp.course.internal.Python;
import soomp.signal.SoompException;

/** All the tests of the project: Maven's, then those that need Python. */
public final class TestSuite {
  private static final String BUILD_RELEASE = "tests/build-release";
  private static final List<String> FEWER_CASES =
      List.of("-DexcludedGroups=release", "-Dsoomp.mutations=300", "-Dsoomp.signals=45");

  private final Checkout checkout = Checkout.find();

  private TestSuite() {}

  /**
   * Runs the tests, and throws at the first step that fails.
   *
   * @param lint whether to run the formatters, the linters and the type checkers too
   * @param release whether to run the long tests too, and all random cases
   * @param pytest arguments for pytest; with any, Maven's tests are left out
   */
  public static void run(boolean lint, boolean release, List<String> pytest) {
    new TestSuite().runAll(lint, release, pytest);
  }

  /** Runs what is worth running before each commit. It needs no Python, and installs nothing. */
  public static void quick() {
    step(
        "Maven",
        Checkout.find()
            .maven(
                "-T2",
                "-DexcludedGroups=slow,release",
                "-Dsoomp.quick",
                "-Dsoomp.mutations=100",
                "-Dsoomp.signals=25",
                "test"));
  }

  private void runAll(boolean lint, boolean release, List<String> pytest) {
    // Side by side, as Maven leaves a processor free while it compiles.
    var preparing =
        CompletableFuture.supplyAsync(
            () -> {
              Python python = checkout.alone(() -> tools(release));
              if (lint) {
                lintScripts(python);
              }
              return python;
            });
    if (lint || pytest.isEmpty()) {
      // Classes that are up to date would not be compiled again, and so not be checked.
      step(
          "Maven",
          checkout
              .maven("-T2")
              .with(release ? List.of() : FEWER_CASES)
              .with(lint ? List.of("-Plint", "clean", "spotless:check") : List.of())
              .with(List.of("install")));
      Kernel.installed(checkout);
    }
    Python python = await(preparing);
    Lab.setUp(false);

    // In the order that conftest.py gives them.
    Program tests =
        python.module(
            checkout.root(), "pytest", "-n3", "--dist=loadfile", "--no-loadscope-reorder");
    // Many containers set this, and each of the many starts of Jupyter would then compile it again.
    tests.env("PYTHONDONTWRITEBYTECODE", "");
    step("pytest", tests.with(release ? List.of("--release") : List.of()).with(pytest));
  }

  private void lintScripts(Python python) {
    Path root = checkout.root();
    check("ruff format", python.module(root, "ruff", "format", "--check"));
    check("ruff", python.module(root, "ruff", "check"));
    check("mypy", python.module(root, "mypy"));
    check(
        "shellcheck",
        new Program(root, "shellcheck", "soomp", "postBuild", ".ci/run", BUILD_RELEASE));
    if (new Program(root, "actionlint", "-version").answer().isPresent()) {
      check("actionlint", new Program(root, "actionlint"));
    } else {
      Checkout.say("warning: there is no actionlint on the PATH, so the workflow is not checked");
    }
  }

  private static void check(String name, Program linter) {
    Checkout.say("running " + name);
    linter.quietly(name + " failed; its complaints are above");
  }

  private static Python await(CompletableFuture<Python> preparing) {
    try {
      return preparing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof SoompException cause ? cause : e;
    }
  }

  private Python tools(boolean release) {
    Python python = Python.own(checkout);
    python.install(checkout, "tests/requirements.txt", "the test tools");
    // Apart: JJava's kernel has the same name as ours, and nbgrader would add itself to JupyterLab.
    for (String tool : List.of("jjava", "nbgrader")) {
      python.install(
          checkout,
          "tests/" + tool + ".txt",
          tool,
          "--upgrade",
          "--no-deps",
          "--target",
          checkout.own(tool));
    }
    Checkout.say(release ? "building the earlier releases" : "building the latest release");
    new Program(checkout.root(), checkout.file(BUILD_RELEASE))
        .with(release ? List.of("--all") : List.of())
        .quietly("that build failed");
    return python;
  }

  private static void step(String name, Program program) {
    Checkout.say("running " + name);
    require(program.show() == 0, "%s failed", name);
  }
}
