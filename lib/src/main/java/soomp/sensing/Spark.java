package soomp.sensing;

import static soomp.signal.SoompException.require;

import java.util.stream.IntStream;
import soomp.dictionary.Coherence;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.linalg.Vectors;
import soomp.linalg.internal.GramSchmidt;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;
import soomp.pursuit.StopReason;
import soomp.signal.Limits;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * The spark of a dictionary: the fewest atoms that are linearly dependent. A sum of fewer than
 * spark / 2 atoms is the one sparsest way to make its signal.
 *
 * <pre>{@code
 * Interval spark = Spark.of(Dictionary.gaussian(5, 12, 1));   // exactly 6
 * }</pre>
 *
 * <p>Source: Donoho and Elad (2003).
 */
public final class Spark {
  private static final double MOST_SETS = 200_000;
  private static final int MOST_ATOMS = 4096;
  private static final int PURSUITS = 32;

  /**
   * Far above rounding error. Among many random sets some come within 10⁻⁶ by chance, so it must be
   * far below that.
   */
  private static final double IN_SPAN = 1e-10;

  private Spark() {}

  /**
   * The spark, which is infinite if all atoms are independent. Atoms count as dependent if one lies
   * within 10⁻¹⁰ of the span of the others.
   *
   * <p>Sets are tried in order of size, up to 200,000 of them. If that does not settle it, the
   * lower bound is the size that was reached, or the first k with μ₁(k − 1) ≥ 1 if that is larger.
   * The upper bound is the smallest dependent set that a few runs of OOMP find.
   *
   * @throws SoompException for more than 4096 atoms, or more than the heap holds
   */
  public static Interval of(Dictionary dictionary) {
    int size = dictionary.size();
    require(size <= MOST_ATOMS, "the spark takes at most %s atoms, not %s", MOST_ATOMS, size);
    Limits.requireMemory(32.0 * size * dictionary.length(), "the spark of " + dictionary);
    double[][] atoms = Subsets.atoms(dictionary, IntStream.range(0, size).toArray());
    int first = independentAtoms(atoms, IntStream.range(0, size).toArray());
    if (first == size) {
      return new Interval(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    if (IntStream.range(0, size).anyMatch(n -> independentAtoms(atoms, new int[] {n}) == 0)) {
      return new Interval(1, 1);
    }
    int upper = Math.min(first + 1, foundByPursuit(atoms));
    int lower = provedByCoherence(dictionary, upper);
    for (double sets = Subsets.count(size, lower);
        lower < upper && sets <= MOST_SETS;
        sets += Subsets.count(size, ++lower)) {
      if (Subsets.any(size, lower, set -> independentAtoms(atoms, set) < set.length)) {
        return new Interval(lower, lower);
      }
    }
    return new Interval(lower, upper);
  }

  /** The number of atoms before the first that depends on those before it, by Gram–Schmidt. */
  private static int independentAtoms(double[][] atoms, int[] set) {
    double[][] basis = new double[set.length][];
    double[] factors = new double[set.length];
    for (int k = 0; k < set.length; k++) {
      Progress.checkInterrupt();
      basis[k] = atoms[set[k]].clone();
      // The second pass removes the rounding error of the first.
      GramSchmidt.orthogonalise(basis[k], basis, 0, k, 1, factors);
      GramSchmidt.orthogonalise(basis[k], basis, 0, k, 1, factors);
      double outside = Vectors.norm(basis[k]);
      if (outside < IN_SPAN) {
        return k;
      }
      Vectors.scale(basis[k], 1 / outside);
    }
    return set.length;
  }

  /**
   * While μ₁(k − 1) &lt; 1, the Gram matrix of any k atoms is diagonally dominant, and so regular.
   */
  private static int provedByCoherence(Dictionary dictionary, int most) {
    double[] babel = Coherence.babel(dictionary, most - 1);
    int k = 1;
    while (k < most && babel[k - 1] < 1 - 1e-9) {
      k++;
    }
    return k;
  }

  /** An atom, with the other atoms that make it, is a dependent set. */
  private static int foundByPursuit(double[][] atoms) {
    int size = atoms.length;
    int fewest = size;
    for (int atom : Seeds.choose(Math.min(size, PURSUITS), size, Seeds.random(0))) {
      double[][] others =
          IntStream.range(0, size)
              .filter(n -> n != atom)
              .mapToObj(n -> atoms[n])
              .toArray(double[][]::new);

      Approximation fit =
          Pursuit.oomp()
              .over(Dictionary.ofAtoms(others))
              .untilSnr(200)
              .untilAtoms(fewest)
              .run(atoms[atom]);
      if (fit.stopReason() == StopReason.TOLERANCE) {
        fewest = Math.min(fewest, fit.atomCount() + 1);
      }
    }
    return fewest;
  }
}
