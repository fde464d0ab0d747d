package soomp.regression;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import soomp.internal.files.Text;
import soomp.linalg.Vectors;
import soomp.pursuit.internal.Signals;
import soomp.signal.Limits;
import soomp.signal.Parallel;
import soomp.signal.SoompException;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The numbers of a table, checked.
 *
 * @param x an array for each column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Variables(List<String> names, double[][] x, String target, double[] y) {
  /** With no columns named, all but the target. */
  static Variables of(Table table, String target, List<String> chosen) {
    Map<String, Column<?>> columns = byName(table);
    Column<?> y = find(columns, target, table);
    List<Column<?>> x =
        chosen.isEmpty()
            ? table.columns().stream().filter(it -> !it.name().equals(y.name())).toList()
            : chosen.stream().<Column<?>>map(name -> find(columns, name, table)).toList();
    List<String> names = x.stream().map(Column::name).toList();
    require(!x.isEmpty(), "the table has no column but '%s' to predict it from", y.name());
    require(
        !names.contains(y.name()), "'%s' is to be predicted, so it cannot also predict", y.name());
    require(Set.copyOf(names).size() == names.size(), "a column is named twice in %s", names);
    require(table.rowCount() >= 2, "a regression needs at least 2 rows, not %s", table.rowCount());
    Limits.requireMemory(24.0 * table.rowCount() * x.size(), "a regression on this table");
    return new Variables(
        names, x.stream().map(Variables::numbers).toArray(double[][]::new), y.name(), numbers(y));
  }

  /** The values of some columns. */
  static double[][] read(Table table, List<String> names) {
    Map<String, Column<?>> columns = byName(table);
    return names.stream().map(name -> numbers(find(columns, name, table))).toArray(double[][]::new);
  }

  Variables rows(IntPredicate kept) {
    int[] rows = IntStream.range(0, y.length).filter(kept).toArray();
    UnaryOperator<double[]> some = all -> Arrays.stream(rows).mapToDouble(i -> all[i]).toArray();
    return new Variables(
        names, Arrays.stream(x).map(some).toArray(double[][]::new), target, some.apply(y));
  }

  /** As many as have room for two copies of the numbers each. */
  int threads() {
    double room = Runtime.getRuntime().maxMemory() / 4.0 / (16.0 * x.length * y.length);
    return (int) Math.max(1, Math.min(Parallel.defaultThreads(), room));
  }

  /** Tablesaw ignores case too, but searches all columns for each name. */
  private static Map<String, Column<?>> byName(Table table) {
    Map<String, Column<?>> columns = new HashMap<>();
    table.columns().forEach(column -> columns.put(column.name().toLowerCase(Locale.ROOT), column));
    return columns;
  }

  private static Column<?> find(Map<String, Column<?>> columns, String name, Table table) {
    Column<?> column = columns.get(name.toLowerCase(Locale.ROOT));
    if (column == null) {
      throw new SoompException(
          "there is no column '"
              + name
              + "'; the table has "
              + Text.brief(String.join(", ", table.columnNames())));
    }
    return column;
  }

  private static double[] numbers(Column<?> column) {
    double[] values;
    if (column instanceof NumericColumn<?> numbers) {
      values = numbers.asDoubleArray();
    } else if (column instanceof BooleanColumn truths) {
      values =
          IntStream.range(0, truths.size())
              .mapToDouble(i -> truths.isMissing(i) ? Double.NaN : truths.get(i) ? 1 : 0)
              .toArray();
    } else {
      throw noNumbers(column);
    }
    double energy = Vectors.dot(values, values);
    for (int row = 0; !(energy < 1e200) && row < values.length; row++) {
      require(
          !Double.isNaN(values[row]),
          "column '%s' has a missing value in row %s, counted from 0: fill it in, or drop such rows with dropRowsWithMissingValues()",
          column.name(),
          row);
      require(
          Math.abs(values[row]) < 1e90,
          "column '%s' has %s in row %s, which is too large",
          column.name(),
          values[row],
          row);
    }
    require(
        !Signals.tooFaint(values),
        "the values of column '%s' are too small to square: scale them",
        column.name());
    return values;
  }

  /** One mistyped cell makes a whole column text, so the message quotes the first. */
  private static SoompException noNumbers(Column<?> column) {
    String cell =
        IntStream.range(0, column.size())
            .filter(row -> !column.getString(row).matches("\\s*[-+]?[\\d.]*([eE][-+]?\\d+)?\\s*"))
            .mapToObj(row -> ", such as '" + Text.brief(column.getString(row)) + "' in row " + row)
            .findFirst()
            .orElse("");
    return new SoompException(
        "column '"
            + column.name()
            + "' holds text or dates"
            + cell
            + ": leave it out with columns(), or turn it into columns of numbers");
  }
}
