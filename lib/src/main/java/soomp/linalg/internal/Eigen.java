package soomp.linalg.internal;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Comparator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix in rising order, and its unit eigenvectors as rows. */
public final class Eigen {
  public final double[] values;
  public final double[][] vectors;

  public Eigen(double[][] symmetric) {
    int size = symmetric.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    require(
        eigen.decompose(new DMatrixRMaj(symmetric)),
        "the eigenvalues of a %s x %s matrix could not be found",
        size,
        size);
    Integer[] order = new Integer[size];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> eigen.getEigenvalue(i).real));
    values = new double[size];
    vectors = new double[size][];
    Arrays.setAll(values, i -> eigen.getEigenvalue(order[i]).real);
    Arrays.setAll(vectors, i -> eigen.getEigenVector(order[i]).data);
  }
}
