package soomp.io.internal.csv;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import soomp.dictionary.internal.AtomFormat.Saved;
import soomp.internal.Warnings;
import soomp.internal.files.Text;
import soomp.io.internal.csv.CsvColumn.Kind;
import soomp.io.internal.csv.Lines.Line;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * The lines of a dictionary's file, split and parsed as those of a recording are. But an atom can
 * have no gap, and no row may pass for a title: each is a comment, an atom or an error.
 */
final class AtomTable {
  private static final int WITNESSES = 2000;

  private final CsvSeparator separator;
  private final Map<String, String> facts = new HashMap<>();
  private final List<Line> rows = new ArrayList<>();
  private final char mark;
  private double[] curve = {};

  AtomTable(List<Line> lines) {
    // A spreadsheet may quote a comment, and pads it to the width of the table.
    List<Line> unquoted =
        lines.stream()
            .map(line -> new Line(line.number(), line.text().replaceFirst("^\\s*+\"?(?=# )", "")))
            .toList();
    separator = CsvSeparator.of(unquoted, true);
    for (Line line : unquoted) {
      String bare = line.text();
      if (CsvLayout.isComment(bare)) {
        fact(line, bare.replace("\"", "").replaceFirst("(?<![,;\t])[,;\t]++$", ""));
      } else if (!bare.matches("(?i)[\\s,;|\\x1a]*+|\"?sep=.*")) {
        rows.add(line);
      }
    }
    skipNames();
    mark = mark();
  }

  Saved saved() {
    double[][] atoms = rows.stream().map(this::atom).toArray(double[][]::new);
    String promised = facts.getOrDefault("atoms", "" + atoms.length);
    require(
        promised.equals("" + atoms.length),
        "it should have %s atoms, but has %s",
        Text.brief(promised),
        atoms.length);
    long width =
        Text.whole(
            facts.getOrDefault("patch width", "0"), "the patch width", 0, Limits.ATOM_LENGTH);
    return new Saved(facts.getOrDefault("name", "learned"), atoms, (int) width, curve);
  }

  private void fact(Line line, String comment) {
    String[] parts = comment.substring(1).split(":", 2);
    String value = parts[parts.length - 1].strip();
    facts.put(parts[0].strip(), value);
    if (parts[0].strip().equals("learning curve") && !value.isEmpty()) {
      // Its first number shares a cell with the words, so a spreadsheet has left its point alone.
      List<String> cells = separator.split(value);
      cells = cells.size() > 1 ? cells : CsvSeparator.COMMA.split(value);
      curve =
          cells.stream().mapToDouble(cell -> number(line, cell.replace(',', '.'), '.')).toArray();
    }
  }

  /** A first row of words, or the 0, 1, 2, … that pandas puts above numbers with decimals. */
  private void skipNames() {
    if (rows.size() < 2) {
      return;
    }
    List<String> first = cells(rows.get(0));
    boolean words =
        first.stream()
            .allMatch(
                cell -> cell.matches("(?i)(?!inf|err:)\\p{L}.*") && !CsvCells.isMissing(cell));
    boolean counts =
        first.size() > 2
            && IntStream.range(0, first.size()).allMatch(c -> first.get(c).equals("" + c))
            && cells(rows.get(1)).stream().allMatch(cell -> cell.matches(".*[.,].*"));
    if (words || counts) {
      Warnings.give(
          "line "
              + rows.remove(0).number()
              + " was taken for the names of the columns, and was left out");
    }
  }

  private char mark() {
    List<String> cells =
        rows.stream().flatMap(row -> cells(row).stream()).limit(WITNESSES).toList();
    if (cells.stream().noneMatch(cell -> cell.contains(","))) {
      return '.';
    }
    List<String> warnings = new ArrayList<>();
    CsvColumn all = new CsvColumn(0, new CsvHeading("atoms", ""), Kind.NUMBER, cells);
    char found = CsvDecimals.mark(List.of(all), separator, warnings);
    warnings.forEach(Warnings::give);
    return found;
  }

  /** Without the empty cells that pad a row to the width of a long learning curve. */
  private List<String> cells(Line row) {
    List<String> cells = separator.split(row.text());
    int end = cells.size();
    while (end > 1 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }

  private double[] atom(Line row) {
    Progress.checkInterrupt();
    return cells(row).stream().mapToDouble(cell -> number(row, cell, mark)).toArray();
  }

  private static double number(Line line, String cell, char mark) {
    double value = CsvCells.number(cell, mark);
    if (Double.isNaN(value)) {
      throw line.error("a value must be a number, not '" + Text.brief(cell) + "'");
    }
    return value;
  }
}
