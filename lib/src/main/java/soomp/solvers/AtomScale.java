package soomp.solvers;

import java.util.Random;
import soomp.dictionary.Dictionary;
import soomp.dictionary.internal.Access;
import soomp.dictionary.internal.Operator;
import soomp.dictionary.internal.Scratch;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Basis;

/**
 * What the lasso divides each atom by. That is its norm. But ISTA and FISTA take the same steps in
 * any scale, so where the norms would be costly, all atoms share one number.
 *
 * @param shared NaN if each atom has its own norm
 */
record AtomScale(Dictionary dictionary, double shared) {
  static AtomScale byNorms(Dictionary dictionary) {
    return new AtomScale(dictionary, Double.NaN);
  }

  /** For random signs c, ‖D c‖² is about the sum of the squared norms. */
  static AtomScale cheapest(Dictionary dictionary) {
    if (!Access.hidesNorms(dictionary)) {
      return byNorms(dictionary);
    }
    double[] signs = new Random(0).doubles(dictionary.size(), -1, 1).map(Math::signum).toArray();
    double typical = Vectors.norm(dictionary.combine(signs)) / Math.sqrt(dictionary.size());
    return typical > 0 ? new AtomScale(dictionary, typical) : byNorms(dictionary);
  }

  double of(int atom) {
    return Double.isNaN(shared) ? dictionary.norm(atom) : shared;
  }

  /** From a coefficient in this scale to that of the atom as it was given. */
  double given(int atom, double coefficient) {
    return Double.isNaN(shared)
        ? Basis.inOwnScale(dictionary, atom, coefficient)
        : coefficient / shared;
  }

  void write(int atom, double[] out) {
    if (Double.isNaN(shared)) {
      dictionary.unitAtom(atom, out);
    } else {
      double[] made = dictionary.combine(new int[] {atom}, new double[] {1 / shared});
      System.arraycopy(made, 0, out, 0, out.length);
    }
  }

  Dictionary.Correlator correlator() {
    if (Double.isNaN(shared)) {
      return dictionary.correlator();
    }
    Operator products = Access.operator(dictionary.transpose());
    Scratch scratch = new Scratch();
    return (vector, out) -> {
      products.forward(vector, out, scratch);
      Vectors.scale(out, 1 / shared);
    };
  }
}
