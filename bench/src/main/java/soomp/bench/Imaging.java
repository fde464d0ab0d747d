package soomp.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid;

/** Inverse problems beside their peers. Each side takes the fewest steps that reach one goal. */
final class Imaging {
  /** After so many steps, ours has settled. */
  private static final int SETTLED = 300;

  /** SART's best PSNR on the CT problem, over its steps and settings, less a hundredth of a dB. */
  private static final double BEST_OF_SART = 32.45;

  private record Answer(String name, @Nullable String note, String version, List<Double> seconds) {}

  final Report report =
      Report.of(
          "Inverse problems, to one goal",
          "Job",
          "Peer",
          "Threads",
          "Ours (s)",
          "Peer's (s)",
          "Ratio",
          "Our first call (s)",
          "Our result",
          "Peer's result");

  private final Path python;
  private final Path script;
  private final List<Integer> threadCounts;
  private final Set<String> versions;

  Imaging(Path python, Path script, List<Integer> threadCounts, Set<String> versions) {
    this.python = python;
    this.script = script;
    this.threadCounts = threadCounts;
    this.versions = versions;
  }

  void run(String job) throws IOException {
    for (InverseProblem problem : InverseProblem.of(job)) {
      Path folder = Files.createTempDirectory("soomp-bench");
      try {
        race(problem, folder);
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          files.forEach(file -> file.toFile().delete());
        }
        Files.delete(folder);
      }
    }
  }

  /** The goal is 0.1% above the least objective, or 0.1 dB below the PSNR at the optimum. */
  private void race(InverseProblem problem, Path folder) throws IOException {
    problem.write(folder);
    Grid data = Grid.read(folder.resolve("data.npy"));
    Grid truth = Grid.read(folder.resolve("truth.npy"));
    double best = problem.score(problem.solve(data, SETTLED), data, truth);
    double goal =
        problem == InverseProblem.CT
            ? BEST_OF_SART
            : problem.hasObjective() ? 1.001 * best : best - 0.1;
    int steps =
        IntStream.range(1, SETTLED)
            .filter(count -> problem.score(problem.solve(data, count), data, truth) >= goal)
            .findFirst()
            .orElse(SETTLED);
    String ours = shown(problem, problem.score(problem.solve(data, steps), data, truth));
    double first = Double.parseDouble(Child.java(InverseProblem.class, problem, folder, steps));
    String name = problem.name().toLowerCase(Locale.ROOT);
    for (int threads : threadCounts) {
      // Parallel work stays in the pool that it was started in.
      ForkJoinPool pool = new ForkJoinPool(threads);
      Supplier<Grid> call =
          () -> CompletableFuture.supplyAsync(() -> problem.solve(data, steps), pool).join();
      Times before = Times.warm(call);
      List<?> command = List.of(python, script, name, folder, threads, problem.lambda, goal);
      Answer[] answers =
          new Gson().fromJson(Child.run(Race.environment(threads), command), Answer[].class);
      Times times = before.and(Times.of(call));
      pool.shutdown();
      for (int i = 0; i < answers.length; i++) {
        Answer peer = answers[i];
        String title = "`" + peer.name + "`";
        if (peer.note != null) {
          report.add(problem.title, title, threads, times, peer.note, "", first, ours, "");
          continue;
        }
        versions.add(peer.version);
        Times theirs = new Times(peer.seconds);
        Grid answer = Grid.read(folder.resolve("answer-" + i + ".npy"));
        String result = shown(problem, problem.score(answer, data, truth));
        double ratio = theirs.median() / times.median();
        report.add(problem.title, title, threads, times, theirs, ratio, first, ours, result);
      }
    }
  }

  private static String shown(InverseProblem problem, double score) {
    return problem.hasObjective()
        ? String.format(Locale.ROOT, "%.0f", -score)
        : Rivals.decibels(score);
  }
}
