package soomp.io.internal.csv;

import java.util.List;
import soomp.io.internal.csv.CsvColumn.Kind;
import soomp.signal.SoompException;

/** Tells whether a table's decimal mark is the point or the comma. */
final class CsvDecimals {
  private CsvDecimals() {}

  /** Most numbers can be read in one way only. "1,234" can in two, and decides nothing. */
  static char mark(List<CsvColumn> columns, CsvSeparator separator, List<String> warnings) {
    List<CsvColumn> numeric = columns.stream().filter(c -> c.kind() == Kind.NUMBER).toList();
    List<String> cells = numeric.stream().flatMap(column -> column.cells().stream()).toList();
    long points = cells.stream().filter(cell -> isOnly(cell, '.', ',')).count();
    long commas = cells.stream().filter(cell -> isOnly(cell, ',', '.')).count();
    if (points + commas > 0) {
      return points >= commas ? '.' : ',';
    }
    char usual = separator == CsvSeparator.SEMICOLON || separator == CsvSeparator.NONE ? ',' : '.';
    for (CsvColumn column : numeric) {
      List<String> marked = column.cells().stream().filter(CsvDecimals::isMarked).toList();
      if (marked.isEmpty()) {
        continue;
      }
      char mark = marked.get(0).contains(",") ? ',' : '.';
      String doubt =
          "'%s' in %s may have decimals or thousands".formatted(marked.get(0), column.title());
      // 987 beside 1,234 suggests thousands.
      SoompException.require(
          column.cells().stream().noneMatch(cell -> cell.matches("-?[1-9]\\d{1,2}")),
          "%s; save the numbers without a thousands separator",
          doubt);
      if (mark != usual) {
        warnings.add(doubt + "; it was read with decimals");
      }
      return mark;
    }
    return usual;
  }

  private static boolean isOnly(String cell, char mark, char other) {
    return !Double.isNaN(CsvCells.number(cell, mark)) && Double.isNaN(CsvCells.number(cell, other));
  }

  private static boolean isMarked(String cell) {
    return (cell.contains(".") || cell.contains(",")) && CsvCells.isNumber(cell);
  }
}
