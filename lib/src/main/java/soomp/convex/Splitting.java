package soomp.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.convex.Reconstruction.Checkpoint;
import soomp.dictionary.internal.Scaling;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Vectors;

/** Where a method stands: x, and a {@link Split} for each term that it does not differentiate. */
abstract class Splitting {
  /** A size below this share of the data's counts as 0, of which no share can be reached. */
  private static final double NOTHING = 1e-6;

  private static final double ROUNDING = 1e-11;

  /** In a step of its own, a denoiser removes √(this / ‖A‖²) times the noise of the data. */
  private static final double DENOISER_STEP = 8;

  final Objective objective;
  final Scratch scratch;
  final double[] x;

  /** Those of the penalties in their order, and then that of the data term if it has one. */
  final List<Split> splits = new ArrayList<>();

  /** NaN unless the user has fixed it. */
  final double stepSize;

  Splitting(Objective objective, double[] x, double stepSize) {
    this.objective = objective;
    this.x = x;
    this.stepSize = stepSize;
    scratch = objective.scratch;
  }

  abstract void step();

  /** Fits the step sizes to the state after so many steps. */
  void adapt(int step) {}

  /** Learns from a look at the objective. */
  void review(Checkpoint now) {}

  /** Takes over the multipliers of an earlier run, as far as they fit. */
  void resume(List<Split.State> states) {
    for (int i = 0; i < Math.min(states.size(), splits.size()); i++) {
      Split split = splits.get(i);
      Split.State state = states.get(i);
      if (state.u().length == split.u.length) {
        double own = split.rho;
        System.arraycopy(state.u(), 0, split.u, 0, split.u.length);
        split.rho = state.rho();
        split.setRho(adapts() && !split.prox.isDenoiser() ? state.rho() : own);
      }
    }
  }

  boolean adapts() {
    return Double.isNaN(stepSize);
  }

  /** The z of a penalty on x itself is exactly sparse, or exactly within its constraint. */
  final double[] estimate() {
    Split direct = direct(objective.penalties.size());
    return direct == null ? x : direct.z;
  }

  /** The objective and the residual. */
  final Checkpoint checkpoint(int step) {
    double[] image = image(x);
    double residual = residual(image);
    if (direct(objective.penalties.size()) != null) {
      scratch.give(image);
      image = image(estimate());
    }
    double value = objective.at(estimate(), image);
    scratch.give(image);
    return new Checkpoint(step, value, residual);
  }

  /** A x, or A times the estimate, in an array of the scratch space. */
  double[] image(double[] point) {
    double[] image = scratch.take(objective.measurement.out.size());
    objective.measurement.forward(point, image, scratch);
    return image;
  }

  /**
   * x is optimal if z = L x for every term, and if the gradient and all Lᵀ(ρ u) add up to 0. This
   * is the worst miss of these equations, as a share of their largest part. Source: Boyd and others
   * (2011), section 3.3.
   */
  private double residual(double[] image) {
    double[] sum = scratch.take(x.length);
    double[] part = scratch.take(x.length);
    Arrays.fill(sum, 0);
    if (splits.size() == objective.penalties.size()) {
      objective.gradient(image, sum);
    }
    double largest = Math.max(Vectors.norm(sum), leastGradient());
    double worst = 0;
    for (Split split : splits) {
      split.operator.adjoint(split.u, part, scratch);
      Vectors.addScaled(sum, split.rho, part);
      largest = Math.max(largest, split.rho * Vectors.norm(part));
      worst = Math.max(worst, miss(split));
    }
    worst = Math.max(worst, share(Vectors.norm(sum), largest));
    scratch.give(sum);
    scratch.give(part);
    return worst;
  }

  /** A split whose first ρ gives it the weight of the data term. */
  final void addSplit(Term term) {
    double balance = Math.pow(objective.stretch / term.operator().bound(), 2);
    double usual = term.prox().isDenoiser() ? balance / DENOISER_STEP : balance;
    splits.add(new Split(term, x, Double.isNaN(stepSize) ? usual : 1 / stepSize));
  }

  /** The last of the first so many splits whose L is the identity. */
  final @Nullable Split direct(int count) {
    return splits.stream()
        .limit(count)
        .filter(split -> Scaling.isIdentity(split.operator))
        .reduce((first, second) -> second)
        .orElse(null);
  }

  /**
   * If no penalty pulls against it, the gradient itself tends to 0. Else only rounding limits it.
   */
  private double leastGradient() {
    boolean idle =
        splits.stream()
            .limit(objective.penalties.size())
            .allMatch(split -> split.prox.isConstraint() || Vectors.norm(split.u) == 0);
    return objective.isLeastSquares()
        ? (idle ? NOTHING : ROUNDING) * Vectors.norm(objective.backProjection)
        : 0;
  }

  private double miss(Split split) {
    double[] image = scratch.take(split.z.length);
    split.operator.forward(x, image, scratch);
    double largest = Math.max(Vectors.norm(image), Vectors.norm(split.z));
    double floor = NOTHING * objective.size * split.bound;
    double miss = share(Split.distance(image, split.z), Math.max(largest, floor));
    scratch.give(image);
    return miss;
  }

  private static double share(double part, double whole) {
    return part == 0 ? 0 : part / whole;
  }
}
