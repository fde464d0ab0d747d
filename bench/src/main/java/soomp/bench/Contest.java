package soomp.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;

/** A problem that we and the peers of a script solve. It is named there in lower case. */
interface Contest {
  String name();

  String title();

  double lambda();

  /** Writes data.npy, truth.npy, and whatever else the peers need. */
  void write(Path folder);

  /**
   * The call that is timed, with all the work that a user's call has. It takes an effort: the
   * steps, or how fine a tolerance is.
   */
  IntFunction<Gridded> solver(Path folder);

  /** Higher is better. */
  double score(Grid answer, Path folder);

  /** The score that each side must reach, given that of the optimum. */
  double goal(double best);

  String shown(double score);

  /** Times the first call of a JVM, given the problem, its folder and the effort. */
  static void main(String[] args) {
    IntFunction<Gridded> solver =
        Stream.<Contest[]>of(InverseProblem.values(), ModelProblem.values())
            .flatMap(Arrays::stream)
            .filter(it -> it.name().equals(args[0]))
            .findFirst()
            .orElseThrow()
            .solver(Path.of(args[1]));
    System.out.println(Times.once(() -> solver.apply(Integer.parseInt(args[2]))));
  }
}
