package soomp.learning;

import static soomp.signal.SoompException.require;

import soomp.dictionary.Dictionary;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solver;
import soomp.signal.Parallel;

/** A solver that was trained for one dictionary, and would give nonsense over another. */
final class Trained {
  private Trained() {}

  static Pursuit pursuit(String name, Dictionary atoms, Solver solver) {
    Solver checked =
        problem -> {
          require(
              problem.dictionary().equals(atoms),
              "%s was made for %s, and cannot run over other atoms or with gaps",
              name,
              atoms);
          return solver.solve(problem);
        };
    return Pursuit.of(name, checked).over(atoms).threads(Parallel.defaultThreads());
  }
}
