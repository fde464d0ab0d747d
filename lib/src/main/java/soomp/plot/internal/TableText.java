package soomp.plot.internal;

import static soomp.signal.SoompException.require;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import soomp.internal.files.Text;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table as LaTeX or Markdown. Every cell stays text, whatever signs it has. */
public final class TableText {
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final String GREEK_NAMES =
      "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";
  private static final String SIGNS = "µ±×≤≥≈∞ℓ‖·→√";
  private static final String SIGN_NAMES = "mu pm times leq geq approx infty ell Vert cdot to surd";

  /** What pdfLaTeX needs in place of a character. */
  private static final Map<Integer, String> LATEX = latexSigns();

  private TableText() {}

  /** A tabular with the rules of the package booktabs. The title is a comment above it. */
  public static String latex(Table table) {
    List<String> lines =
        lines(table, TableText::forLatex, " & ").stream().map(line -> line + " \\\\").toList();
    return "% "
        + Text.oneLine(table.name() + " (needs the package booktabs)")
        + "\n\\begin{tabular}{"
        + table.columns().stream()
            .map(it -> isNumeric(it) ? "r" : "l")
            .collect(Collectors.joining())
        + "}\n\\toprule\n"
        + lines.get(0)
        + "\n\\midrule\n"
        + lines.stream().skip(1).map(line -> line + "\n").collect(Collectors.joining())
        + "\\bottomrule\n\\end{tabular}\n";
  }

  /** A table of GitHub's Markdown, which Jupyter reads too, below its title. */
  public static String markdown(Table table) {
    List<String> lines = lines(table, TableText::forMarkdown, " | ");
    lines.add(
        1,
        table.columns().stream()
            .map(it -> isNumeric(it) ? "--:" : "---")
            .collect(Collectors.joining(" | ")));
    String title = Text.oneLine(table.name());
    return (title.isEmpty() ? "" : "**" + forMarkdown(title) + "**\n\n")
        + lines.stream().map(line -> "| " + line + " |\n").collect(Collectors.joining());
  }

  private static List<String> lines(Table table, UnaryOperator<String> escape, String between) {
    require(table.columnCount() > 0, "the table has no columns");
    List<List<String>> columns = table.columns().stream().map(TableText::cells).toList();
    return IntStream.rangeClosed(0, table.rowCount())
        .mapToObj(
            row ->
                columns.stream()
                    .map(cells -> escape.apply(Text.oneLine(cells.get(row))))
                    .collect(Collectors.joining(between)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /**
   * Its name, and then its cells. Numbers get one count of decimals, for four digits of the
   * largest.
   */
  private static List<String> cells(Column<?> column) {
    IntFunction<String> cell = column::getString;
    if (column instanceof NumericColumn<?> numbers) {
      double[] values = numbers.asDoubleArray();
      double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
      double largest = Arrays.stream(finite).map(Math::abs).max().orElse(0);
      int most = Math.max(0, 3 - (int) Math.floor(Math.log10(Math.max(largest, 1e-4))));
      int decimals =
          IntStream.range(0, most)
              .filter(
                  n ->
                      Arrays.stream(finite)
                          .allMatch(it -> new BigDecimal(Text.decimal(it)).scale() <= n))
              .findFirst()
              .orElse(most);
      cell = row -> number(values[row], decimals);
    }
    return Stream.concat(Stream.of(column.name()), IntStream.range(0, column.size()).mapToObj(cell))
        .toList();
  }

  /** A value that its decimals would change by more than half a percent gets three digits. */
  private static String number(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "∞" : "−∞";
    }
    String fixed = String.format(Locale.ROOT, "%." + decimals + "f", value + 0.0);
    boolean lost = Math.abs(Double.parseDouble(fixed) - value) > 0.005 * Math.abs(value);
    return lost || Math.abs(value) >= 1e15
        ? Style.number(value, lost ? 3 : 4)
        : fixed.replace('-', '−');
  }

  private static boolean isNumeric(Column<?> column) {
    return column instanceof NumericColumn;
  }

  private static String forLatex(String text) {
    return text.codePoints()
        .mapToObj(c -> LATEX.getOrDefault(c, Character.toString(c)))
        .collect(Collectors.joining())
        // After the end of a row, these two would count as its options.
        .replaceFirst("^[\\[*]", "{$0}");
  }

  private static String forMarkdown(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]|<>&$~]", "\\\\$0");
  }

  private static Map<Integer, String> latexSigns() {
    Map<Integer, String> signs = new HashMap<>();
    String[] names = (GREEK_NAMES + " " + SIGN_NAMES).split(" ", -1);
    IntStream.range(0, names.length)
        .forEach(n -> signs.put((GREEK + SIGNS).codePointAt(n), "$\\" + names[n] + "$"));
    for (int digit = 0; digit < 10; digit++) {
      signs.put('₀' + digit, "$_" + digit + "$");
      signs.put("⁰¹²³⁴⁵⁶⁷⁸⁹".codePointAt(digit), "$^" + digit + "$");
    }
    "&%$#_{}".chars().forEach(c -> signs.put(c, "\\" + (char) c));
    "<>|".chars().forEach(c -> signs.put(c, "$" + (char) c + "$"));

    signs.putAll(
        Map.of(
            (int) '\\',
            "\\textbackslash{}",
            (int) '~',
            "\\textasciitilde{}",
            (int) '^',
            "\\textasciicircum{}",
            (int) '−',
            "$-$",
            (int) '⁻',
            "$^-$"));
    return signs;
  }
}
