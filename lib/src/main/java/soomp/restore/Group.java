package soomp.restore;

import java.util.Arrays;
import soomp.linalg.Vectors;
import soomp.picture.internal.PatchGrid;
import soomp.pursuit.Pursuit;
import soomp.pursuit.internal.Basis;

/** Q patches that look alike, each channel as its mean patch and the deviations from it. */
final class Group {
  /** [channel][pixel]. */
  final double[][] means;

  /** [channel][patch][pixel]. */
  final double[][][] deviations;

  Group(double[][][] planes, int[] corners, int side) {
    means = new double[planes.length][side * side];
    deviations = new double[planes.length][corners.length][];
    for (int c = 0; c < planes.length; c++) {
      for (int q = 0; q < corners.length; q++) {
        deviations[c][q] = PatchGrid.cut(planes[c], corners[q], side);
        Vectors.addScaled(means[c], 1.0 / corners.length, deviations[c][q]);
      }
      for (double[] patch : deviations[c]) {
        Vectors.addScaled(patch, -1, means[c]);
      }
    }
  }

  /**
   * An orthonormal basis, one vector a row, of the atoms that a pursuit finds for all channels
   * together.
   */
  double[][] sharedBasis(Pursuit pursuit) {
    int[] atoms =
        pursuit
            .run(Arrays.stream(deviations).flatMap(Arrays::stream).toArray(double[][]::new))
            .indices();
    Basis basis = new Basis(pursuit.dictionary());
    Arrays.stream(atoms)
        .limit(pursuit.dictionary().length())
        .forEach(atom -> basis.add(atom, null));
    return Arrays.copyOf(basis.vectors(), basis.size());
  }
}
