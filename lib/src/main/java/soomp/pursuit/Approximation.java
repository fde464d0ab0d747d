package soomp.pursuit;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/**
 * The result of a pursuit: Q signals, each approximated as f{q} ≈ Σₙ c{q}(n) d(ℓₙ) by the same k
 * atoms. Immutable; every array that it returns is a copy.
 *
 * <p>In every table a row is one vector: a signal, its coefficients, a dual.
 */
public final class Approximation {
  private final Pursuit pursuit;
  private final Signals signals;
  private final Path path;
  private final double[][] residuals;
  private final StopReason reason;
  private final int[] indices;

  Approximation(
      Pursuit pursuit, Signals signals, Path path, double[][] residuals, StopReason reason) {
    this.pursuit = pursuit;
    this.signals = signals;
    this.path = path;
    this.residuals = residuals;
    this.reason = reason;
    this.indices = path.indices();
  }

  static Approximation of(
      Pursuit pursuit, Signals signals, Basis basis, Residuals residuals, StopReason reason) {
    Path path = Path.along(basis, residuals.amounts());
    return new Approximation(pursuit, signals, path, residuals.settle(), reason);
  }

  /** The rule that chose the atoms. */
  public Algorithm algorithm() {
    return pursuit.algorithm();
  }

  /** The dictionary that they came from. */
  public Dictionary dictionary() {
    return pursuit.dictionary();
  }

  /** Why the pursuit stopped. */
  public StopReason stopReason() {
    return reason;
  }

  /** k, the number of distinct atoms. */
  public int atomCount() {
    return indices.length;
  }

  /** Q, the number of signals. */
  public int signalCount() {
    return signals.count();
  }

  /** The indices ℓ₁ … ℓₖ of the atoms, in the order in which they were first picked. */
  public int[] indices() {
    return indices.clone();
  }

  /** The weights p(q), which sum to 1. */
  public double[] weights() {
    return signals.weights.clone();
  }

  /** The signals, Q × N. */
  public double[][] signals() {
    return Matrices.copy(signals.rows);
  }

  /** One signal, numbered from 0. */
  public double[] signal(int q) {
    return signals.rows[checked(q)].clone();
  }

  /** The coefficients c{q}(n) = ⟨βₙ, f{q}⟩, Q × k. */
  public double[][] coefficients() {
    return table(signalCount(), path::coefficients);
  }

  /** One signal's coefficients, in the order of {@link #indices}. */
  public double[] coefficients(int q) {
    return path.coefficients(checked(q));
  }

  /** The approximations, Q × N. */
  public double[][] approximations() {
    return table(signalCount(), this::approximation);
  }

  /** One signal's approximation. */
  public double[] approximation(int q) {
    double[] approximation = signal(q);
    Vectors.addScaled(approximation, -1, residuals[q]);
    return approximation;
  }

  /** The residuals r{q}, Q × N. */
  public double[][] residuals() {
    return Matrices.copy(residuals);
  }

  /** One signal's residual. */
  public double[] residual(int q) {
    return residuals[checked(q)].clone();
  }

  /** The duals β₁ … βₖ, k × N: they lie in the atoms' span, and ⟨βₙ, d(ℓₘ)⟩ = δₙₘ. Not for MP. */
  public double[][] duals() {
    return table(atomCount(), path.basis()::dual);
  }

  /** The orthonormal vectors w̃₁ … w̃ₖ, k × N; the first j span the first j atoms. Not for MP. */
  public double[][] basis() {
    return Matrices.copy(Arrays.copyOf(path.basis().vectors(), atomCount()));
  }

  /** The coordinates ⟨w̃ₙ, f{q}⟩ of the signals in {@link #basis}, Q × k. Not for MP. */
  public double[][] basisCoefficients() {
    int size = path.basis().size();
    return table(signalCount(), q -> Arrays.copyOf(path.amounts(q), size));
  }

  /** {@link #coefficients()} as an EJML matrix. */
  public SimpleMatrix coefficientMatrix() {
    return Matrices.of(coefficients(), atomCount());
  }

  /** {@link #approximations()} as an EJML matrix. */
  public SimpleMatrix approximationMatrix() {
    return Matrices.of(approximations(), dictionary().length());
  }

  /** {@link #residuals()} as an EJML matrix. */
  public SimpleMatrix residualMatrix() {
    return Matrices.of(residuals, dictionary().length());
  }

  /** {@link #duals()} as an EJML matrix. */
  public SimpleMatrix dualMatrix() {
    return Matrices.of(duals(), dictionary().length());
  }

  /** The chosen atoms as the rows of an EJML matrix, k × N. */
  public SimpleMatrix atomMatrix() {
    return Matrices.of(
        table(atomCount(), n -> dictionary().atom(indices[n])), dictionary().length());
  }

  /** Σ p(q) ‖r{q}‖². */
  public double meanSquaredNorm() {
    return Vectors.dot(signals.weights, errors());
  }

  /** Σ p(q) ‖r{q}‖. */
  public double meanNorm() {
    return signals.meanNorm(errors());
  }

  /** 10 log₁₀(Σ p(q) ‖f{q}‖² / Σ p(q) ‖r{q}‖²), in dB. */
  public double snr() {
    return signals.snr(meanSquaredNorm());
  }

  /** The iterations in order. For MP there may be more of them than atoms. */
  public List<Step> trace() {
    return new Replay(pursuit, signals, path, residuals).trace();
  }

  /** One signal's approximation after so many steps, from 0 to all of them. */
  public double[] approximationAfter(int steps, int q) {
    return new Replay(pursuit, signals, path, residuals).approximation(steps, checked(q));
  }

  /** One signal's residual after so many steps, from 0 to all of them. */
  public double[] residualAfter(int steps, int q) {
    double[] residual = signal(q);
    Vectors.addScaled(residual, -1, approximationAfter(steps, q));
    return residual;
  }

  /**
   * The score of every atom after so many steps, by the {@link Algorithm}'s rule: the next step
   * picks the largest. Atoms within the span score 0.
   */
  public double[] scoresAfter(int steps) {
    return new Replay(pursuit, signals, path, residuals).scores(new int[] {steps})[0];
  }

  /** The scores after each of several numbers of steps, in rising order, for the cost of one. */
  public double[][] scoresAfter(int[] steps) {
    return new Replay(pursuit, signals, path, residuals).scores(steps);
  }

  /** One signal's atoms and coefficients, without all the rest. */
  public SparseCode code(int q) {
    double error = Vectors.dot(residuals[checked(q)], residuals[q]);
    return new SparseCode(
        dictionary(), indices, path.coefficients(q), signals.energies[q], error, reason);
  }

  /**
   * Backward pruning down to so many atoms. Each round drops the atom that is missed the least,
   * which is the one with the smallest Σ p(q) c{q}(n)² / ‖βₙ‖², and projects on the rest.
   */
  public Approximation pruneTo(int atoms) {
    require(atoms >= 0, "the number of atoms must be at least 0, not %s", atoms);
    return new Refinement(pursuit, signals).prune(indices, atoms, false);
  }

  /** Backward pruning for as long as the pursuit's tolerance is still met. */
  public Approximation prune() {
    require(
        pursuit.stopping().measure() != Stopping.Measure.NOTHING,
        "prune() needs a pursuit with a tolerance; pruneTo(atoms) takes a number of atoms");
    return new Refinement(pursuit, signals).prune(indices, 0, true);
  }

  /**
   * Swapping: makes the best exchange of one chosen atom for one of the dictionary, again and again
   * until none lowers Σ p(q) ‖r{q}‖². Each exchange costs about three pursuits.
   */
  public Approximation swap() {
    return new Refinement(pursuit, signals).swap(indices);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %d atom(s) for %d signal(s), SNR %.2f dB; %s",
        algorithm(),
        atomCount(),
        signalCount(),
        snr(),
        reason.description());
  }

  private double[] errors() {
    return Arrays.stream(residuals).mapToDouble(r -> Vectors.dot(r, r)).toArray();
  }

  private int checked(int q) {
    require(
        q >= 0 && q < signalCount(), "no signal %s among %s, numbered from 0", q, signalCount());
    return q;
  }

  private static double[][] table(int rows, IntFunction<double[]> row) {
    return IntStream.range(0, rows).mapToObj(row).toArray(double[][]::new);
  }
}
