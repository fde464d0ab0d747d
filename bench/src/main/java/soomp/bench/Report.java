package soomp.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One table of results. Its fields are also its JSON. */
record Report(String title, List<String> columns, List<List<String>> rows) {

  static Report of(String title, String... columns) {
    return new Report(title, List.of(columns), new ArrayList<>());
  }

  /** Adds a row, and shows it on standard error at once, as the whole run takes minutes. */
  void add(Object... cells) {
    List<String> row =
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double x ? number(x) : cell.toString())
            .toList();
    rows.add(row);
    System.err.println("soomp: " + String.join(", ", row));
  }

  String markdown() {
    StringBuilder text = new StringBuilder("### " + title + "\n\n" + line(columns));
    text.append("|").append("---|".repeat(columns.size())).append("\n");
    rows.forEach(row -> text.append(line(row)));
    return text.toString();
  }

  /** To three significant digits. */
  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).toPlainString();
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
