package soomp.regression;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.internal.files.Text;
import soomp.linalg.Vectors;
import soomp.signal.SoompException;
import tech.tablesaw.api.Table;

/** y ≈ b + Σ wⱼ xⱼ over named columns, in the units of the table. Immutable. */
public final class LinearModel {
  private final String name;
  private final double penalty;
  private final Design.Scales scales;

  /** The columns in use, and their wⱼ. */
  private final int[] used;

  private final double[] weights;

  LinearModel(String name, double penalty, Design.Scales scales, Map<Integer, Double> found) {
    this.name = name;
    this.penalty = penalty;
    this.scales = scales;
    used = found.keySet().stream().mapToInt(j -> j).toArray();
    weights =
        found.entrySet().stream()
            .mapToDouble(it -> it.getValue() * scales.factors()[it.getKey()])
            .toArray();
  }

  /** The method, such as "Lasso". */
  public String name() {
    return name;
  }

  /** λ. */
  public double penalty() {
    return penalty;
  }

  /** The name of the column that is predicted. */
  public String target() {
    return scales.target();
  }

  /** The names of all columns that could be used. */
  public List<String> columns() {
    return scales.names();
  }

  /** Those whose coefficient is not 0. */
  public List<String> selected() {
    return Arrays.stream(used).mapToObj(scales.names()::get).toList();
  }

  /** b. */
  public double intercept() {
    return scales.targetMean()
        - IntStream.range(0, used.length)
            .mapToDouble(i -> weights[i] * scales.means()[used[i]])
            .sum();
  }

  /** w, in the order of {@link #columns}. */
  public double[] coefficients() {
    double[] dense = new double[columns().size()];
    IntStream.range(0, used.length).forEach(i -> dense[used[i]] = weights[i]);
    return dense;
  }

  /**
   * The wⱼ of one column.
   *
   * @throws SoompException if the model has no such column
   */
  public double coefficient(String column) {
    int index =
        IntStream.range(0, columns().size())
            .filter(j -> columns().get(j).equalsIgnoreCase(column))
            .findFirst()
            .orElse(-1);
    require(
        index >= 0,
        "there is no column '%s'; the model has %s",
        column,
        Text.brief(String.join(", ", columns())));
    return coefficients()[index];
  }

  /** Each wⱼ times the deviation of its column. These have one unit, so they can be compared. */
  public double[] effects() {
    double[] effects = coefficients();
    Arrays.setAll(effects, j -> effects[j] * scales.deviations()[j]);
    return effects;
  }

  /**
   * A prediction for each row. Columns are found by name, and only the selected ones are needed.
   *
   * @throws SoompException if one is absent, holds text, or has a missing value
   */
  public double[] predict(Table table) {
    return predict(Variables.read(table, selected()), table.rowCount());
  }

  /** The mean squared error of the predictions, on a table that also has the target. */
  public double meanSquaredError(Table table) {
    require(table.rowCount() > 0, "the table has no rows");
    return error(predict(table), Variables.read(table, List.of(target()))[0]);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s for %s at λ = %.4g: %d of %s",
        name,
        target(),
        penalty,
        used.length,
        Text.count(columns().size(), "column"));
  }

  double error(Variables data) {
    return error(
        predict(
            Arrays.stream(used).mapToObj(j -> data.x()[j]).toArray(double[][]::new),
            data.y().length),
        data.y());
  }

  private double[] predict(double[][] selected, int rows) {
    double[] predictions = new double[rows];
    Arrays.fill(predictions, intercept());
    Vectors.addRows(predictions, weights, selected, 0, used.length);
    return predictions;
  }

  private static double error(double[] predictions, double[] truth) {
    Vectors.addScaled(predictions, -1, truth);
    return Vectors.dot(predictions, predictions) / truth.length;
  }
}
