package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.List;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Vectors;

/** h(A x − y) + Σ gᵢ(Lᵢ x), with the scratch space of one run. */
final class Objective {
  final Operator measurement;
  final Misfit misfit;
  final List<Term> penalties;
  final Scratch scratch = new Scratch();

  /** Aᵀy. */
  final double[] backProjection;

  /** ‖A‖ if a formula gives it. Else ‖A Aᵀy‖ / ‖Aᵀy‖, which is less, and most often near it. */
  final double stretch;

  /** The norm of {@link #firstGuess}, which tells how large x is. */
  final double size;

  Objective(Operator measurement, Misfit misfit, List<Term> penalties) {
    this.measurement = measurement;
    this.misfit = misfit;
    this.penalties = penalties;
    backProjection = measurement.adjoint(misfit.y());
    double back = Vectors.norm(backProjection);
    boolean known = back == 0 || measurement.gram() != null;
    stretch = known ? measurement.norm() : Vectors.norm(measurement.forward(backProjection)) / back;
    require(stretch > 0, "the measurement gives 0 for every signal");
    require(
        stretch > 1e-60 && stretch < 1e60,
        "the weights of the measurement are too large or too small: scale them");
    size = back / (stretch * stretch);
  }

  boolean hasDenoiser() {
    return penalties.stream().anyMatch(term -> term.prox().isDenoiser());
  }

  Term data() {
    return new Term(measurement, misfit);
  }

  boolean isLeastSquares() {
    return misfit.h() == null;
  }

  /** The value at x, given A x, in which a constraint counts as kept. */
  double at(double[] x, double[] image) {
    double sum = misfit.isConstraint() ? 0 : misfit.value(image);
    for (Term term : penalties) {
      sum += value(term, x);
    }
    return sum;
  }

  /** Writes Aᵀ(A x − y), the gradient of ½ ‖A x − y‖², given A x. */
  void gradient(double[] image, double[] gradient) {
    double[] error = scratch.copy(image);
    Vectors.addScaled(error, -1, misfit.y());
    measurement.adjoint(error, gradient, scratch);
    scratch.give(error);
  }

  /** Aᵀy in the scale of x. */
  double[] firstGuess() {
    double[] guess = backProjection.clone();
    Vectors.scale(guess, 1 / (stretch * stretch));
    return guess;
  }

  private double value(Term term, double[] x) {
    if (term.prox().isConstraint()) {
      return 0;
    }
    double[] image = scratch.take(term.operator().out.size());
    term.operator().forward(x, image, scratch);
    double value = term.prox().value(image);
    scratch.give(image);
    return value;
  }
}
