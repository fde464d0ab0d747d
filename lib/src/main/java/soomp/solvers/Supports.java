package soomp.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import soomp.dictionary.Dictionary;
import soomp.pursuit.Problem;
import soomp.pursuit.Solution;
import soomp.pursuit.internal.Basis;

/** The moves that the greedy solvers share. A support is a set of atoms, given by their indices. */
final class Supports {
  private final Problem problem;
  private final Dictionary dictionary;
  private final int[] duplicates;

  Supports(Problem problem) {
    this.problem = problem;
    dictionary = problem.dictionary();
    duplicates = Duplicates.of(dictionary);
  }

  static int[] union(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).distinct().toArray();
  }

  /** A copy with 0 outside the support. */
  static double[] restrict(double[] values, int[] support) {
    double[] kept = new double[values.length];
    for (int n : support) {
      kept[n] = values[n];
    }
    return kept;
  }

  /** ⟨dₙ, r⟩ for every atom; 0 for a duplicate, which would take a second of the k places. */
  double[] correlations(Solution solution) {
    double[] correlations = dictionary.correlate(solution.residual());
    for (int n : duplicates) {
      correlations[n] = 0;
    }
    return correlations;
  }

  /** The coefficients that the atoms would have at unit norm. */
  double[] atUnitNorm(Solution solution) {
    double[] unit = solution.dense()[0];
    Arrays.setAll(unit, n -> unit[n] * dictionary.norm(n));
    return unit;
  }

  /** From coefficients of unit atoms to those of the atoms as they were given. */
  double[] inOwnScale(double[] unit) {
    double[] own = new double[unit.length];
    Arrays.setAll(own, n -> Basis.inOwnScale(dictionary, n, unit[n]));
    return own;
  }

  /** The least-squares coefficients on a support. An atom in the span of those before it gets 0. */
  double[] project(int[] support) {
    return inOwnScale(fit(Basis.spanning(dictionary, support)));
  }

  /**
   * The pseudo-inverse D⁺f on a support, for atoms at unit norm. If the atoms depend on each other,
   * that is the shortest of the best fits, which gives every atom a chance to be kept.
   */
  double[] estimate(int[] support) {
    Basis basis = Basis.spanning(dictionary, support);
    if (basis.size() == support.length || basis.size() == 0) {
      return fit(basis);
    }
    // The best fits differ by vectors that are orthogonal to the rows of D. The shortest has none.
    double[] atom = new double[dictionary.length()];
    double[][] coordinates = new double[support.length][];
    for (int i = 0; i < support.length; i++) {
      dictionary.unitAtom(support[i], atom);
      coordinates[i] = basis.coordinates(atom);
    }
    var qr = DecompositionFactory_DDRM.qr(support.length, basis.size());
    qr.decompose(new DMatrixRMaj(coordinates));
    double[] any = fit(basis);
    DMatrixRMaj rows = qr.getQ(null, true);
    DMatrixRMaj fit = new DMatrixRMaj(Arrays.stream(support).mapToDouble(n -> any[n]).toArray());
    return dense(
        support, CommonOps_DDRM.mult(rows, CommonOps_DDRM.multTransA(rows, fit, null), null).data);
  }

  private double[] fit(Basis basis) {
    return dense(basis.atoms(), basis.unitCoefficients(basis.coordinates(problem.signal())));
  }

  private double[] dense(int[] atoms, double[] coefficients) {
    double[] dense = new double[dictionary.size()];
    for (int i = 0; i < atoms.length; i++) {
      dense[atoms[i]] = coefficients[i];
    }
    return dense;
  }
}
