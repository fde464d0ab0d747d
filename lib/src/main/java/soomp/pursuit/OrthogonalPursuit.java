package soomp.pursuit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Vectors;

/**
 * The loop of the paper, and of all four orthogonal pursuits: OMP and OOMP are SOMP and SOOMP with
 * one signal, and "optimized" is the division by the denominators.
 */
final class OrthogonalPursuit {
  /** Updated values drift: they are computed anew whenever the error has fallen by this factor. */
  private static final double REFRESH = 1e-6;

  private final Algorithm algorithm;
  private final Stopping stopping;
  private final Signals signals;
  private final Basis basis;
  private final Residuals residuals;
  private final Numerators numerators;
  private final Overlaps overlaps;

  /** 1 − Σᵢ ⟨dₙ, w̃ᵢ⟩², the share of each atom that lies outside the span. */
  private final double[] denominators;

  private final double squaredTolerance;
  private double refreshBelow = Double.POSITIVE_INFINITY;

  /** A pursuit before its first step, in memory that may have served another before. */
  OrthogonalPursuit(Pursuit pursuit, Signals signals, Workspace memory) {
    this.algorithm = pursuit.algorithm();
    this.stopping = pursuit.stopping();
    this.signals = signals;
    basis = memory.basis;
    numerators = memory.numerators;
    overlaps = memory.overlaps;
    denominators = memory.denominators;
    basis.clear();
    overlaps.clear();
    Arrays.fill(denominators, 1);
    residuals = new Residuals(signals, basis);
    squaredTolerance = stopping.squaredTolerance(signals.energy);
  }

  /** Iterates to the end, and says why it ended. */
  StopReason run(Gauge gauge) {
    StopReason reason = reasonToStop();
    while (reason == null) {
      gauge.show(basis.size(), residuals.energy());
      // 1. Select the atom with the best score.
      int atom = select();
      reason = reasonToRefuse(atom);
      if (reason == null) {
        // 2, 3 and 4. Orthogonalise it, update the duals, update the residuals.
        add(atom);
        // 5. Stop, or go round again.
        reason = reasonToStop();
      }
    }
    return reason;
  }

  /** The atom with the largest score; −1 if all lie in the span. */
  private int select() {
    return Vectors.argMax(numerators(), denominators, Basis.INSIDE, algorithm.optimized());
  }

  /** Σ p(q) ⟨dₙ, r{q}⟩² for every atom, not copied. */
  double[] numerators() {
    if (residuals.energy() < refreshBelow) {
      numerators.reset(residuals.settle(), signals.weights);
      refreshBelow = REFRESH * residuals.energy();
    }
    return numerators.values();
  }

  /** Takes an atom into the approximation, once the {@link #numerators} have been asked for. */
  void add(int atom) {
    // 2. Orthogonalise it against the atoms before it, which gives w.
    if (basis.add(atom, overlaps)) {
      // 3. Update the duals.
      basis.updateDuals();
      // 4. Remove w from the residuals, and so from the scores.
      double[] newest = overlaps.add(basis.newest());
      residuals.lower(numerators.update(basis, newest, residuals, signals.weights));
      Vectors.addSquares(denominators, -1, newest);
    }
    denominators[atom] = 0;
  }

  /** By how much an atom outside the span would lower the error. */
  private double gain(int atom) {
    return numerators.values()[atom] / denominators[atom];
  }

  /** Why the selected atom is not worth taking, if so. */
  private @Nullable StopReason reasonToRefuse(int atom) {
    if (atom < 0 || basis.size() == signals.rows[0].length) {
      return StopReason.RANK;
    }
    if (residuals.energy() <= Stopping.EXACT * signals.energy) {
      return StopReason.EXACT;
    }
    return gain(atom) <= Stopping.NO_GAIN * residuals.energy() ? StopReason.NO_GAIN : null;
  }

  /** The stopping rule that is met, if any. */
  private @Nullable StopReason reasonToStop() {
    if (withinTolerance() || residuals.energy() < refreshBelow) {
      // Only the true residuals can confirm it.
      residuals.settle();
      if (withinTolerance()) {
        return StopReason.TOLERANCE;
      }
    }
    return basis.size() >= stopping.atoms() ? StopReason.ATOM_COUNT : null;
  }

  Residuals residuals() {
    return residuals;
  }

  private boolean withinTolerance() {
    return residuals.energy() < squaredTolerance
        || (stopping.normTolerance() > 0 && residuals.meanNorm() < stopping.normTolerance());
  }
}
