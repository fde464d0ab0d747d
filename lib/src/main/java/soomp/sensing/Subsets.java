package soomp.sensing;

import java.util.function.Predicate;
import java.util.stream.IntStream;
import soomp.dictionary.Dictionary;
import soomp.linalg.Matrices;
import soomp.linalg.internal.Eigen;
import soomp.signal.Progress;

/** The sets of k among M atoms, and the extreme eigenvalues of their Gram matrices. */
final class Subsets {
  private Subsets() {}

  /** M choose k. */
  static double count(int size, int k) {
    double count = 1;
    for (int i = 1; i <= Math.min(k, size - k); i++) {
      count = count * (size - i + 1) / i;
    }
    return count;
  }

  /** Hands over each set in turn, in one array, until the test holds for one. */
  static boolean any(int size, int k, Predicate<int[]> test) {
    int[] set = IntStream.range(0, k).toArray();
    while (!test.test(set)) {
      Progress.checkInterrupt();
      int place = k - 1;
      while (place >= 0 && set[place] == size - k + place) {
        place--;
      }
      if (place < 0) {
        return false;
      }
      set[place]++;
      for (int i = place + 1; i < k; i++) {
        set[i] = set[i - 1] + 1;
      }
    }
    return true;
  }

  /** The atoms of a set at unit norm, one a row. */
  static double[][] atoms(Dictionary dictionary, int[] set) {
    double[][] atoms = new double[set.length][dictionary.length()];
    for (int i = 0; i < set.length; i++) {
      dictionary.unitAtom(set[i], atoms[i]);
    }
    return atoms;
  }

  static Eigen gramEigen(Dictionary dictionary, int[] set) {
    double[][] atoms = atoms(dictionary, set);
    return new Eigen(Matrices.innerProducts(atoms, atoms));
  }
}
