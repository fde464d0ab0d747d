package soomp.kernel;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import soomp.kernel.internal.Html;
import soomp.kernel.internal.Numbers;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Tables as HTML, with words at the left of a cell and numbers at the right. */
final class TableView {
  private static final int GAP = -1;

  private TableView() {}

  /** The name of a column, then its cells. */
  private record Cells(List<String> texts, boolean numeric) {}

  static View of(Table table) {
    int count = table.rowCount();
    int[] rows =
        count <= Inline.TABLE_ROWS
            ? IntStream.range(0, count).toArray()
            : IntStream.range(0, 16)
                .map(i -> i < 10 ? i : i == 10 ? GAP : count - 16 + i)
                .toArray();
    List<Cells> columns =
        table.columns().stream().limit(Inline.TABLE_COLUMNS).map(it -> cells(it, rows)).toList();
    View view = grid(table.name() == null ? "" : table.name(), columns);
    if (rows.length == count && columns.size() == table.columnCount()) {
      return view;
    }
    return View.of(
        view,
        "Shown in part: the table has %s rows and %s columns."
            .formatted(count, table.columnCount()));
  }

  static View ofMatrix(String title, double[][] rows, int width) {
    Numbers format = Numbers.suiting(Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    int[] all = IntStream.range(0, rows.length).toArray();
    List<Cells> columns = new ArrayList<>(List.of(cells("", all, true, String::valueOf)));
    for (int c : IntStream.range(0, width).toArray()) {
      columns.add(cells("" + c, all, true, r -> c < rows[r].length ? format.of(rows[r][c]) : ""));
    }
    return grid(title, columns);
  }

  private static Cells cells(Column<?> column, int[] rows) {
    if (!(column instanceof NumericColumn<?> numbers)) {
      return cells(column.name(), rows, false, column::getString);
    }
    Numbers format =
        Numbers.suiting(
            Arrays.stream(rows).filter(r -> r != GAP).mapToDouble(numbers::getDouble).toArray());
    return cells(
        column.name(), rows, true, r -> column.isMissing(r) ? "" : format.of(numbers.getDouble(r)));
  }

  private static Cells cells(String name, int[] rows, boolean numeric, IntFunction<String> cell) {
    List<String> texts = new ArrayList<>(List.of(name));
    Arrays.stream(rows).forEach(row -> texts.add(row == GAP ? "⋮" : cell.apply(row)));
    texts.replaceAll(text -> Html.cut(text, Inline.CELL_CHARACTERS));
    return new Cells(texts, numeric);
  }

  private static View grid(String fullTitle, List<Cells> columns) {
    String title = Html.cut(fullTitle, Inline.CELL_CHARACTERS);
    StringBuilder html = new StringBuilder("<div style=\"font-weight:600;margin-bottom:2px\">");
    html.append(Html.escape(title)).append("</div><div style=\"overflow-x:auto\">");
    html.append("<table style=\"margin:0 0 6px;table-layout:auto\"><thead>");
    StringBuilder text = new StringBuilder(title);
    int lines = columns.isEmpty() ? 0 : columns.get(0).texts().size();
    for (int line : IntStream.range(0, lines).toArray()) {
      html.append("<tr>");
      for (Cells column : columns) {
        html.append(
            "<%1$s style=\"text-align:%2$s\">%3$s</%1$s>"
                .formatted(
                    line == 0 ? "th" : "td",
                    column.numeric() ? "right" : "left",
                    Html.escape(column.texts().get(line))));
      }
      html.append(line == 0 ? "</tr></thead><tbody>" : "</tr>");
      text.append('\n');
      text.append(columns.stream().map(column -> column.texts().get(line)).collect(joining(" | ")));
    }
    return View.html(html + "</tbody></table></div>", text.toString().strip());
  }
}
