package soomp.io.internal.csv;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import soomp.internal.files.Text;

/**
 * A column of a table, as far as the head of the file shows it.
 *
 * @param cells the first of its cells
 */
record CsvColumn(int index, CsvHeading heading, Kind kind, List<String> cells) {

  /** What most cells of a column hold. */
  enum Kind {
    NUMBER,
    TIME,
    TEXT,
    EMPTY;

    private static final Pattern NEARLY_NUMBER =
        Pattern.compile("[-+−(]?[.,]?\\d[\\d., ]*+[-)]?\\s?[\\p{L}%]{0,4}");

    static Kind of(List<String> cells) {
      List<String> filled = cells.stream().filter(cell -> !CsvCells.isMissing(cell)).toList();
      if (filled.isEmpty()) {
        return EMPTY;
      } else if (2 * filled.stream().filter(CsvCells::isTime).count() > filled.size()) {
        return TIME;
      }
      return 2 * filled.stream().filter(Kind::isNearlyNumber).count() >= filled.size()
          ? NUMBER
          : TEXT;
    }

    /** Also "(0.5)" and "3 mV": a column of those is an error, not a remark to be left out. */
    static boolean isNearlyNumber(String cell) {
      return CsvCells.isNumber(cell)
          || (NEARLY_NUMBER.matcher(cell).matches() && !cell.matches("\\d+\\.\\d\\d?\\.\\d+"));
    }
  }

  /** For messages. */
  String title() {
    return "column "
        + (heading.name().isEmpty() ? index + 1 : "'" + Text.brief(heading.name()) + "'");
  }

  /** The value of a cell; NaN if it has none. */
  double value(String cell, char mark) {
    return kind == Kind.TIME ? CsvCells.seconds(cell) : CsvCells.number(cell, mark);
  }

  /** The first values, without the missing ones. */
  double[] values(char mark) {
    return cells.stream().mapToDouble(cell -> value(cell, mark)).filter(Double::isFinite).toArray();
  }

  /**
   * How far the steps between values stray from their median, in medians; infinite if none rise.
   */
  static double unevenness(double[] values) {
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .sorted()
            .toArray();
    double median = steps.length == 0 ? 0 : steps[steps.length / 2];
    return median > 0
        ? Arrays.stream(steps).map(step -> Math.min(1, Math.abs(step / median - 1))).sum()
            / steps.length
        : Double.POSITIVE_INFINITY;
  }
}
