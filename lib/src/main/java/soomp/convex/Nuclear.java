package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import soomp.linalg.Grid;
import soomp.linalg.internal.SingularShrinkage;

/** λ Σ σₙ, over the singular values of each layer. */
record Nuclear(Grid.Shape shape, double lambda) implements Prox {
  Nuclear {
    require(!shape.complex(), "the nuclear norm takes real matrices, not %s", shape);
  }

  @Override
  public void apply(double[] v, double step) {
    for (int layer = 0; layer < shape.layers() && step * lambda > 0; layer++) {
      double[][] rows = Grid.of(shape, v).layer(layer).rows();
      SingularShrinkage.apply(rows, step * lambda);
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(rows[y], 0, v, (layer * rows.length + y) * shape.width(), shape.width());
      }
    }
  }

  @Override
  public double value(double[] x) {
    return lambda
        * IntStream.range(0, shape.layers())
            .mapToObj(layer -> new DMatrixRMaj(Grid.of(shape, x).layer(layer).rows()))
            .flatMapToDouble(matrix -> Arrays.stream(SingularOps_DDRM.singularValues(matrix)))
            .sum();
  }
}
