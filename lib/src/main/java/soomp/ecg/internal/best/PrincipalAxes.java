package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.Column;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * The directions, inside the span of the atoms, along which the beats of one class differ most, as
 * long as they save more bits than they cost. They are the eigenvectors of the beats' covariance.
 */
final class PrincipalAxes {
  /** After this many axes in a row that save no bits, the search ends. */
  private static final int PATIENCE = 2;

  private static final int MOST = 24;

  /** How much of each chosen axis each beat has. */
  final List<Column> columns = new ArrayList<>();

  /** The bits of the class, and those that its error is worth. */
  final double cost;

  /** A row of coordinates for each beat; the known columns are taken out first. */
  PrincipalAxes(double[][] beats, double[][] known, RdoQuantiser quantiser, int... transforms) {
    int size = beats[0].length;
    double[][] knownShapes = Matrices.product(known, beats, size);
    double[][] series = without(Matrices.transpose(beats, size), known, knownShapes);
    double total = 0;
    for (double[] shape : knownShapes) {
      total += Math.min(quantiser.cost(0, shape), quantiser.errorInBits(Samples.energy(shape)));
    }
    for (double[] one : series) {
      total += quantiser.errorInBits(Samples.energy(one));
    }
    int failures = 0;
    for (double[] axis : eigenvectors(Matrices.innerProducts(series, series))) {
      Progress.checkInterrupt();
      double[] values = Matrices.product(new double[][] {axis}, series, beats.length)[0];
      Column column = Column.cheapest(values, quantiser, transforms);
      double[] shape =
          Samples.times(Vectors.norm(quantiser.restore(quantiser.levels(column.spectrum()))), axis);
      double gain = column.gain(quantiser) - quantiser.cost(0, shape);
      if (gain > 0) {
        columns.add(column);
        total -= gain;
        failures = 0;
      }
      if (columns.size() == MOST || (gain <= 0 && ++failures == PATIENCE)) {
        break;
      }
    }
    cost = total;
  }

  private static double[][] without(double[][] series, double[][] known, double[][] shapes) {
    for (int i = 0; i < series.length; i++) {
      for (int n = 0; n < known.length; n++) {
        Vectors.addScaled(series[i], -shapes[n][i], known[n]);
      }
    }
    return series;
  }

  /** Those of a symmetric matrix, from the largest eigenvalue down. */
  static List<double[]> eigenvectors(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(symmetric.length, true, true);
    if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
      return List.of();
    }
    return IntStream.range(0, symmetric.length)
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -eigen.getEigenvalue(n).getReal()))
        .map(n -> eigen.getEigenVector(n).getData())
        .toList();
  }
}
