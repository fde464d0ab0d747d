package soomp.convex;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The primal–dual method for G(x) + Σ fᵢ(Lᵢ x), in which the data term is one of the fᵢ. It solves
 * no equations, and needs only products with each L and Lᵀ:
 *
 * <pre>
 * x⁺ ← prox of τ G at x − τ Σ Lᵢᵀpᵢ
 * pᵢ ← prox of σᵢ fᵢ* at pᵢ + σᵢ Lᵢ(2x⁺ − x)
 * </pre>
 *
 * <p>By Moreau's identity the second line is the update of a {@link Split}, with p = ρ u and σ = ρ.
 * It converges if τ Σ σᵢ ‖Lᵢ‖² ≤ 1. Source: Chambolle and Pock (2011).
 */
final class ChambollePock extends Splitting {
  /** Only the σ of the data term damps the method, so it must not vanish with the error. */
  private static final double LEAST_DAMPING = 0.01;

  /** G: a term of x itself, if there is one. */
  private final @Nullable Split primal;

  private final List<Split> duals;

  ChambollePock(Objective objective, double[] x, double stepSize) {
    super(objective, x, stepSize);
    objective.penalties.forEach(this::addSplit);
    splits.add(new Split(objective.data(), x, 1));
    Split penalty = direct(objective.penalties.size());
    primal = penalty != null || splits.size() == 1 ? penalty : direct(splits.size());
    duals = splits.stream().filter(split -> !split.equals(primal)).toList();
    if (!adapts()) {
      // τ is given, so the σᵢ must fit it.
      double budget = (primal != null && super.adapts() ? primal.rho : 1 / stepSize) / duals.size();
      duals.forEach(split -> split.setRho(budget / Math.pow(split.bound, 2)));
    }
  }

  @Override
  boolean adapts() {
    return super.adapts() && (primal == null || !primal.prox.isDenoiser());
  }

  @Override
  void step() {
    double tau = 1 / duals.stream().mapToDouble(it -> it.rho * Math.pow(it.bound, 2)).sum();
    double[] beyond = scratch.copy(x);
    duals.forEach(split -> split.addBack(x, -tau * split.rho, 0, scratch));
    if (primal != null) {
      primal.project(x, tau);
    }
    for (int i = 0; i < x.length; i++) {
      beyond[i] = 2 * x[i] - beyond[i];
    }
    duals.forEach(split -> split.update(beyond, 1, scratch));
    scratch.give(beyond);
  }

  @Override
  void adapt(int step) {
    duals.forEach(split -> split.adapt(step, 1, objective.size));
    Split data = splits.get(splits.size() - 1);
    if (objective.isLeastSquares() && !data.equals(primal)) {
      data.setRho(Math.max(data.rho, LEAST_DAMPING));
    }
  }
}
