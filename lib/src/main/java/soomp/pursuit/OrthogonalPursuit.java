package soomp.pursuit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Basis;
import soomp.pursuit.internal.Numerators;
import soomp.pursuit.internal.Overlaps;
import soomp.pursuit.internal.ProgressMeter;
import soomp.pursuit.internal.Residuals;
import soomp.pursuit.internal.Selection;
import soomp.pursuit.internal.Signals;
import soomp.pursuit.internal.Stopping;
import soomp.pursuit.internal.Workspace;

/**
 * The loop of the paper, and of all four orthogonal pursuits: OMP and OOMP are SOMP and SOOMP with
 * one signal, and "optimized" is the division by the denominators. The package {@code
 * soomp.textbook} has the same algorithms without the short cuts, and is the place to start
 * reading.
 *
 * <p>Source: Rebollo-Neira (2025), section "SOOMP algorithm". The numbers below are its steps.
 */
final class OrthogonalPursuit {
  /** Updated values drift: they are computed anew whenever the error has fallen by this factor. */
  private static final double REFRESH = 1e-6;

  private final Selection selection;
  private final ProgressMeter meter;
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
  OrthogonalPursuit(Problem problem, Selection selection, Workspace memory) {
    this.selection = selection;
    meter = problem.meter;
    stopping = problem.stopping;
    signals = problem.signals;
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
  StopReason run() {
    StopReason reason = reasonToStop();
    while (reason == null) {
      meter.show(basis.size(), residuals.energy());
      // 1. Select the atom with the best score.
      int atom = selection.best(numerators(), denominators);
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

  /** Whether an atom outside the span would lower the error by more than rounding does. */
  private boolean helps(int atom) {
    return numerators.values()[atom] / denominators[atom] > Stopping.NO_GAIN * residuals.energy();
  }

  /** Why the selected atom is not worth taking, if so. */
  private @Nullable StopReason reasonToRefuse(int atom) {
    if (atom < 0 || basis.size() == signals.rows[0].length) {
      return StopReason.RANK;
    }
    if (residuals.energy() <= Stopping.EXACT * signals.energy) {
      return StopReason.EXACT;
    }
    // A user's rule may pick a useless atom while others would still help.
    boolean useful = helps(atom) || helps(Selection.PLAIN.best(numerators.values(), denominators));
    return useful ? null : StopReason.NO_GAIN;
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
