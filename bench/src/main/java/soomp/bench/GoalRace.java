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
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;

/** Problems beside their peers. Each side takes the least effort that reaches one goal. */
final class GoalRace {
  /** After so many steps, ours has settled. */
  private static final int SETTLED = 300;

  private record Answer(String name, @Nullable String note, String version, List<Double> seconds) {}

  final Report report =
      Report.of(
          "To one goal",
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
  private final Path scripts;
  private final List<Integer> threadCounts;
  private final Set<String> versions;

  GoalRace(Path python, Path scripts, List<Integer> threadCounts, Set<String> versions) {
    this.python = python;
    this.scripts = scripts;
    this.threadCounts = threadCounts;
    this.versions = versions;
  }

  void run(List<? extends Contest> problems, String script) throws IOException {
    for (Contest problem : problems) {
      Path folder = Files.createTempDirectory("soomp-bench");
      try {
        race(problem, scripts.resolve(script), folder);
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          files.forEach(file -> file.toFile().delete());
        }
        Files.delete(folder);
      }
    }
  }

  private void race(Contest problem, Path script, Path folder) throws IOException {
    problem.write(folder);
    IntFunction<Gridded> solver = problem.solver(folder);
    IntToDoubleFunction score = effort -> problem.score(solver.apply(effort).grid(), folder);
    double goal = problem.goal(score.applyAsDouble(SETTLED));
    int steps = fewest(effort -> score.applyAsDouble(effort) >= goal);
    String ours = problem.shown(score.applyAsDouble(steps));
    double first = Double.parseDouble(Child.java(Contest.class, problem, folder, steps));
    String name = problem.name().toLowerCase(Locale.ROOT);
    for (int threads : threadCounts) {
      // Parallel work stays in the pool that it was started in.
      ForkJoinPool pool = new ForkJoinPool(threads);
      Supplier<Gridded> call =
          () -> CompletableFuture.supplyAsync(() -> solver.apply(steps), pool).join();
      Times before = Times.warm(call);
      List<?> command = List.of(python, script, name, folder, threads, problem.lambda(), goal);
      Answer[] answers =
          new Gson().fromJson(Child.run(Race.environment(threads), command), Answer[].class);
      Times times = before.and(Times.of(call));
      pool.shutdown();
      for (int i = 0; i < answers.length; i++) {
        Answer peer = answers[i];
        String title = "`" + peer.name + "`";
        if (peer.note != null) {
          report.add(problem.title(), title, threads, times, peer.note, "", first, ours, "");
          continue;
        }
        versions.add(peer.version);
        Times theirs = new Times(peer.seconds);
        Grid answer = Grid.read(folder.resolve("answer-" + i + ".npy"));
        String result = problem.shown(problem.score(answer, folder));
        double ratio = theirs.median() / times.median();
        report.add(problem.title(), title, threads, times, theirs, ratio, first, ours, result);
      }
    }
  }

  /** By doubling and then halving, as for the peers. */
  private static int fewest(IntPredicate reaches) {
    int low = 0;
    int high = 1;
    while (high < SETTLED && !reaches.test(high)) {
      low = high;
      high = Math.min(SETTLED, 2 * high);
    }
    while (high - low > Math.max(1, high / 10)) {
      int middle = (low + high) / 2;
      if (reaches.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
