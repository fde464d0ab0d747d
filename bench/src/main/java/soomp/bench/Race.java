package soomp.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Us against a peer: on the same input and threads, one after the other, answers compared. */
final class Race {
  /** Two atoms can tie within rounding error, so a rare group may differ. */
  private static final double LEAST_AGREEMENT = 0.99;

  /** Or else the C library hands SPAMS's large arrays back to the system for every group. */
  private static final String PLENTY = "2000000000";

  record Answer(String name, String version, List<Double> seconds, List<List<Integer>> supports) {}

  final Report report =
      Report.of(
          "Against the peers",
          "Job",
          "Peer",
          "Threads",
          "Ours (s)",
          "Peer's (s)",
          "Ratio",
          "Our first call (s)",
          "Same atoms");
  final Set<String> versions = new TreeSet<>();
  final Set<String> disagreements = new TreeSet<>();

  private final List<String> peers;
  private final List<Integer> threadCounts;
  private final Path folder;

  /** {@code peers} is the command that runs peers.py. */
  Race(List<String> peers, List<Integer> threadCounts, Path folder) {
    this.peers = peers;
    this.threadCounts = threadCounts;
    this.folder = folder;
  }

  void run(Workload problem, double[][] signals) throws IOException {
    problem.write(folder, signals);
    List<int[]> ours = problem.solver(signals, threadCounts.get(threadCounts.size() - 1)).get();
    // The peer is told how many atoms will do, which saves it work.
    int most =
        ours.stream().mapToInt(atoms -> atoms.length).max().orElse(0) + (problem.snr() > 0 ? 2 : 0);
    for (int threads : threadCounts) {
      Supplier<List<int[]>> solver = problem.solver(signals, threads);
      double first = Double.parseDouble(Child.java(FirstCall.class, folder, threads));
      Times before =
          report.rows().isEmpty() || problem.snr() == 0 ? Times.warm(solver) : Times.of(solver);
      Answer answer = ask(threads, most);
      Times times = before.and(Times.of(solver));
      Times theirs = new Times(answer.seconds());
      long same = agreeing(ours, answer.supports());
      if (same < LEAST_AGREEMENT * ours.size()) {
        disagreements.add(problem.name());
      }
      versions.add(answer.version());
      report.add(
          problem.name(),
          "`" + answer.name() + "`",
          threads,
          times,
          theirs,
          theirs.median() / times.median(),
          first,
          same + " of " + ours.size());
    }
  }

  private Answer ask(int threads, int most) throws IOException {
    String json =
        Child.run(environment(threads), List.of(peers.get(0), peers.get(1), folder, threads, most));
    return new Gson().fromJson(json, Answer.class);
  }

  static Map<String, String> environment(int threads) {
    return Map.of(
        "OMP_NUM_THREADS",
        "" + threads,
        "OPENBLAS_NUM_THREADS",
        "" + threads,
        "MALLOC_MMAP_THRESHOLD_",
        PLENTY,
        "MALLOC_TRIM_THRESHOLD_",
        PLENTY,
        "MALLOC_TOP_PAD_",
        "268435456");
  }

  static long agreeing(List<int[]> ours, List<List<Integer>> theirs) {
    return IntStream.range(0, Math.min(ours.size(), theirs.size()))
        .filter(i -> Arrays.stream(ours.get(i)).sorted().boxed().toList().equals(theirs.get(i)))
        .count();
  }
}
