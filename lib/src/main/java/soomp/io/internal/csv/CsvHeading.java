package soomp.io.internal.csv;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import soomp.internal.files.Text;

/** The name and the units of a column, from "II (mV)", "ecg [uV]", "time_ms" or "t/s". */
public record CsvHeading(String name, String units) {
  private static final Map<String, Double> SECONDS =
      Map.of(
          "s|secs?|seconds?|sek|sekunden?|secondes?|segundos?|с|秒", 1.0,
          "ms|msecs?|millis|milliseconds?|мс", 1e-3,
          "[uμ]s|[uμ]secs?|micros|microseconds?", 1e-6,
          "ns|nsecs?|nanos|nanoseconds?", 1e-9,
          "mins?|minutes?", 60.0,
          "h|hours?", 3600.0);
  private static final Map<String, String> VOLTS =
      Map.of(
          "mv|millivolts?|мв", "mV",
          "(â)?μv|microvolts?|мкв", "µV",
          "uv", "uV",
          "nv", "nV",
          "volts?", "V");
  private static final Pattern OTHER_UNITS =
      Pattern.compile("v|adu|au|a\\.u\\.|nu|nd|counts?|raw|lsb|mmhg|bpm|%|-|(hh?:)?mm?:ss.*");
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?)\\s?[(\\[（]([^()\\[\\]（）]*)[)\\]）]");
  private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?: in |, ?| ?/ ?|[_ ])([^_ /]+)");
  private static final Pattern TIME =
      Pattern.compile(
          "t|(.*[^\\p{L}])?(time|timestamps?|datetime|elapsed|zeit|temps|tiempo|tempo|tijd|tid|czas"
              + "|время|时间|時間|시간)([^\\p{L}].*)?");
  private static final Pattern LEAD =
      Pattern.compile("(ml)?i{1,3}|av[rlf]|v\\d?|(e[ck]g|lead|ch|sig|val).*");
  private static final Pattern COUNTER =
      Pattern.compile(
          "|#|n|nr\\.?|no\\.?|idx|index|row|counter|nseq|unnamed: 0"
              + "|samples?([ _]?(#|no\\.?|nr\\.?|num|number|idx|index|interval))?");

  public static CsvHeading of(String cell) {
    // An apostrophe before a sign is a spreadsheet's way to say "this is text".
    String text = Text.oneLine(cell).replaceFirst("^'(?=[-=+@'])", "");
    if (text.length() > 500) {
      return new CsvHeading(Text.brief(text), "");
    }
    Matcher parts = BRACKETED.matcher(text);
    if (parts.matches()) {
      return new CsvHeading(parts.group(1).strip(), units(parts.group(2).strip()));
    }
    parts = SUFFIXED.matcher(text);
    if (parts.matches()) {
      CsvHeading split = new CsvHeading(parts.group(1).strip(), units(parts.group(2)));
      if (isVoltage(split.units()) || (split.namesTime() && seconds(split.units()).isPresent())) {
        return split;
      }
    }
    return new CsvHeading(text, isVoltage(text) || seconds(text).isPresent() ? units(text) : "");
  }

  /** The same name, with the units in a cell of a second header row. */
  CsvHeading withUnits(String cell) {
    String bare = unbracketed(cell);
    return bare.isEmpty() || bare.equals("-") ? this : new CsvHeading(name, units(bare));
  }

  /** True if a cell is a unit and no name. "V" is both, and counts. */
  static boolean isUnit(String cell) {
    return isVoltage(cell)
        || seconds(cell).isPresent()
        || OTHER_UNITS.matcher(folded(cell)).matches()
        || !unbracketed(cell).equals(cell);
  }

  static boolean isVoltage(String text) {
    return text.length() < 12 && VOLTS.keySet().stream().anyMatch(folded(text)::matches);
  }

  /** The seconds in a unit of time. */
  public static OptionalDouble seconds(String unit) {
    String text = folded(unit);
    return SECONDS.entrySet().stream()
        .filter(entry -> text.matches(entry.getKey()))
        .mapToDouble(Map.Entry::getValue)
        .findFirst();
  }

  /** The usual spelling of a voltage; other units as they are. */
  static String units(String text) {
    return VOLTS.entrySet().stream()
        .filter(entry -> folded(text).replace(" ", "").matches(entry.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(Text.oneLine(text));
  }

  public boolean namesTime() {
    return TIME.matcher(folded(name)).matches();
  }

  public boolean namesLead() {
    return LEAD.matcher(folded(name)).matches();
  }

  boolean namesCounter() {
    return COUNTER.matcher(folded(name)).matches();
  }

  private static String unbracketed(String cell) {
    return cell.matches("[(\\[].*[)\\]]") ? cell.substring(1, cell.length() - 1).strip() : cell;
  }

  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
