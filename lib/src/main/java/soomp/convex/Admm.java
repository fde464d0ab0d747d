package soomp.convex;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.dictionary.internal.Operator;

/**
 * The alternating direction method of multipliers. With a {@link Split} zᵢ = Lᵢ x for each term:
 *
 * <pre>
 * x  ← the solution of (AᵀA + Σ ρᵢ LᵢᵀLᵢ) x = Aᵀy + Σ ρᵢ Lᵢᵀ(zᵢ − uᵢ)
 * zᵢ ← proxᵢ(Lᵢ x + uᵢ, 1 / ρᵢ)
 * uᵢ ← uᵢ + Lᵢ x − zᵢ
 * </pre>
 *
 * <p>One FFT solves the first line if all operators are circular convolutions. An operator that is
 * a selection from such a convolution, as at the border of a picture, leaves the selecting to the
 * prox.
 *
 * <p>Sources: Boyd and others (2011); for the border, Almeida and Figueiredo (2013).
 */
final class Admm extends Splitting {
  /** Each step goes this much further than L x, which saves about a third of the steps. */
  private static final double RELAXATION = 1.8;

  /** Of 1, 2 and 4, this took the fewest steps over a mix of problems. */
  private static final double RATIO = 2;

  private final NormalEquations equations;
  private final boolean dataIsSplit;

  Admm(Objective objective, double[] x, double stepSize) {
    super(objective, x, stepSize);
    objective.penalties.forEach(term -> addSplit(circular(term)));
    Term data = circular(objective.data());
    dataIsSplit = !objective.isLeastSquares() || !data.equals(objective.data());
    if (dataIsSplit) {
      splits.add(new Split(data, x, 1));
    }
    equations = new NormalEquations(dataIsSplit ? null : objective.measurement, splits, scratch);
  }

  @Override
  void step() {
    double[] right = scratch.copy(objective.backProjection);
    if (dataIsSplit) {
      Arrays.fill(right, 0);
    }
    splits.forEach(split -> split.addBack(right, -split.rho, -1, scratch));
    equations.solve(right, x);
    scratch.give(right);
    for (Split split : splits) {
      split.update(x, split.prox.isDenoiser() ? 1 : RELAXATION, scratch);
    }
  }

  @Override
  void adapt(int step) {
    splits.forEach(split -> split.adapt(step, RATIO, objective.size));
  }

  /** g(S C x) as a term of C x, if C is a convolution and the prox of g(S ·) is known. */
  private static Term circular(Term term) {
    Operator.Factors factors = term.operator().factors();
    if (factors == null || factors.inner().gram() == null) {
      return term;
    }
    Operator selection = factors.selection();
    Prox inner = term.prox();
    if (inner instanceof Misfit misfit && misfit.h() == null) {
      inner = new Misfit(selection.adjoint(misfit.y()), null);
    } else if (!(inner instanceof Shrinkage && selection.in.equals(selection.out))) {
      return term;
    }
    double[] kept = new double[selection.out.size()];
    Arrays.fill(kept, 1);
    double[] counts = selection.adjoint(kept);
    int[] free = IntStream.range(0, counts.length).filter(i -> counts[i] == 0).toArray();
    return new Term(factors.inner(), new Selected(inner, free));
  }

  /** A term that does not see some values. Its prox leaves them as they are. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Selected(Prox seen, int[] free) implements Prox {
    @Override
    public void apply(double[] v, double step) {
      double[] saved = new double[free.length];
      for (int i = 0; i < free.length; i++) {
        saved[i] = v[free[i]];
        v[free[i]] = 0;
      }
      seen.apply(v, step);
      for (int i = 0; i < free.length; i++) {
        v[free[i]] = saved[i];
      }
    }

    @Override
    public double value(double[] x) {
      return Double.NaN;
    }
  }
}
