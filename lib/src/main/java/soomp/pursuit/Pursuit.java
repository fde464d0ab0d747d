package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.pursuit.Stopping.Measure;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * A greedy pursuit: an {@link Algorithm}, a dictionary and a rule for stopping. Immutable, so each
 * method that sets something returns a new pursuit.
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
 * signals, or O(N²) if that is less. Source: L. Rebollo-Neira, "Simultaneous Optimized Orthogonal
 * Matching Pursuit with Application to ECG Compression".
 */
public final class Pursuit {
  private final Algorithm algorithm;
  private final @Nullable Dictionary dictionary;
  private final Stopping stopping;
  private final double @Nullable [] weights;
  private final int threads;

  private Pursuit(
      Algorithm algorithm,
      @Nullable Dictionary dictionary,
      Stopping stopping,
      double @Nullable [] weights,
      int threads) {
    this.algorithm = algorithm;
    this.dictionary = dictionary;
    this.stopping = stopping;
    this.weights = weights;
    this.threads = threads;
  }

  /** A pursuit by this algorithm. */
  public static Pursuit of(Algorithm algorithm) {
    return new Pursuit(algorithm, null, Stopping.NEVER, null, Parallel.defaultThreads());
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
    return new Pursuit(other, dictionary, stopping, weights, threads);
  }

  /** Picks the atoms from this dictionary. */
  public Pursuit over(Dictionary atoms) {
    return new Pursuit(algorithm, atoms, stopping, weights, threads);
  }

  /** Gives signal q the weight p(q) ≥ 0 instead of 1/Q. The weights are scaled to sum to 1. */
  public Pursuit weights(double... p) {
    return new Pursuit(algorithm, dictionary, stopping, normalised(p), threads);
  }

  /** Shares independent work among this many threads. The results do not depend on it. */
  public Pursuit threads(int count) {
    require(count >= 1 && count <= 1024, "threads must be 1 to 1024, not %s", count);
    return new Pursuit(algorithm, dictionary, stopping, weights, count);
  }

  /** Stops after this many atoms. MP counts an atom again each time that it picks it. */
  public Pursuit untilAtoms(int count) {
    require(count >= 0, "the number of atoms must be at least 0, not %s", count);
    return until(new Stopping(count, stopping.measure(), stopping.value()));
  }

  /** Stops when 10 log₁₀(Σ p(q) ‖f{q}‖² / Σ p(q) ‖r{q}‖²) exceeds this many decibels. */
  public Pursuit untilSnr(double decibels) {
    requireMagnitude(decibels, "the SNR");
    return until(new Stopping(stopping.atoms(), Measure.SNR, decibels));
  }

  /** Stops when Σ p(q) ‖r{q}‖² &lt; ρ: the paper's first rule, on <em>squared</em> norms. */
  public Pursuit untilMeanSquaredNorm(double rho) {
    requireMagnitude(rho, "the tolerance");
    return until(new Stopping(stopping.atoms(), Measure.MEAN_SQUARED_NORM, rho));
  }

  /** Stops when Σ p(q) ‖r{q}‖ &lt; ρ: the paper's second rule, on norms. */
  public Pursuit untilMeanNorm(double rho) {
    requireMagnitude(rho, "the tolerance");
    return until(new Stopping(stopping.atoms(), Measure.MEAN_NORM, rho));
  }

  /** Approximates one signal. */
  public Approximation run(double[] signal) {
    return run(new double[][] {signal});
  }

  /** Approximates signals, one a row, by one common set of atoms. */
  public Approximation run(double[][] signals) {
    require(
        signals.length <= 1 || algorithm.simultaneous(),
        "%s takes one signal, not %s: somp() and soomp() share atoms, runEach(signals) does not",
        algorithm,
        signals.length);
    Signals checked = checked(signals);
    try (Gauge gauge = new Gauge(this, checked)) {
      return run(checked, new Workspace(this, checked.count()), gauge);
    }
  }

  /** Approximates the rows of an EJML matrix. A single column counts as one signal. */
  public Approximation run(SimpleMatrix signals) {
    boolean column = signals.getNumCols() == 1 && dictionary().length() > 1;
    return run(Matrices.rows(column ? signals.transpose() : signals));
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
    return Batch.run(unweighted(), signals);
  }

  /**
   * Cuts long signals into blocks as long as the atoms, and approximates each block by itself, in
   * parallel. The signals share their atoms if the algorithm is simultaneous.
   */
  public Blocks runBlocks(double[][] signals) {
    return new BlockPursuit(this, signals).run();
  }

  /**
   * Like {@link #runBlocks(double[][])}, with one budget of atoms for all the blocks: each next
   * atom goes to the block whose error it lowers the most. A stopping rule still holds for each
   * block.
   */
  public Blocks runBlocks(double[][] signals, int budget) {
    require(budget >= 0, "the budget must be at least 0 atoms, not %s", budget);
    return new BlockPursuit(this, signals).run(budget);
  }

  /**
   * The orthogonal projection of signals, one a row, on given atoms, which must be linearly
   * independent. Nothing is selected, so the algorithm and the stopping rule play no part.
   */
  public Approximation project(double[][] signals, int... indices) {
    Approximation projection = new Refinement(this, checked(signals)).project(indices);
    int[] kept = projection.indices();
    int lost = Arrays.mismatch(indices, kept);
    if (lost >= 0) {
      throw new SoompException("atom " + indices[lost] + " lies in the span of those before it");
    }
    return projection;
  }

  /** The orthogonal projection of one signal on given atoms. */
  public Approximation project(double[] signal, int... indices) {
    return project(new double[][] {signal}, indices);
  }

  /** The rule that chooses the atoms. */
  public Algorithm algorithm() {
    return algorithm;
  }

  /** The dictionary, which must have been set. */
  public Dictionary dictionary() {
    if (dictionary == null) {
      throw new SoompException("this pursuit has no dictionary yet: call over(dictionary)");
    }
    return dictionary;
  }

  @Override
  public String toString() {
    String over = dictionary == null ? "" : " over " + dictionary + ",";
    return algorithm + over + " until " + stopping;
  }

  /** Runs in given memory; the result is good until that memory is used again. */
  Approximation run(Signals signals, Workspace memory, Gauge gauge) {
    if (algorithm == Algorithm.MP) {
      return MatchingPursuit.run(this, signals, gauge);
    }
    OrthogonalPursuit loop = new OrthogonalPursuit(this, signals, memory);
    StopReason reason = loop.run(gauge);
    return Approximation.of(this, signals, memory.basis, loop.residuals(), reason);
  }

  Signals checked(double[][] rows) {
    return new Signals(rows, weights, dictionary().length());
  }

  Pursuit unweighted() {
    return new Pursuit(algorithm, dictionary, stopping, null, threads);
  }

  Stopping stopping() {
    return stopping;
  }

  int threads() {
    return threads;
  }

  private Pursuit until(Stopping rule) {
    return new Pursuit(algorithm, dictionary, rule, weights, threads);
  }

  static double[] normalised(double[] p) {
    for (double weight : p) {
      requireMagnitude(weight, "a weight");
    }
    double sum = Arrays.stream(p).sum();
    require(
        sum > 0 && Double.isFinite(sum), "the weights must have a finite sum above 0, not %s", sum);
    return Arrays.stream(p).map(weight -> weight / sum).toArray();
  }

  static void requireMagnitude(double value, String what) {
    require(
        value >= 0 && Double.isFinite(value),
        "%s must be finite and at least 0, not %s",
        what,
        value);
  }
}
