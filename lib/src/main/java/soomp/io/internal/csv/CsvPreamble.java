package soomp.io.internal.csv;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import soomp.internal.files.Text;
import soomp.io.internal.csv.Lines.Line;
import soomp.signal.SoompException;

/**
 * The lines above a table, where watches and recorders state the rate, the units and the leads.
 * Nothing else is kept of them, since they often hold a name and a date of birth.
 */
record CsvPreamble(List<Line> lines) {
  private static final int LONGEST = 2000;
  private static final String NUMBER = "(?<number>\\d++(?:[.,]\\d++)?(?:e[-+]?\\d++)?)";
  private static final String BETWEEN = "[\\s\"',;:=|]";
  private static final String HERTZ = "(?:hz|hertz|herz|hercios|гц|герц|ヘルツ|赫兹|赫茲|헤르츠)";
  private static final Pattern RATE =
      pattern(
          "(?:sampl\\w*[ _-]?(?:rate|freq\\w*)|^\\W*(?:rate|frequency)|\\b(?:fs|sfreq|srate)(?![a-z])"
              + "|abtast\\w+|messrate|chantillonnage|muestreo|campionamento|amostragem"
              + "|дискретизации|采样率|サンプルレート)(?<unit>[^\\d\\n-]{0,16}?)"
              + NUMBER
              + "(?<suffix>\\s?k)?");
  private static final Pattern INTERVAL =
      pattern(
          "(?:sampl\\w*[ _-]?(?:interval|period)|^\\W*interval)"
              + BETWEEN
              + "++"
              + NUMBER
              + "\\s?(?<unit>\\p{L}++)");
  private static final Pattern ANY_HERTZ =
      pattern("^[^\\d]*+" + NUMBER + "\\s?(?<suffix>k)?(?<unit>" + HERTZ + ")\\W*$");
  private static final Pattern FILTER =
      pattern("filt|notch|mains|line|pass|band|cut|netz|power|secteur");
  private static final Pattern UNITS =
      pattern(
          "^\\W*(?:units?|einheit|unité|unidad|unità|unidade|eenheid|enhet|単位|单位)"
              + BETWEEN
              + "++(?<value>[^\"',;|\\t]++)");
  private static final Pattern LAST_CELL =
      pattern("[,;:=|\\t]\\s*+\"?(?<value>[^\\s\"',;:=|]++)[\\s\",;|]*+$");
  private static final Pattern LEAD =
      pattern(
          "^\\W*(?:lead|ableitung|dérivation|derivación|derivazione|derivação|afleiding)\"?"
              + "\\s?[,;:=|\\t][\\s\"]*+(?<value>[^\",;|\\t]++)");

  /** A rate, and whether its line said in so many words that it is the sampling rate. */
  record Rate(double hertz, Line line, boolean certain) {}

  CsvPreamble {
    lines = lines.stream().filter(line -> line.text().length() <= LONGEST).toList();
  }

  static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);
  }

  /** True for a line that states the rate, the units or the lead, and so names no columns. */
  static boolean isSetting(String text) {
    return text.length() <= LONGEST
        && (RATE.matcher(text).find() || INTERVAL.matcher(text).find() || statesUnits(text));
  }

  static boolean statesUnits(String text) {
    return UNITS.matcher(text).find() || LEAD.matcher(text).find();
  }

  /** The stated rate. Throws if it is in doubt. */
  Optional<Rate> rate() {
    List<Rate> stated = lines.stream().flatMap(line -> rate(line).stream()).toList();
    List<Rate> certain = stated.stream().filter(Rate::certain).toList();
    List<Rate> rates = certain.isEmpty() ? stated : certain;
    for (Rate rate : rates) {
      SoompException.require(
          rate.hertz() == rates.get(0).hertz(),
          "lines %s and %s state different rates; %s",
          rates.get(0).line().number(),
          rate.line().number(),
          CsvClock.GIVE_THE_RATE);
    }
    return rates.stream().findFirst();
  }

  private static Optional<Rate> rate(Line line) {
    Matcher interval = INTERVAL.matcher(line.text());
    OptionalDouble unit =
        interval.find() ? CsvHeading.seconds(interval.group("unit")) : OptionalDouble.empty();
    if (unit.isPresent()) {
      return Optional.of(
          new Rate(perSecond(interval.group("number"), unit.getAsDouble()), line, true));
    }
    Matcher rate = RATE.matcher(line.text());
    boolean certain = rate.find();
    if (!certain) {
      rate = ANY_HERTZ.matcher(line.text());
      if (!rate.find() || FILTER.matcher(line.text()).find()) {
        return Optional.empty();
      }
    }
    String number = rate.group("number");
    boolean kilo = rate.group("suffix") != null || rate.group("unit").matches("(?i).*khz.*");
    boolean grouped = line.text().substring(rate.end("number")).matches("[\\h'’]\\d{3}.*");
    if (grouped || (!kilo && number.matches("[1-9]\\d?[.,]\\d{3}"))) {
      throw line.error(
          "the rate in '%s' may have decimals or thousands; %s"
              .formatted(Text.brief(line.text()), CsvClock.GIVE_THE_RATE));
    }
    double hertz = Double.parseDouble(number.replace(',', '.')) * (kilo ? 1000 : 1);
    // "Rate" alone is as often the heart's.
    boolean vague = line.text().matches("(?i)\\W*(rate|frequency)(?!.*(hz|hertz)).*");
    return Optional.of(new Rate(hertz, line, certain && !vague));
  }

  /** The rate of a rounded interval: 0.00277778 s is 360 Hz, but 0.004 s is just 250 Hz. */
  static double perSecond(String interval, double unit) {
    double rate = 1 / (Double.parseDouble(interval.replace(',', '.')) * unit);
    int digits = interval.replaceAll("[eE].*|\\D", "").replaceFirst("^0+", "").length();
    return Text.roundest(rate, digits < 4 ? 1e-12 : 5 * Math.pow(10, -digits));
  }

  /** The units of all leads; empty if no line states them. */
  String units() {
    return first(UNITS)
        .or(
            () ->
                lines.stream()
                    .flatMap(line -> value(LAST_CELL, line).stream())
                    .filter(CsvHeading::isVoltage)
                    .findFirst())
        .map(CsvHeading::units)
        .orElse("");
  }

  CsvLabels labels() {
    return new CsvLabels(lines);
  }

  /** The name of the only lead. */
  Optional<String> lead() {
    return first(LEAD).or(() -> labels().onlyLead());
  }

  private Optional<String> first(Pattern pattern) {
    return lines.stream().flatMap(line -> value(pattern, line).stream()).findFirst();
  }

  private static Optional<String> value(Pattern pattern, Line line) {
    Matcher matcher = pattern.matcher(line.text());
    return matcher.find() ? Optional.of(Text.oneLine(matcher.group("value"))) : Optional.empty();
  }
}
