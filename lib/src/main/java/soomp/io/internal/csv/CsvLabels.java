package soomp.io.internal.csv;

import static soomp.io.internal.csv.CsvPreamble.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import soomp.internal.files.Text;
import soomp.io.internal.csv.CsvColumn.Kind;
import soomp.io.internal.csv.Lines.Line;

/** What a title block says of each column: its name, and the bits of its converter. */
final class CsvLabels {
  private static final Pattern JSON_LIST = pattern("\"([^\"]{1,40})\": ?\\[([^\\[\\]]*)]");
  private static final Pattern SETTING =
      pattern("^[#%/\\s\"]*+([^:=,;\\t\"]{1,40})\"?[:=,;\\t]++(.*)");
  private static final Pattern NAMES =
      pattern("columns?|labels|channels|leads|signals|fields|column names");
  private static final Pattern BITS = pattern("(adc )?(resolution|bits|bit depth)( \\(bits?\\))?");
  private static final Pattern STANDARD_LEAD =
      Pattern.compile("(?<![a-zA-Z])(?:(?:ML)?I{1,3}|aV[RLF]|V[1-9])(?![a-zA-Z\\d])");

  private record Setting(String key, List<String> values) {}

  private final List<Setting> settings = new ArrayList<>();

  CsvLabels(List<Line> title) {
    for (Line line : title) {
      List<Setting> lists =
          JSON_LIST
              .matcher(line.text())
              .results()
              .map(list -> setting(list.group(1), list.group(2)))
              .toList();
      Matcher plain = SETTING.matcher(line.text());
      settings.addAll(
          lists.isEmpty() && plain.matches()
              ? List.of(setting(plain.group(1), plain.group(2)))
              : lists);
    }
  }

  /** True for "Labels:= ECG", which is about the columns but is not their row of names. */
  static boolean isSetting(String text) {
    Matcher plain = SETTING.matcher(text);
    return plain.matches()
        && text.substring(plain.end(1)).matches("(?s)\"?[:=].*")
        && (NAMES.matcher(plain.group(1).strip()).matches()
            || BITS.matcher(plain.group(1).strip()).matches());
  }

  private static Setting setting(String key, String values) {
    return new Setting(
        key.strip(),
        Pattern.compile("[,;\t]")
            .splitAsStream(values)
            .map(value -> Text.oneLine(value.replace("\"", "")))
            .filter(value -> !value.isEmpty())
            .toList());
  }

  /** The column's own heading, or else its place in a list of names. */
  CsvHeading heading(CsvColumn column, List<CsvColumn> all, List<CsvColumn> signals) {
    Stream<List<String>> lists =
        settings.stream().filter(CsvLabels::listsNames).map(Setting::values);
    return column.heading().name().isEmpty()
        ? lists
            .flatMap(names -> item(names, column, all, signals))
            .map(CsvHeading::of)
            .findFirst()
            .orElse(column.heading())
        : column.heading();
  }

  /** The resolution that is stated for a column, or for them all; else 0. */
  int bits(CsvColumn column, List<CsvColumn> all, List<CsvColumn> signals) {
    return settings.stream()
        .filter(setting -> BITS.matcher(setting.key()).matches())
        .map(Setting::values)
        .flatMap(
            values -> values.size() == 1 ? values.stream() : item(values, column, all, signals))
        .filter(value -> value.matches("(?i)([1-9]|[12]\\d|3[0-2])([ -]?bits?)?"))
        .mapToInt(value -> Integer.parseInt(value.replaceAll("\\D", "")))
        .findFirst()
        .orElse(0);
  }

  /** A list has an item for every column, or for every signal. */
  private static Stream<String> item(
      List<String> list, CsvColumn column, List<CsvColumn> all, List<CsvColumn> signals) {
    return Stream.of(all, signals)
        .map(
            some ->
                some.stream().filter(c -> c.kind() != Kind.EMPTY).map(CsvColumn::index).toList())
        .filter(indices -> indices.size() == list.size() && indices.contains(column.index()))
        .map(indices -> list.get(indices.indexOf(column.index())));
  }

  /** Under a word that we do not know, the list itself must show it: a title names patients too. */
  private static boolean listsNames(Setting setting) {
    return setting.values().stream().noneMatch(CsvCells::isNumber)
        && (NAMES.matcher(setting.key()).matches()
            || (setting.values().size() > 1 && areLeads(setting.values())));
  }

  private static boolean areLeads(List<String> names) {
    return 2
            * names.stream()
                .map(CsvHeading::of)
                .filter(
                    h ->
                        h.namesTime()
                            || STANDARD_LEAD.matcher(h.name()).matches()
                            || h.name().matches("(?i)e[ck]g.*|ch\\w*\\d"))
                .count()
        > names.size();
  }

  /** The lead in a watch's "Отведение,Отведение I": in any language, the value repeats its key. */
  Optional<String> onlyLead() {
    return settings.stream()
        .filter(setting -> setting.values().size() == 1)
        .filter(setting -> lower(setting.values().get(0)).contains(lower(setting.key())))
        .map(setting -> setting.values().get(0))
        .filter(value -> STANDARD_LEAD.matcher(value).find())
        .findFirst();
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
