package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.pursuit.internal.ProgressMeter;
import soomp.pursuit.internal.Signals;
import soomp.pursuit.internal.Stopping;
import soomp.pursuit.internal.Stopping.Measure;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * A pursuit: an algorithm, a dictionary and a rule for stopping. The algorithm is a built-in {@link
 * Algorithm}, a {@linkplain #by selection rule} of your own, or a whole {@link Solver}. Immutable,
 * so each method that sets something returns a new pursuit.
 *
 * <pre>{@code
 * var fit = Pursuit.soomp().over(Dictionary.cosineSine(1024)).untilSnr(25);
 * Approximation result = fit.run(new double[][] {left, right});
 * }</pre>
 *
 * <p>A pursuit has at most one tolerance, the last one set, and may also have a number of atoms. It
 * stops at whichever comes first, or when no atom can help any more, and the result says why.
 *
 * <p>Step k costs one product with the dictionary, O(k N) to orthogonalise, and O(Q M) for Q
 * signals, or O(N²) if that is less. Source: Rebollo-Neira (2025).
 *
 * <p>A method that sets a number throws a {@link SoompException} if it is negative or not finite. A
 * method that runs throws one if there is no dictionary yet, if a signal has the wrong length or a
 * value that is not finite, if the weights do not match the signals, or if the work needs more than
 * half of the heap.
 */
public final class Pursuit {
  final Settings settings;

  private Pursuit(Settings settings) {
    this.settings = settings;
  }

  private Pursuit(Method method, int threads) {
    this(new Settings(method, null, Stopping.NEVER, null, threads, false));
  }

  /** A pursuit by this algorithm. */
  public static Pursuit of(Algorithm algorithm) {
    return new Pursuit(Method.of(algorithm), Parallel.defaultThreads());
  }

  /**
   * A pursuit by your own solver for one signal. It runs on one thread, so the solver may use the
   * variables of a notebook; {@link #threads} allows more.
   */
  public static Pursuit of(String name, Solver solver) {
    return new Pursuit(Method.of(solver, false).named(name), 1);
  }

  /**
   * Like {@link #of(String, Solver)}, for a solver that finds one set of atoms for several signals.
   */
  public static Pursuit simultaneous(String name, Solver solver) {
    return new Pursuit(Method.of(solver, true).named(name), 1);
  }

  /**
   * An orthogonal pursuit by your own selection rule, for one signal or several. Each step takes
   * the atom with the largest score among those outside the span. Like a solver, it runs on one
   * thread.
   *
   * <pre>{@code
   * Pursuit.by((numerator, denominator) -> numerator / denominator)   // OOMP, and SOOMP
   * }</pre>
   *
   * @param rule an atom's score, from its numerator Σ p(q) ⟨dₙ, r{q}⟩² and its denominator 1 − Σᵢ
   *     ⟨dₙ, w̃ᵢ⟩². If it gives NaN, the run throws a {@link SoompException}.
   */
  public static Pursuit by(DoubleBinaryOperator rule) {
    return new Pursuit(Method.by(rule), 1);
  }

  /** Matching pursuit, for one signal: see {@link Algorithm#MP}. */
  public static Pursuit mp() {
    return of(Algorithm.MP);
  }

  /** Orthogonal matching pursuit, for one signal: see {@link Algorithm#OMP}. */
  public static Pursuit omp() {
    return of(Algorithm.OMP);
  }

  /** Optimized orthogonal matching pursuit, for one signal: see {@link Algorithm#OOMP}. */
  public static Pursuit oomp() {
    return of(Algorithm.OOMP);
  }

  /** Simultaneous OMP, as the paper has it: see {@link Algorithm#SOMP}. */
  public static Pursuit somp() {
    return of(Algorithm.SOMP);
  }

  /** Simultaneous OOMP: see {@link Algorithm#SOOMP}. */
  public static Pursuit soomp() {
    return of(Algorithm.SOOMP);
  }

  /** The same settings with another algorithm. */
  public Pursuit using(Algorithm other) {
    return new Pursuit(settings.using(Method.of(other)));
  }

  /**
   * The same pursuit under another name, which its results show in tables and plots.
   *
   * @throws SoompException if the name is blank
   */
  public Pursuit named(String name) {
    return new Pursuit(settings.using(settings.method().named(name)));
  }

  /**
   * Picks the atoms from this dictionary.
   *
   * @throws SoompException if it has a column of zeros, which only a lasso takes
   */
  public Pursuit over(Dictionary atoms) {
    return new Pursuit(settings.over(atoms));
  }

  /** Gives signal q the weight p(q) ≥ 0 instead of 1/Q. The weights are scaled to sum to 1. */
  public Pursuit weights(double... p) {
    return new Pursuit(settings.weighted(Signals.normalised(p)));
  }

  /**
   * Lets NaN stand for a missing sample. Only the known samples count, in the choice of atoms and
   * in every error, and the approximation fills the gaps. Each signal may have other gaps.
   *
   * <p>A run throws a {@link SoompException} if all the samples of a signal or a block are missing.
   * A result with gaps has no basis, and cannot be pruned or swapped.
   */
  public Pursuit withGaps() {
    return new Pursuit(settings.withGaps());
  }

  /** Shares independent work among this many threads. The results do not depend on it. */
  public Pursuit threads(int count) {
    Signals.requireThreads(count);
    return new Pursuit(settings.onThreads(count));
  }

  /** The number of threads that share independent work. */
  public int threads() {
    return settings.threads();
  }

  /** Stops after this many atoms. MP counts an atom again each time that it picks it. */
  public Pursuit untilAtoms(int count) {
    require(count >= 0, "the number of atoms must be at least 0, not %s", count);
    return new Pursuit(settings.untilAtoms(count));
  }

  /** Stops when 10 log₁₀(Σ p(q) ‖f{q}‖² / Σ p(q) ‖r{q}‖²) exceeds this many decibels. */
  public Pursuit untilSnr(double decibels) {
    return until(Measure.SNR, decibels);
  }

  /** Stops when Σ p(q) ‖r{q}‖² &lt; ρ: the paper's first rule, on <em>squared</em> norms. */
  public Pursuit untilMeanSquaredNorm(double rho) {
    return until(Measure.MEAN_SQUARED_NORM, rho);
  }

  /** Stops when Σ p(q) ‖r{q}‖ &lt; ρ: the paper's second rule, on norms. */
  public Pursuit untilMeanNorm(double rho) {
    return until(Measure.MEAN_NORM, rho);
  }

  /** Approximates one signal. */
  public Approximation run(double[] signal) {
    return run(new double[][] {signal});
  }

  /**
   * Approximates signals, one a row, by one common set of atoms.
   *
   * @throws SoompException if there are several, and the algorithm takes only one
   */
  public Approximation run(double[][] signals) {
    Method method = settings.method();
    require(
        signals.length <= 1 || method.simultaneous(),
        "%s takes one signal, not %s: %s, runEach(signals) does not",
        name(),
        signals.length,
        method.builtIn() == null
            ? "Pursuit.simultaneous(name, solver) shares atoms"
            : "somp() and soomp() share atoms");
    Signals checked = settings.checked(signals);
    Signals.requireAudible(checked.rows);
    try (ProgressMeter meter =
        new ProgressMeter(name(), dictionary(), checked, settings.stopping())) {
      Problem problem = new Problem(dictionary(), checked, settings.stopping(), meter);
      return new Approximation(method, method.run(problem, settings.memory(checked.count())));
    }
  }

  /** Approximates the rows of an EJML matrix. A single column counts as one signal. */
  public Approximation run(SimpleMatrix signals) {
    return run(rows(signals));
  }

  /** Approximates the rows of an EJML matrix. A single column counts as one signal. */
  public Approximation run(DMatrixRMaj signals) {
    return run(SimpleMatrix.wrap(signals));
  }

  /**
   * Approximates each row by atoms of its own, in parallel; weights play no part. Many signals over
   * a small dictionary share its Gram matrix, which is several times faster than a loop.
   */
  public List<SparseCode> runEach(double[][] signals) {
    return Batch.run(settings.weighted(null), signals);
  }

  /** The same for the rows of an EJML matrix. A single column counts as one signal. */
  public List<SparseCode> runEach(SimpleMatrix signals) {
    return runEach(rows(signals));
  }

  /** The same for an EJML matrix. */
  public List<SparseCode> runEach(DMatrixRMaj signals) {
    return runEach(SimpleMatrix.wrap(signals));
  }

  /**
   * Cuts long signals into blocks as long as the atoms, and approximates each block by itself, in
   * parallel. The signals share their atoms if the algorithm is simultaneous.
   */
  public Blocks runBlocks(double[][] signals) {
    return new BlockPursuit(settings, signals).run();
  }

  /** The same for an EJML matrix. */
  public Blocks runBlocks(SimpleMatrix signals) {
    return runBlocks(rows(signals));
  }

  /** The same for an EJML matrix. */
  public Blocks runBlocks(DMatrixRMaj signals) {
    return runBlocks(SimpleMatrix.wrap(signals));
  }

  /**
   * Like {@link #runBlocks(double[][])}, with one budget of atoms for all the blocks: each next
   * atom goes to the block whose error it lowers the most. A stopping rule still holds for each
   * block.
   *
   * @throws SoompException for a {@link Solver} that does not add its atoms one step at a time
   */
  public Blocks runBlocks(double[][] signals, int budget) {
    require(budget >= 0, "the budget must be at least 0 atoms, not %s", budget);
    return new BlockPursuit(settings, signals).run(budget);
  }

  /** The same for an EJML matrix. */
  public Blocks runBlocks(SimpleMatrix signals, int budget) {
    return runBlocks(rows(signals), budget);
  }

  /** The same for an EJML matrix. */
  public Blocks runBlocks(DMatrixRMaj signals, int budget) {
    return runBlocks(SimpleMatrix.wrap(signals), budget);
  }

  /**
   * The orthogonal projection of signals, one a row, on given atoms, which must be linearly
   * independent. Nothing is selected, so the algorithm and the stopping rule play no part.
   *
   * @throws SoompException if an atom is unknown, or lies in the span of those before it
   */
  public Approximation project(double[][] signals, int... indices) {
    Signals.requireAudible(signals);
    Method method = settings.method().projected();
    SearchPath projection =
        new Refinement(settings.problem(signals), method.selection()).project(indices);
    int[] kept = projection.indices();
    int lost = Arrays.mismatch(indices, kept);
    if (lost >= 0) {
      throw new SoompException("atom " + indices[lost] + " lies in the span of those before it");
    }
    return new Approximation(method, projection);
  }

  /** The orthogonal projection of one signal on given atoms. */
  public Approximation project(double[] signal, int... indices) {
    return project(new double[][] {signal}, indices);
  }

  /** The same for the rows of an EJML matrix. A single column counts as one signal. */
  public Approximation project(SimpleMatrix signals, int... indices) {
    return project(rows(signals), indices);
  }

  /** The same for an EJML matrix. */
  public Approximation project(DMatrixRMaj signals, int... indices) {
    return project(SimpleMatrix.wrap(signals), indices);
  }

  double[][] rows(SimpleMatrix signals) {
    boolean column = signals.getNumCols() == 1 && dictionary().length() > 1;
    return Matrices.rows(column ? signals.transpose() : signals);
  }

  /** Whether the algorithm chooses one set of atoms for several signals. */
  public boolean isSimultaneous() {
    return settings.method().simultaneous();
  }

  /** The name of the algorithm. */
  public String name() {
    return settings.method().name();
  }

  /**
   * The built-in algorithm that chooses the atoms.
   *
   * @throws SoompException for a rule or a solver of your own, which has only a {@link #name}
   */
  public Algorithm algorithm() {
    return settings.method().algorithm();
  }

  /** The dictionary, which must have been set. */
  public Dictionary dictionary() {
    return settings.dictionary();
  }

  @Override
  public String toString() {
    String over = settings.atoms() == null ? "" : " over " + dictionary() + ",";
    return name() + over + " until " + settings.stopping();
  }

  private Pursuit until(Measure measure, double value) {
    Signals.requireMagnitude(value, measure == Measure.SNR ? "the SNR" : "the tolerance");
    return new Pursuit(settings.until(new Stopping(settings.stopping().atoms(), measure, value)));
  }
}
