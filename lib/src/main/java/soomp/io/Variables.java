package soomp.io;

import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import soomp.signal.Annotations;
import soomp.signal.Lead;
import soomp.signal.Limits;
import soomp.signal.Recording;
import soomp.signal.SoompException;

/**
 * Makes a recording of the variables of a MATLAB or NumPy file: its leads, its time and its rate.
 */
final class Variables {
  private static final Pattern RATE =
      Pattern.compile("(?i)(f_?s|sr|s_?(freq|rate)|sampl[a-z]*_?(rate|freq[a-z]*))(_?hz)?");

  /** These may as well be the heart's or the mains'. */
  private static final Pattern VAGUE_RATE = Pattern.compile("(?i)rate|freq(uency)?|hz");

  /** A variable that is this many times shorter than another is a list of events or settings. */
  private static final int SHORTER = 20;

  /** With more signals than this, rows and columns may be meant the other way round. */
  private static final int USUAL_SIGNALS = 16;

  static final int MOST_VARIABLES = 10_000;
  private static final int NAMES_SHOWN = 12;

  private final OptionalDouble given;
  private final List<Variable> all = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private OptionalDouble clockRate = OptionalDouble.empty();
  private double bytes;

  private record Signal(String name, Variable variable, int index) {}

  private Variables(OptionalDouble given) {
    this.given = given;
  }

  /** The recording in a file, whose variables a format's parser hands over. */
  static FileSource read(Path file, OptionalDouble rate, Consumer<Variables> parser) {
    try {
      Variables variables = new Variables(rate);
      variables.reserve(Disk.size(file));
      parser.accept(variables);
      return variables.source(file);
    } catch (SoompException e) {
      throw new SoompException(Disk.name(file) + ": " + e.getMessage(), e);
    }
  }

  /** Throws unless these bytes, and all before them, fit in memory. */
  void reserve(double more) {
    bytes += more;
    Limits.requireMemory(bytes, "reading its arrays");
    require(
        more < Integer.MAX_VALUE - 16, "it has %.0f bytes in one piece; the limit is 2 GB", more);
  }

  void add(Variable variable) {
    all.add(variable);
    requireFew();
  }

  void leaveOut(String name, String reason) {
    leftOut.add((name.isEmpty() ? "the array" : "'" + Text.brief(name) + "'") + " " + reason);
    requireFew();
  }

  private void requireFew() {
    require(
        all.size() + leftOut.size() <= MOST_VARIABLES,
        "it has more than %s variables",
        MOST_VARIABLES);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  private FileSource source(Path file) {
    List<Signal> signals = signals();
    require(
        !signals.isEmpty(),
        "it holds no array of samples%s",
        leftOut.isEmpty() ? "" : ": " + some(leftOut));
    List<String> names = signals.stream().map(s -> s.variable().name()).distinct().toList();
    if (names.size() > 1) {
      warn(
          "the variables %s all became leads; choose with --lead NAME or select"
              .formatted(some(names)));
    }
    if (!leftOut.isEmpty()) {
      warn("left out: " + some(leftOut));
    }
    double rate = rate(names);
    List<Lead> leads =
        signals.stream()
            .map(s -> Lead.of(s.name(), rate, "", s.variable().values(s.index())))
            .toList();
    return FileSource.of(
        Recording.of(Text.origin(Disk.stem(file), List.of(), warnings), leads, Annotations.none()),
        List.of(file));
  }

  private List<Signal> signals() {
    int longest = all.stream().mapToInt(Variable::length).max().orElse(0);
    reserve(24.0 * longest);
    List<Signal> signals = new ArrayList<>();
    for (Variable variable : all.stream().filter(v -> v.length() > 1).toList()) {
      if (variable.length() < longest / SHORTER) {
        leaveOut(variable.name(), "has only " + variable.length() + " values");
        continue;
      }
      checkShape(variable, signals.size());
      reserve(4.0 * variable.length() * variable.signals());
      for (int i = 0; i < variable.signals(); i++) {
        if (!isClock(variable, i)) {
          signals.add(new Signal(variable.nameOf(i), variable, i));
        }
      }
    }
    return signals;
  }

  private void checkShape(Variable variable, int signalsSoFar) {
    String what =
        "'%s' is %s by %s"
            .formatted(Text.brief(variable.name()), variable.length(), variable.signals())
            .replace("''", "the array");
    require(
        variable.length() > variable.signals(),
        "%s, so its rows or its columns may be the leads; save one lead",
        what);
    require(
        signalsSoFar + variable.signals() <= Limits.LEADS,
        "%s, and the limit is %s leads",
        what,
        Limits.LEADS);
    if (variable.signals() > USUAL_SIGNALS) {
      warn(what + "; its longer side was taken for time, and not its shorter one");
    }
  }

  /** True for a signal that is named as time, or that rises evenly beside other signals. */
  private boolean isClock(Variable variable, int index) {
    CsvHeading heading = variable.heading();
    double[] times = variable.values(index);
    double step = (times[times.length - 1] - times[0]) / (times.length - 1);
    boolean even =
        step > 0
            && IntStream.range(0, times.length)
                .allMatch(i -> Math.abs(times[i] - times[0] - i * step) < step / 2);
    boolean named = variable.signals() == 1 && heading.namesTime() && step > 0;
    boolean alone =
        variable.signals() == 1
            && (heading.namesLead()
                || all.stream().filter(v -> v.length() == times.length).count() == 1);
    if (!named && (!even || alone || times.length < SHORTER)) {
      return false;
    }
    OptionalDouble unit = CsvHeading.seconds(heading.units());
    double rate = Text.roundest(1 / (step * unit.orElse(1)), 0.1 / times.length);
    if (even && (unit.isPresent() || rate >= CsvClock.SLOWEST_GUESS)) {
      clockRate = OptionalDouble.of(rate);
    }
    if (!named || !even) {
      warn(
          "'%s' %s"
              .formatted(
                  Text.brief(variable.nameOf(index)),
                  even
                      ? "rises evenly, so it was taken for time and not for a lead"
                      : "does not rise evenly; the samples were read as evenly spaced"));
    }
    return true;
  }

  /** A variable that says so, else the one that the user gave, else the time, else a guess. */
  private double rate(List<String> names) {
    List<Variable> stated = scalars(RATE);
    if (given.isPresent() && distinctValues(stated) != 1) {
      if (Math.abs(clockRate.orElse(given.getAsDouble()) / given.getAsDouble() - 1) > 1e-3) {
        warn(
            "its times give "
                + Text.decimal(clockRate.getAsDouble())
                + " Hz; the given rate was used");
      }
      return given.getAsDouble();
    } else if (stated.isEmpty() && clockRate.isPresent()) {
      return clockRate.getAsDouble();
    } else if (stated.isEmpty()) {
      stated = scalars(VAGUE_RATE);
      stated.forEach(v -> warn("'" + Text.brief(v.name()) + "' was taken for the sampling rate"));
    }
    require(
        !stated.isEmpty(),
        "no variable such as fs states the rate%s; %s",
        names.size() > 1 ? " of " + some(names) : "",
        CsvClock.GIVE_THE_RATE);
    require(
        distinctValues(stated) == 1,
        "%s state different rates; %s",
        some(stated.stream().map(v -> v.name() + " = " + v.values(0)[0]).toList()),
        CsvClock.GIVE_THE_RATE);
    return stated.get(0).values(0)[0];
  }

  private List<Variable> scalars(Pattern name) {
    return all.stream()
        .filter(v -> v.length() == 1 && name.matcher(v.heading().name()).matches())
        .toList();
  }

  private static long distinctValues(List<Variable> scalars) {
    return scalars.stream().mapToDouble(v -> v.values(0)[0]).distinct().count();
  }

  private static String some(List<String> names) {
    String more =
        names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "";
    return names.stream().limit(NAMES_SHOWN).map(Text::oneLine).collect(joining(", ")) + more;
  }
}
