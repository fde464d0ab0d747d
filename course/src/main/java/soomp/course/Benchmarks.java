package soomp.course;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import soomp.course.internal.Checkout;
import soomp.course.internal.Program;
import soomp.course.internal.Python;

/** Builds the benchmarks, installs their peers, and runs them in a JVM of their own. */
public final class Benchmarks {
  private Benchmarks() {}

  /** Runs these jobs with each number of threads, and returns the exit status. */
  public static int run(List<String> jobs, List<Integer> threads, boolean json) {
    Checkout checkout = Checkout.find();
    Python python = checkout.alone(() -> prepare(checkout, jobs));
    if (jobs.contains("slider") || jobs.contains("memory")) {
      Lab.setUp(false);
    }
    return new Program(
            Path.of("").toAbsolutePath(),
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xms2g",
            "-Xmx2g",
            "-XX:+AlwaysPreTouch",
            "--add-modules=jdk.incubator.vector",
            "-Dslf4j.internal.verbosity=ERROR",
            "-cp",
            checkout.file("bench/target/bench.jar"),
            "soomp.bench.Bench",
            python.executable(),
            checkout.file("bench/peers.py"),
            json,
            String.join(",", threads.stream().map(String::valueOf).toList()),
            String.join(",", jobs))
        .show();
  }

  private static Python prepare(Checkout checkout, List<String> jobs) {
    Python python = Python.own(checkout);
    python.install(checkout, "bench/requirements.txt", "SPAMS and scikit-learn");
    if (!Collections.disjoint(jobs, List.of("lasso", "denoise", "restore"))) {
      python.install(checkout, "bench/rivals.txt", "celer, BM3D and scikit-image");
    }
    if (!Collections.disjoint(jobs, List.of("tv", "deblur", "mri", "ct"))) {
      python.install(checkout, "bench/imaging.txt", "scikit-image, SPORCO, PyProximal and SigPy");
    }
    if (!Collections.disjoint(jobs, List.of("convolutional", "rpca", "path"))) {
      python.install(checkout, "bench/models.txt", "SPORCO, pyrpca and celer");
    }
    if (jobs.contains("path")) {
      python.install(checkout, "bench/adelie.txt", "adelie", "--no-deps");
    }
    Checkout.say("building the benchmarks");
    checkout
        .maven("-q", "-Dmaven.test.skip", "-pl", "bench", "-am", "package")
        .quietly("the benchmarks could not be built");
    return python;
  }
}
