package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.convex.Reconstruction.Checkpoint;
import soomp.dictionary.internal.Operator;
import soomp.linalg.Vectors;

/**
 * A gradient step on the data term and then the prox of the penalties, from a point w a little
 * beyond the last x:
 *
 * <pre>
 * x⁺ ← prox(w − s Aᵀ(A w − y), s)
 * t⁺ ← (1 + √(1 + 4t²)) / 2
 * w  ← x⁺ + (t − 1) / t⁺ · (x⁺ − x)
 * </pre>
 *
 * <p>The step s is safe if s ‖A(x⁺ − w)‖² ≤ ‖x⁺ − w‖². Otherwise it is tried again, shorter, so ‖A‖
 * need not be known. The momentum starts anew whenever it points uphill. A penalty g(L x) has no
 * formula for its prox, so a few steps on the dual problem find it, from where the last ones ended.
 *
 * <p>Sources: Beck and Teboulle (2009), in both their papers; O'Donoghue and Candès (2015).
 */
final class Fista extends Splitting {
  private static final int MOST_DUAL_STEPS = 160;

  /** A step that was too long becomes this share of the longest that would have been safe. */
  private static final double CAUTION = 0.9;

  private final Operator measurement;
  private final @Nullable Split primal;
  private final List<Split> duals;
  private final boolean backtracks;
  private final double[] w;

  /** A x and A w. The second follows from the first without a product. */
  private final double[] imageOfX;

  private final double[] imageOfW;

  private double step;
  private double t = 1;
  private int dualSteps = 5;
  private double lastObjective = Double.POSITIVE_INFINITY;

  Fista(Objective objective, double[] x, double stepSize) {
    super(objective, x, stepSize);
    require(
        objective.isLeastSquares(),
        "FISTA needs the gradient of the data term, so it takes no fit(): use ADMM or Chambolle–Pock");
    measurement = objective.measurement;
    objective.penalties.forEach(this::addSplit);
    primal = direct(splits.size());
    duals = splits.stream().filter(split -> !split.equals(primal)).toList();
    backtracks = Double.isNaN(stepSize) && !objective.hasDenoiser();
    double norm = objective.hasDenoiser() ? measurement.bound() : objective.stretch;
    setStep(Double.isNaN(stepSize) ? 1 / (norm * norm) : stepSize);
    w = x.clone();
    imageOfX = measurement.forward(x);
    imageOfW = imageOfX.clone();
  }

  @Override
  boolean adapts() {
    return false;
  }

  @Override
  void step() {
    double[] gradient = scratch.take(x.length);
    double[] next = scratch.take(x.length);
    double[] image = scratch.take(imageOfW.length);
    objective.gradient(imageOfW, gradient);
    do {
      double[] v = scratch.copy(w);
      Vectors.addScaled(v, -step, gradient);
      prox(v, next);
      scratch.give(v);
      measurement.forward(next, image, scratch);
    } while (backtracks && shortens(next, image));
    t = isUphill(next) ? 1 : t;
    double momentum = (t - 1) / after(t);
    t = after(t);
    extrapolate(next, x, momentum, w);
    extrapolate(image, imageOfX, momentum, imageOfW);
    List.of(gradient, next, image).forEach(scratch::give);
  }

  /** Momentum heaps up the errors of a rough prox. So a rise of the objective refines it. */
  @Override
  void review(Checkpoint now) {
    if (!(now.objective() < lastObjective)) {
      dualSteps = Math.min(MOST_DUAL_STEPS, 2 * dualSteps);
    }
    lastObjective = now.objective();
  }

  @Override
  double[] image(double[] point) {
    return scratch.copy(imageOfX);
  }

  private boolean shortens(double[] next, double[] image) {
    double change = Split.distance(image, imageOfW);
    double safe = Math.pow(Split.distance(next, w) / change, 2);
    // A change that is only rounding error tells nothing about A.
    boolean tooLong = step > safe * (1 + 1e-6) && change > 1e-9 * Vectors.norm(image);
    if (tooLong) {
      setStep(CAUTION * safe);
    }
    return tooLong;
  }

  private void setStep(double length) {
    step = length;
    duals.forEach(it -> it.setRho(1 / (step * duals.size() * Math.pow(it.bound, 2))));
  }

  private boolean isUphill(double[] next) {
    double slope = 0;
    for (int i = 0; i < x.length; i++) {
      slope += (w[i] - next[i]) * (next[i] - x[i]);
    }
    return slope > 0;
  }

  /** The prox of all penalties at v, by FISTA again: it climbs the dual, whose gradient is L x. */
  private void prox(double[] v, double[] result) {
    List<double[]> earlier = duals.stream().map(split -> scratch.copy(split.u)).toList();
    double dualT = 1;
    for (int inner = 1; !duals.isEmpty() && inner <= dualSteps; inner++) {
      primalOf(v, result);
      double momentum = inner == dualSteps ? 0 : (dualT - 1) / after(dualT);
      dualT = after(dualT);
      for (int n = 0; n < duals.size(); n++) {
        Split dual = duals.get(n);
        dual.update(result, 1, scratch);
        extrapolate(dual.u, earlier.get(n), momentum, dual.u);
      }
    }
    earlier.forEach(scratch::give);
    primalOf(v, result);
  }

  /** The x that goes with the multipliers p: the direct penalty's prox at v − s Σ Lᵀp. */
  private void primalOf(double[] v, double[] result) {
    System.arraycopy(v, 0, result, 0, v.length);
    duals.forEach(split -> split.addBack(result, -step * split.rho, 0, scratch));
    if (primal != null) {
      primal.project(result, step);
    }
  }

  /** beyond ← now + momentum · (now − earlier), and earlier ← now. */
  private static void extrapolate(
      double[] now, double[] earlier, double momentum, double[] beyond) {
    for (int i = 0; i < now.length; i++) {
      double value = now[i];
      beyond[i] = value + momentum * (value - earlier[i]);
      earlier[i] = value;
    }
  }

  private static double after(double t) {
    return (1 + Math.sqrt(1 + 4 * t * t)) / 2;
  }
}
