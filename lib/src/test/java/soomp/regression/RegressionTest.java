package soomp.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import soomp.dictionary.Dictionary;
import soomp.linalg.Grid;
import soomp.solvers.Lasso;
import soomp.testing.Warned;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class RegressionTest {
  private final Random random = new Random(1);

  /** y = 5 + 2 x1 − 0.03 x3 + noise, where x3 has a large unit. */
  private Table planted(int rows, int columns) {
    double[][] x =
        Grid.of(rows, columns, (i, j) -> 7 + (j == 3 ? 100 : 1) * random.nextGaussian()).rows();
    return Table.create(
            "", IntStream.range(0, columns).mapToObj(j -> DoubleColumn.create("x" + j, x[j])))
        .addColumns(
            DoubleColumn.create(
                "y",
                IntStream.range(0, rows)
                    .mapToDouble(
                        i -> 5 + 2 * x[1][i] - 0.03 * x[3][i] + 0.1 * random.nextGaussian())));
  }

  @Test
  void crossValidationFindsThePlantedColumnsAmongMoreThanRows() {
    CrossValidation tried = Regression.lasso().crossValidate(planted(60, 300), "y");
    LinearModel model = tried.simplest();
    assertThat(tried.path().entries()).startsWith("x3", "x1");
    assertThat(model.coefficient("x1")).isCloseTo(2, within(0.1));
    assertThat(model.coefficient("x3")).isCloseTo(-0.03, within(0.002));
    assertThat(model.meanSquaredError(planted(500, 300))).isBetween(0.008, 0.03);
    assertThat(model.penalty()).isGreaterThanOrEqualTo(tried.best().penalty());
  }

  @Test
  void itsPenaltyIsThatOfTheLassoOverTheRows() {
    Table table = planted(30, 50);
    double[][] atoms =
        IntStream.range(0, 50)
            .mapToObj(j -> table.doubleColumn(j).asDoubleArray())
            .toArray(double[][]::new);
    double[] other =
        Lasso.penalty(30 * 0.2)
            .precision(1e-10)
            .coordinateDescent()
            .over(Dictionary.ofAtoms(atoms))
            .run(table.doubleColumn("y").asDoubleArray())
            .code(0)
            .dense();
    assertThat(
            Regression.lasso()
                .withoutIntercept()
                .withoutStandardising()
                .fit(table, "y", 0.2)
                .coefficients())
        .containsExactly(other, within(1e-5));
  }

  @Test
  void constantAndRepeatedColumnsChangeNoPrediction() {
    Table table = planted(50, 5);
    Table more =
        table
            .copy()
            .addColumns(
                DoubleColumn.create("same", DoubleStream.generate(() -> 0.1).limit(50)),
                table.column("x1").copy().setName("twin"));
    for (double lambda : new double[] {0, 1e-3, 0.5}) {
      assertThat(
              Warned.by(
                  () -> {
                    LinearModel model = Regression.lasso().fit(more, "y", lambda);
                    assertThat(model.coefficient("same")).isZero();
                    assertThat(model.predict(more))
                        .containsExactly(
                            Regression.lasso().fit(table, "y", lambda).predict(table),
                            within(1e-5));
                  }))
          .isEmpty();
    }
    LinearModel net = Regression.elasticNet(0.5).fit(more, "y", 0.1);
    assertThat(net.coefficient("twin")).isCloseTo(net.coefficient("x1"), within(1e-5));
  }

  @Test
  void predictsByNameAndLeavesTheTableAlone() {
    Table table = planted(40, 5);
    String before = table.printAll();
    LinearModel model = Regression.lasso().fit(table, "Y", 0.5);
    assertThat(model.selected()).containsExactly("x1", "x3");
    assertThat(model.predict(table.selectColumns("x3", "x1"))).isEqualTo(model.predict(table));
    assertThat(table.printAll()).isEqualTo(before);
    assertThat(Regression.lasso().fit(table, "y", 1e9).intercept())
        .isCloseTo(table.doubleColumn("y").mean(), within(1e-12));
  }

  @Test
  void namesTheColumnAndTheRowThatItCannotUse() {
    Table table =
        Table.read()
            .csv(
                "y,age,smokes,town,bmi,dose\n1,50,true,Ur,22,1\n2,,false,Uz,x1,2\n4,61,true,Ur,25,2\n",
                "patients");
    Regression lasso = Regression.lasso();
    assertThatThrownBy(() -> lasso.fit(table, "y", 1))
        .hasMessageContaining("'age' has a missing value in row 1");
    assertThatThrownBy(() -> lasso.columns("bmi").fit(table, "y", 1))
        .hasMessageContaining("'bmi' holds text or dates, such as 'x1' in row 1");
    assertThatThrownBy(() -> lasso.fit(table, "z", 1))
        .hasMessageContaining("no column 'z'; the table has y, age");
    assertThatThrownBy(() -> lasso.columns("y").fit(table, "y", 1))
        .hasMessageContaining("cannot also predict");
    assertThatThrownBy(() -> lasso.columns("dose").crossValidate(table, "y", 5, 0))
        .hasMessageContaining("3 rows cannot make 5 folds");
    assertThat(lasso.columns("smokes", "dose").fit(table, "y", 0).coefficients())
        .containsExactly(new double[] {2, 3}, within(1e-9));
  }
}
