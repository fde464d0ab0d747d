package soomp.convex;

import java.util.function.Function;
import soomp.dictionary.internal.Gradient;
import soomp.dictionary.internal.Scaling;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.pursuit.internal.Signals;

/** A penalty of ours. The methods take its {@link Term}, and so copy no grid. */
final class BuiltIn implements Penalty {
  private final String name;
  private final Function<Shape, Term> terms;

  private BuiltIn(String name, Function<Shape, Term> terms) {
    this.name = name;
    this.terms = terms;
  }

  static Penalty of(String name, Function<Shape, Prox> prox) {
    return new BuiltIn(name, shape -> new Term(Scaling.identity(shape), prox.apply(shape)));
  }

  static Penalty ofGradient(String name, Function<Shape, Prox> prox) {
    return new BuiltIn(
        name,
        shape -> {
          Gradient gradient = new Gradient(shape, false);
          return new Term(gradient, prox.apply(gradient.out));
        });
  }

  Term on(Shape shape) {
    return terms.apply(shape);
  }

  @Override
  public Grid prox(Grid v, double step) {
    Signals.requireMagnitude(step, "the step");
    Term term = on(v.shape());
    double[] values = v.values();
    if (term.isDirect()) {
      term.prox().apply(values, step);
    } else if (step > 0) {
      // No formula is known, so the definition is solved, as the least ‖x − v‖² / 2t + g(x).
      Penalty fit = Penalty.elasticNet(0, 1 / step);
      values = Convex.admm().fit(fit).plus(this).run(v).values();
    }
    return Grid.of(v.shape(), values).withOrigin(v.origin());
  }

  @Override
  public double value(Grid x) {
    Term term = on(x.shape());
    return term.prox().value(term.operator().forward(x.values()));
  }

  @Override
  public String toString() {
    return name;
  }
}
