package soomp.convex;

import soomp.dictionary.internal.Algebra;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scaling;

/** One part g(L x) of an objective. */
record Term(Operator operator, Prox prox) {
  /** A penalty of what this operator gives. */
  static Term of(Penalty penalty, Operator analysis) {
    if (!(penalty instanceof BuiltIn builtIn)) {
      return new Term(analysis, new Plugged(analysis.out, penalty, false));
    }
    Term own = builtIn.on(analysis.out);
    if (own.isDirect()) {
      return new Term(analysis, own.prox);
    }
    return Scaling.isIdentity(analysis)
        ? own
        : new Term(Algebra.product(own.operator, analysis), own.prox);
  }

  /** Whether L is the identity. */
  boolean isDirect() {
    return Scaling.isIdentity(operator);
  }
}
