package soomp.cli;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Algorithm;
import soomp.pursuit.Approximation;
import soomp.pursuit.BasisPursuit;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SparseCode;
import soomp.solvers.Lasso;

/** Solves the problems in a JSON file with the library, for test_pursuit.py. */
@SuppressWarnings("ArrayRecordComponent") // The records are only read and written as JSON.
final class Solve {
  record Problem(
      String method,
      String dictionary,
      int[] shape,
      double[][] matrix,
      double[][] signals,
      double value) {}

  record Answer(int[] indices, double[] dense) {}

  record Solution(double[][] matrix, List<Answer> answers) {}

  private Solve() {}

  public static void main(String[] args) throws IOException {
    Gson gson = new Gson();
    Problem[] problems = gson.fromJson(Files.readString(Path.of(args[0])), Problem[].class);
    System.out.println(gson.toJson(Arrays.stream(problems).map(Solve::solve).toList()));
  }

  private static Solution solve(Problem problem) {
    Dictionary dictionary =
        switch (problem.dictionary()) {
          case "cdf97" -> Dictionary.cdf97(problem.shape()[0], problem.shape()[1]);
          case "cosineSine" -> Dictionary.cosineSine(problem.shape()[0]);
          default -> Dictionary.of(problem.matrix());
        };
    return new Solution(
        dictionary.matrix().toArray2(),
        codes(problem, dictionary).stream().map(c -> new Answer(c.indices(), c.dense())).toList());
  }

  private static List<SparseCode> codes(Problem problem, Dictionary dictionary) {
    BasisPursuit convex = BasisPursuit.over(dictionary);
    return switch (problem.method()) {
      case "BP" -> Arrays.stream(problem.signals()).map(convex::run).toList();
      case "GAPS" ->
          Pursuit.oomp()
              .withGaps()
              .over(dictionary)
              .untilAtoms((int) problem.value())
              .runEach(problem.signals());
      case "LASSO" ->
          Arrays.stream(problem.signals()).map(convex.penalty(problem.value())::run).toList();
      case "ISTA", "FISTA", "CD", "POSITIVE", "JOINT" -> descend(problem, dictionary);
      default -> greedy(problem, dictionary);
    };
  }

  /** ISTA and FISTA stop early, so that their steps can be compared. */
  private static List<SparseCode> descend(Problem problem, Dictionary dictionary) {
    Lasso lasso = Lasso.penalty(problem.value()).precision(1e-11);
    Pursuit pursuit =
        switch (problem.method()) {
          case "ISTA" -> lasso.steps(25).ista();
          case "FISTA" -> lasso.steps(25).fista();
          case "POSITIVE" -> lasso.nonNegative().coordinateDescent();
          case "JOINT" -> lasso.joint().coordinateDescent();
          default -> lasso.coordinateDescent();
        };
    return run(pursuit.over(dictionary), problem);
  }

  private static List<SparseCode> greedy(Problem problem, Dictionary dictionary) {
    Algorithm algorithm = Algorithm.valueOf(problem.method());
    return run(Pursuit.of(algorithm).over(dictionary).untilAtoms((int) problem.value()), problem);
  }

  private static List<SparseCode> run(Pursuit pursuit, Problem problem) {
    if (!pursuit.isSimultaneous()) {
      return pursuit.runEach(problem.signals());
    }
    Approximation shared = pursuit.run(problem.signals());
    return IntStream.range(0, shared.signalCount()).mapToObj(shared::code).toList();
  }
}
