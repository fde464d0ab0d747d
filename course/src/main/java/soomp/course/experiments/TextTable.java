package soomp.course.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import soomp.internal.files.Text;

/** Rows of results, printed in aligned columns that also read as Markdown. */
public final class TextTable {
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  /** An empty table with these headings. */
  public TextTable(String... columns) {
    this.columns = List.of(columns);
  }

  /** Adds a row. Real numbers are printed with two decimals, and NaN is left blank. */
  public TextTable row(Object... cells) {
    rows.add(List.of(cells));
    return this;
  }

  /** Adds a row with the mean of each column of real numbers. */
  TextTable meanRow() {
    Object[] means = new Object[columns.size()];
    Arrays.setAll(means, c -> rows.get(0).get(c) instanceof Double ? (Object) mean(c) : "");
    means[0] = "mean";
    return row(means);
  }

  /** The rows for JSON, each keyed by the names of the columns. */
  public List<Map<String, Object>> records() {
    List<Map<String, Object>> records = new ArrayList<>();
    for (List<Object> row : rows) {
      Map<String, Object> record = new LinkedHashMap<>();
      IntStream.range(0, columns.size()).forEach(c -> record.put(columns.get(c), row.get(c)));
      records.add(record);
    }
    return records;
  }

  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(List.of(line(columns)));
    lines.add(line(IntStream.range(0, columns.size()).mapToObj(this::rule).toList()));
    rows.forEach(row -> lines.add(line(row)));
    return String.join(System.lineSeparator(), lines);
  }

  private double mean(int column) {
    return rows.stream().mapToDouble(row -> (Double) row.get(column)).average().orElseThrow();
  }

  private String line(List<?> cells) {
    return IntStream.range(0, columns.size())
        .mapToObj(c -> padded(text(cells.get(c)), c))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }

  private String padded(String text, int column) {
    String spaces = " ".repeat(width(column) - text.length());
    return numeric(column) ? spaces + text : text + spaces;
  }

  private String rule(int column) {
    return "-".repeat(width(column) - 1) + (numeric(column) ? ":" : "-");
  }

  private boolean numeric(int column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  private int width(int column) {
    int widest = rows.stream().mapToInt(row -> text(row.get(column)).length()).max().orElse(0);
    return Math.max(3, Math.max(widest, columns.get(column).length()));
  }

  private static String text(Object cell) {
    if (cell instanceof Double number) {
      return number.isNaN() ? "" : String.format(Locale.ROOT, "%.2f", number);
    }
    return Text.oneLine(cell.toString());
  }
}
