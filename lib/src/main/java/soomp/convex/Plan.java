package soomp.convex;

import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.dictionary.Measurement;
import soomp.dictionary.internal.Access;
import soomp.dictionary.internal.Algebra;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scaling;
import soomp.internal.Warnings;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Gridded;
import soomp.pursuit.internal.Signals;
import soomp.signal.Limits;

/**
 * The settings of a {@link Convex}, which changes only a new copy, and the run that they ask for.
 */
final class Plan {
  private static final int USUAL_STEPS = 10_000;
  private static final int DENOISER_STEPS = 20;

  /** The ε of reweighting, as a share of the largest value. */
  private static final double EPSILON = 0.1;

  @FunctionalInterface
  interface Maker {
    Splitting make(Objective objective, double[] x, double stepSize);
  }

  record Part(Penalty penalty, @Nullable Measurement analysis) {}

  private final String name;
  private final Maker maker;
  final List<Part> parts = new ArrayList<>();
  @Nullable Measurement measurement;
  @Nullable Measurement synthesis;
  @Nullable Penalty fit;
  @Nullable Gridded start;
  int reweightings;
  double precision = 1e-4;

  // Until they are set, these are 0 and NaN.
  int steps;
  double stepSize = Double.NaN;

  Plan(String name, Maker maker) {
    this.name = name;
    this.maker = maker;
  }

  Plan copy() {
    Plan copy = new Plan(name, maker);
    copy.parts.addAll(parts);
    copy.measurement = measurement;
    copy.synthesis = synthesis;
    copy.fit = fit;
    copy.start = start;
    copy.reweightings = reweightings;
    copy.precision = precision;
    copy.steps = steps;
    copy.stepSize = stepSize;
    return copy;
  }

  Reconstruction run(Grid y) {
    Operator phi =
        measurement == null
            ? Scaling.identity(y.shape())
            : Algebra.giving(Access.operator(measurement), y.shape());
    Operator atoms = synthesis == null ? null : Algebra.before(phi, Access.operator(synthesis));
    Operator all = atoms == null ? phi : Algebra.product(phi, atoms);
    List<Term> terms = parts.stream().map(part -> term(part, all.in)).toList();
    requireRoom(all, terms);
    Misfit misfit = misfit(y);
    Loop.Outcome outcome = solve(new Objective(all, misfit, terms), start(all.in), states());
    for (int round = 0; round < reweightings; round++) {
      double[] x = outcome.x().values();
      outcome = solve(new Objective(all, misfit, reweighted(terms, x)), x, outcome.states());
    }
    Grid signal =
        atoms == null ? outcome.x() : Grid.of(atoms.out, atoms.forward(outcome.x().values()));
    String title = (reweightings > 0 ? "reweighted " : "") + name;
    Reconstruction result =
        new Reconstruction(title, signal.withOrigin(y.origin().then("by " + title)), outcome);
    if (steps == 0 && !outcome.precise() && !outcome.plugged()) {
      Warnings.give(result + "; allow more steps() or less precision()");
    }
    return result;
  }

  @Override
  public String toString() {
    return name
        + (measurement == null ? "" : ", measured by " + measurement.name())
        + (synthesis == null ? "" : ", over " + synthesis.name())
        + parts.stream()
            .map(it -> it.penalty instanceof BuiltIn ? ", " + it.penalty : ", your own penalty")
            .collect(joining());
  }

  private Loop.Outcome solve(Objective objective, double[] given, List<Split.State> states) {
    Splitting method =
        maker.make(objective, given.length == 0 ? objective.firstGuess() : given, stepSize);
    method.resume(states);
    int most = steps > 0 ? steps : objective.hasDenoiser() ? DENOISER_STEPS : USUAL_STEPS;
    return Loop.run(name, method, precision, most);
  }

  private Misfit misfit(Grid y) {
    double[] values = y.values();
    Signals.checkedEnergy(values, 0, values.length);
    Signals.requireAudible(values);
    Term error = fit == null ? null : Term.of(fit, Scaling.identity(y.shape()));
    require(error == null || error.isDirect(), "total variation cannot be the data term");
    return new Misfit(values, error == null ? null : error.prox());
  }

  /** Empty if none is given. */
  private double[] start(Shape shape) {
    Grid x =
        start instanceof Reconstruction earlier
            ? earlier.coefficients()
            : start == null ? null : start.grid();
    return x == null
        ? new double[0]
        : Algebra.taking(Scaling.identity(shape), x.shape(), "the start must have")
            .forward(x.values());
  }

  private List<Split.State> states() {
    return start instanceof Reconstruction earlier ? earlier.states() : List.of();
  }

  private static Term term(Part part, Shape shape) {
    Operator analysis =
        part.analysis == null
            ? Scaling.identity(shape)
            : Algebra.taking(Access.operator(part.analysis), shape);
    require(analysis.bound() > 0, "%s gives 0 for every signal", analysis.name);
    return Term.of(part.penalty, analysis);
  }

  private static List<Term> reweighted(List<Term> terms, double[] x) {
    require(
        terms.stream().anyMatch(term -> term.prox() instanceof Shrinkage),
        "only ℓ₁, groups and total variation can be reweighted, and there is none");
    return terms.stream()
        .map(
            term ->
                term.prox() instanceof Shrinkage own
                    ? new Term(term.operator(), own.reweighted(term.operator().forward(x), EPSILON))
                    : term)
        .toList();
  }

  /** Each term keeps z and u. The rest of the heap is for the scratch space. */
  private static void requireRoom(Operator all, List<Term> terms) {
    double values = 3.0 * all.in.size() + 3.0 * all.out.size();
    values += terms.stream().mapToDouble(term -> 3.0 * term.operator().out.size()).sum();
    Limits.requireMemory(8 * values, "a reconstruction of " + all.in);
  }
}
