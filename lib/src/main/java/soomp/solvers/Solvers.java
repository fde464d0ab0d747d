package soomp.solvers;

import soomp.pursuit.BasisPursuit;
import soomp.pursuit.Pursuit;
import soomp.pursuit.Solution;
import soomp.pursuit.Solver;
import soomp.pursuit.SparseCode;
import soomp.pursuit.internal.Signals;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * The standard rivals of OMP, each as a {@link Pursuit} for one signal. {@link Lasso} has the
 * shrinkage methods.
 *
 * <pre>{@code
 * Approximation result = Solvers.cosamp().over(dictionary).untilAtoms(10).run(signal);
 * }</pre>
 *
 * <p>All but StOMP and basis pursuit must be told the number of atoms k with {@code untilAtoms}; a
 * run without it throws a {@link SoompException}. A tolerance may end a run sooner. Atoms count at
 * unit norm, and of equal atoms only the first is used. The class of each algorithm gives its
 * steps, its rule for stopping and its source.
 */
public final class Solvers {
  private Solvers() {}

  /** Takes the k atoms that correlate best with the signal, all at once. */
  public static Pursuit thresholding() {
    return pursuit("Thresholding", Thresholding::solve);
  }

  /** Stagewise OMP, with a threshold of 2. */
  public static Pursuit stomp() {
    return stomp(2);
  }

  /**
   * Stagewise OMP: each stage takes every atom whose correlation exceeds t ‖r‖ / √N.
   *
   * @param threshold t; its authors use 2 to 3
   * @throws SoompException if it is negative or not finite
   */
  public static Pursuit stomp(double threshold) {
    Signals.requireMagnitude(threshold, "the threshold");
    return pursuit("StOMP", problem -> Stomp.solve(problem, threshold));
  }

  /** Regularized OMP: each step takes a set of atoms whose correlations are alike in size. */
  public static Pursuit romp() {
    return pursuit("ROMP", Romp::solve);
  }

  /** Compressive sampling matching pursuit: each step adds 2k atoms, and keeps the best k. */
  public static Pursuit cosamp() {
    return pursuit("CoSaMP", Cosamp::solve);
  }

  /** Subspace pursuit: each step adds k atoms, keeps the best k, and projects on them. */
  public static Pursuit subspacePursuit() {
    return pursuit("Subspace pursuit", SubspacePursuit::solve);
  }

  /**
   * Normalised iterative hard thresholding: a gradient step, and then the k largest coefficients.
   */
  public static Pursuit iht() {
    return pursuit("IHT", Iht::solve);
  }

  /** Hard thresholding pursuit: a step of IHT, and then the projection on its atoms. */
  public static Pursuit htp() {
    return pursuit("HTP", Htp::solve);
  }

  /**
   * {@link BasisPursuit} as a pursuit, so that it can join a race. It has no steps. A tolerance is
   * its bound on the residual, and of too many atoms it keeps the largest and projects on them.
   */
  public static Pursuit basisPursuit() {
    return pursuit(
        "Basis pursuit",
        problem -> {
          // A little inside the bound, as a pursuit must end below its tolerance.
          double bound = (1 - 1e-9) * Math.sqrt(problem.squaredTolerance());
          SparseCode code =
              BasisPursuit.over(problem.dictionary()).withinNorm(bound).run(problem.signal());
          return Solution.of(problem, code.dense())
              .because(code.stopReason(), code.stopDescription());
        });
  }

  /** Ours share nothing between runs, so they may use all processors. */
  private static Pursuit pursuit(String name, Solver solver) {
    return Pursuit.of(name, solver).threads(Parallel.defaultThreads());
  }
}
