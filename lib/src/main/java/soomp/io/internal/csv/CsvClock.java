package soomp.io.internal.csv;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import soomp.internal.files.Text;
import soomp.io.internal.common.Spool;
import soomp.io.internal.csv.CsvColumn.Kind;
import soomp.io.internal.csv.CsvPreamble.Rate;
import soomp.io.internal.csv.Timeline.Run;
import soomp.signal.SoompException;

/**
 * Settles the rate of a table and where its rows lie in time, from a time column, the lines above
 * the table and the rate that the user gave, in this order of trust.
 */
public final class CsvClock {
  public static final String GIVE_THE_RATE =
      "give the sampling rate, as --rate HZ or Recordings.read(file, rate)";

  // Time without units is in seconds if that gives at least this rate; 4 might as well be 4 ms.
  public static final double SLOWEST_GUESS = 20;
  // The seconds by which a stamp may miss its place, as those of a busy computer do.
  private static final double JITTER = 0.05;
  private static final Pattern INTERVAL = Pattern.compile("(\\d*\\.?\\d+) sec");

  /** The outcome. */
  record Grid(double rate, List<Run> runs) {}

  private final CsvPreamble preamble;
  private final OptionalDouble given;
  private final List<String> warnings;
  private final char mark;
  private final List<CsvColumn> clocks = new ArrayList<>();
  private final Optional<CsvColumn> unreadable;

  CsvClock(
      List<CsvColumn> columns,
      char mark,
      CsvPreamble preamble,
      OptionalDouble given,
      List<String> warnings) {
    this.preamble = preamble;
    this.given = given;
    this.warnings = warnings;
    this.mark = mark;
    long numeric =
        columns.stream().filter(c -> c.kind() == Kind.NUMBER || c.kind() == Kind.TIME).count();
    columns.stream().filter(c -> isNamedClock(c, numeric)).forEach(clocks::add);
    guess(columns, numeric);
    this.unreadable =
        columns.stream().filter(c -> c.kind() == Kind.TEXT && c.heading().namesTime()).findFirst();
  }

  /** Any column may be a time with no name, or one in another language; the first a row number. */
  private void guess(List<CsvColumn> columns, long numeric) {
    boolean named = !clocks.isEmpty();
    for (CsvColumn column : columns) {
      boolean plausible = named ? column.heading().name().isEmpty() : !column.heading().namesLead();
      int evidence = column.index() == 0 ? 4 : 20;
      if (plausible
          && !isClock(column)
          && clocks.size() + 1 < numeric
          && looksLikeClock(column, evidence)
          && !isCountAmongLeads(column, columns)) {
        clocks.add(column);
        if (!named || !isCounter(column)) {
          warnings.add(
              column.title() + " rises evenly, so it was taken for time and not for a lead");
        }
      }
    }
  }

  /** Such a column stays a lead, so that those after it keep their indices. */
  private boolean isCountAmongLeads(CsvColumn column, List<CsvColumn> columns) {
    double[] values = column.values(mark);
    return values[1] - values[0] == 1
        && !columns.subList(0, column.index()).stream().allMatch(this::isClock);
  }

  /** True for a column that times or counts the rows, and so is no lead. */
  boolean isClock(CsvColumn column) {
    return clocks.stream().anyMatch(clock -> clock.index() == column.index());
  }

  /** The most even of several: a sensor's own clock rather than the phone's. */
  Optional<CsvColumn> best() {
    return clocks.stream()
        .filter(c -> !isCounter(c) || rises(c))
        .min(
            Comparator.comparing((CsvColumn c) -> unit(c).isEmpty())
                .thenComparing(this::isCounter)
                .thenComparingDouble(c -> Math.rint(100 * CsvColumn.unevenness(c.values(mark)))));
  }

  private boolean isNamedClock(CsvColumn column, long numeric) {
    CsvHeading heading = column.heading();
    if (column.kind() != Kind.NUMBER || CsvHeading.isVoltage(heading.units())) {
      return column.kind() == Kind.TIME;
    }
    boolean timeUnits = CsvHeading.seconds(heading.units()).isPresent();
    boolean counts = heading.namesCounter() && !heading.name().isEmpty() && numeric > 1;
    // "T" may be a temperature, and neither "RR (ms)" nor "real time ECG" is a clock.
    boolean plain =
        heading.name().matches("\\p{L}{2,}") && (timeUnits || heading.units().isEmpty());
    return (heading.namesTime() && plain)
        || ((heading.namesTime() || timeUnits) && mostlyRises(column))
        || (counts && CsvColumn.unevenness(column.values(mark)) < 0.2);
  }

  private boolean mostlyRises(CsvColumn column) {
    return column.heading().namesTime() ? seldomFalls(column.values(mark)) : rises(column);
  }

  public static boolean seldomFalls(double[] values) {
    long falls = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    return 10 * falls < values.length;
  }

  private boolean looksLikeClock(CsvColumn column, int evidence) {
    double[] values = column.values(mark);
    if (values.length < evidence || !column.heading().units().isEmpty()) {
      return false;
    }
    // Unix time is known by its size, though a computer stamps samples in bursts and out of order.
    return unit(column).isPresent()
        ? seldomFalls(values) && values[values.length - 1] > values[0]
        : rises(column) && CsvColumn.unevenness(values) < 0.3;
  }

  private boolean rises(CsvColumn column) {
    double[] values = column.values(mark);
    return values.length > 1
        && values[values.length - 1] > values[0]
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
  }

  private boolean isCounter(CsvColumn column) {
    CsvHeading heading = column.heading();
    double[] values = column.values(mark);
    boolean byOne = values.length > 1 && values[1] - values[0] == 1 && values[0] <= 1;
    return column.kind() == Kind.NUMBER
        && heading.namesCounter()
        && (byOne || !heading.name().isEmpty());
  }

  /** The seconds in a unit of a column, if its heading or its size leaves no doubt. */
  private OptionalDouble unit(CsvColumn column) {
    if (column.kind() == Kind.TIME) {
      return OptionalDouble.of(1);
    }
    OptionalDouble named = CsvHeading.seconds(column.heading().units());
    double[] values = column.values(mark);
    // Unix time between 2001 and 2096, in s, ms, µs or ns.
    for (double unit = 1; named.isEmpty() && values.length > 0 && unit > 1e-10; unit /= 1000) {
      if (values[0] * unit > 1e9 && values[0] * unit < 4e9 && !isCounter(column)) {
        return OptionalDouble.of(unit);
      }
    }
    return named;
  }

  /** The grid of a table that was read with the {@link #best} column as its time. */
  Grid grid(CsvRows rows) {
    Spool spool = rows.spool;
    List<Run> plain = List.of(new Run(0, 0, spool.rows()));
    Optional<CsvColumn> best = best();
    if (best.isEmpty() || spool.rows() < 2) {
      String problem =
          unreadable
              .map(c -> "'" + Text.brief(c.cells().get(0)) + "' in " + c.title() + " is no time")
              .orElse("it has no time column and states no rate");
      return new Grid(statedRate(problem), plain);
    }
    CsvColumn column = best.get();
    Timeline times = rows.timeline();
    double step = times.step();
    OptionalDouble unit = unit(column);
    boolean rounding = times.stray() <= 0.5 * step + 1.01 * times.resolution;
    double allowed = Math.max(JITTER / unit.orElse(1), 1e-4 * step * spool.rows());
    if (!(step > 0) || !Double.isFinite(step) || (!rounding && times.stray() > allowed)) {
      String fault =
          "%s does not rise evenly, least so in line %s"
              .formatted(column.title(), rows.line(times.strayRow()));
      double rate = statedRate(fault);
      warnings.add(fault + "; the rows were read as evenly spaced");
      return new Grid(rate, plain);
    }
    if (!rounding || !times.isRegular()) {
      warnings.add(column.title() + " jitters or repeats; the rows were read as evenly spaced");
    }
    OptionalInt stray = times.strayJump();
    if (stray.isPresent()) {
      throw new SoompException(
          "line %s: %s jumps so far that nearly all samples would be missing; mend that time, or split the file there"
              .formatted(rows.line(stray.getAsInt()), column.title()));
    }
    List<Run> runs = times.runs();
    if (runs.size() > 1) {
      warnings.add(
          "%s jumps %s time(s), first in line %s; what is missing is a gap"
              .formatted(column.title(), runs.size() - 1, rows.line(runs.get(1).row())));
    }
    return new Grid(rate(column, times), runs);
  }

  private double rate(CsvColumn column, Timeline times) {
    Matcher interval = INTERVAL.matcher(column.heading().units());
    if (interval.matches()) {
      return CsvPreamble.perSecond(interval.group(1), times.step());
    }
    OptionalDouble unit = unit(column);
    double rate = Text.roundest(1 / (times.step() * unit.orElse(1)), times.doubt());
    if (unit.isEmpty() && (isCounter(column) || rate < SLOWEST_GUESS)) {
      return statedRate(
          isCounter(column) || rate == 1
              ? column.title() + " counts samples, and no line states the rate"
              : "%s has no units, so a step of %s may be seconds or milliseconds"
                  .formatted(column.title(), Text.decimal(Text.roundest(times.step(), 1e-3))));
    }
    // A stated rate that agrees with the times is the more exact of the two.
    double tolerance = Math.max(1e-3, times.doubt());
    if (given.isPresent()
        && (unit.isEmpty() || Math.abs(given.getAsDouble() / rate - 1) < tolerance)) {
      if (Math.abs(given.getAsDouble() / rate - 1) >= tolerance) {
        warnings.add(
            "in seconds, "
                + column.title()
                + " would give "
                + rate
                + " Hz; the given rate was used");
      }
      return given.getAsDouble();
    }
    Optional<Rate> stated = statedOrNone();
    if (stated.isPresent() && Math.abs(stated.get().hertz() / rate - 1) < tolerance) {
      return stated.get().hertz();
    }
    if (stated.isPresent() && stated.get().certain()) {
      warnings.add(
          "line %s states %s Hz, but %s gives %s Hz, which was used"
              .formatted(stated.get().line().number(), stated.get().hertz(), column.title(), rate));
    }
    return rate;
  }

  /** The rate from above the table or from the user; without one, the problem is an error. */
  private double statedRate(String problem) {
    Optional<Rate> stated = given.isPresent() ? statedOrNone() : preamble.rate();
    if (given.isPresent() && !stated.map(Rate::certain).orElse(false)) {
      return given.getAsDouble();
    }
    require(stated.isPresent(), "%s; %s", problem, GIVE_THE_RATE);
    Rate rate = stated.orElseThrow();
    if (!rate.certain()) {
      warnings.add("'" + Text.brief(rate.line().text()) + "' was taken for the sampling rate");
    }
    return rate.hertz();
  }

  private Optional<Rate> statedOrNone() {
    try {
      return preamble.rate();
    } catch (SoompException e) {
      return Optional.empty(); // The rate is known otherwise, so a doubtful line does no harm.
    }
  }
}
