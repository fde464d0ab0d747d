package soomp.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import soomp.convex.Penalty;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.pursuit.StopReason;
import soomp.signal.Quality;

class LowRankTest {
  private final Random random = new Random(1);

  private double[][] normal(int rows, int columns) {
    return Grid.of(columns, rows, (x, y) -> random.nextGaussian()).rows();
  }

  private double[][] ofRank(int rank, int rows, int columns) {
    return Matrices.innerProducts(normal(rows, rank), normal(columns, rank));
  }

  private double[][] spoilt(double[][] rows, double share, DoubleUnaryOperator change) {
    return Arrays.stream(rows)
        .map(
            row ->
                Arrays.stream(row)
                    .map(it -> random.nextDouble() < share ? change.applyAsDouble(it) : it)
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void completesAMatrixOfEitherShapeAndAnyScale() {
    for (double scale : new double[] {1e-80, 1, 1e80}) {
      double[][] truth =
          spoilt(scale == 1 ? ofRank(3, 60, 90) : ofRank(3, 90, 60), 1, it -> scale * it);
      LowRankFit fit = LowRank.completion().run(spoilt(truth, 0.5, it -> Double.NaN));
      assertThat(Quality.snr(truth, fit.lowRank())).isBetween(60.0, 400.0);
      assertThat(fit.rank()).isEqualTo(3);
    }
  }

  @Test
  void takesOutliersOffAlsoWithGaps() {
    double[][] truth = ofRank(4, 300, 80);
    double[][] given =
        spoilt(spoilt(truth, 0.05, it -> 50 * random.nextGaussian()), 0.1, it -> Double.NaN);
    LowRankFit fit = LowRank.robust().precision(1e-6).run(given);
    assertThat(Quality.snr(truth, fit.lowRank())).isBetween(70.0, 400.0);
    assertThat(fit.rank()).isEqualTo(4);
    assertThat(fit.stopReason()).isEqualTo(StopReason.TOLERANCE);
  }

  @Test
  void aGrossOutlierDoesNotHideTheRest() {
    double[][] truth = ofRank(3, 100, 60);
    LowRankFit fit = LowRank.robust().run(spoilt(truth, 0.02, it -> 1e9));
    assertThat(Quality.snr(truth, fit.lowRank())).isBetween(60.0, 400.0);
    assertThatThrownBy(() -> LowRank.robust().run(spoilt(truth, 0.02, it -> 9.97e36)))
        .hasMessageContaining("9.97e+36 leaves no digits");
  }

  @Test
  void namesTheOddRows() {
    double[][] rows = ofRank(2, 200, 40);
    IntStream.of(7, 99, 150).forEach(i -> rows[i] = normal(1, 40)[0]);
    LowRankFit fit = LowRank.robustRows(0.4).run(rows);
    assertThat(IntStream.range(0, 200).filter(i -> fit.oddness()[i] > 0.1))
        .containsExactly(7, 99, 150);
    assertThat(fit.rank()).isEqualTo(2);
  }

  @Test
  void thePenaltyShrinksTheSingularValuesThatEjmlFinds() {
    List<double[][]> matrices =
        List.of(
            normal(1, 1),
            normal(1, 5),
            normal(2, 2),
            normal(300, 37),
            normal(20, 45),
            ofRank(2, 30, 30),
            new double[4][3],
            Matrices.rows(SimpleMatrix.identity(9)));
    for (double[][] rows : matrices) {
      for (double tau : new double[] {1e-3, 0.5, 4, 1e3}) {
        var svd = new SimpleMatrix(rows).svd(true);
        SimpleMatrix expected =
            svd.getU()
                .mult(new SimpleMatrix(Grid.of(svd.getW()).map(it -> Math.max(0, it - tau)).rows()))
                .mult(svd.getV().transpose());
        assertThat(Penalty.nuclear(tau).prox(Grid.of(rows), 1).values())
            .containsExactly(Grid.of(expected).values(), within(1e-9));
      }
    }
  }

  @Test
  void saysWhyItStoppedAndWhatItCannotDo() {
    assertThat(LowRank.robust().steps(2).run(normal(9, 9)).toString()).contains("still missed");
    assertThat(LowRank.robust().run(new double[3][3]).rank()).isZero();
    assertThatThrownBy(
            () -> LowRank.completion().run(new double[][] {{1, Double.NaN}, {2, Double.NaN}}))
        .hasMessageContaining("column 1 has no known entry");
    assertThatThrownBy(() -> LowRank.robust().run(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("equally long");
    assertThatThrownBy(() -> LowRank.robust().run(new double[][] {{1, Double.POSITIVE_INFINITY}}))
        .hasMessageContaining("Infinity");
  }
}
