package soomp.io.internal.arrays;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import soomp.internal.files.Text;
import soomp.io.internal.csv.CsvClock;
import soomp.io.internal.csv.CsvHeading;

/**
 * Settles the rate of a MATLAB or NumPy file, from a variable that states it, the rate that the
 * user gave and a variable of times, in this order of trust.
 */
final class VariableClock {
  private static final Pattern RATE =
      Pattern.compile("(?i)(f_?s|sr|s_?(freq|rate)|sampl[a-z]*_?(rate|freq[a-z]*))(_?hz)?");

  /** These may as well be the heart's or the mains'. */
  private static final Pattern VAGUE_RATE = Pattern.compile("(?i)rate|freq(uency)?|hz");

  private final List<Variable> variables;
  private final List<String> warnings;
  private OptionalDouble ofTimes = OptionalDouble.empty();

  VariableClock(List<Variable> variables, List<String> warnings) {
    this.variables = variables;
    this.warnings = warnings;
  }

  /** False for a T that is a temperature. */
  static boolean rises(double[] values) {
    return step(values) > 0 && CsvClock.seldomFalls(values);
  }

  /** True if no value is half a step from its place. */
  static boolean risesEvenly(double[] values) {
    return stray(values) < step(values) / 2;
  }

  private static double step(double[] times) {
    return (times[times.length - 1] - times[0]) / (times.length - 1);
  }

  private static double stray(double[] times) {
    double step = step(times);
    return IntStream.range(0, times.length)
        .mapToDouble(i -> Math.abs(times[i] - times[0] - i * step))
        .max()
        .orElseThrow();
  }

  /** Takes these values for the times of the samples. */
  void setTimes(CsvHeading heading, double[] times) {
    OptionalDouble unit = CsvHeading.seconds(heading.units());
    double doubt = 1e-7 + 2 * stray(times) / (times[times.length - 1] - times[0]);
    double rate = Text.roundest(1 / (step(times) * unit.orElse(1)), doubt);
    if (!risesEvenly(times)) {
      warnings.add("its times do not rise evenly; the samples were read as evenly spaced");
    } else if (unit.isPresent() || rate >= CsvClock.SLOWEST_GUESS) {
      ofTimes = OptionalDouble.of(rate);
    }
  }

  double rate(OptionalDouble given) {
    List<Variable> stated = scalars(RATE);
    if (given.isEmpty() && stated.isEmpty()) {
      return ofTimes.orElseGet(() -> only(scalars(VAGUE_RATE)));
    }
    double rate =
        given.isPresent() && distinctValues(stated) != 1 ? given.getAsDouble() : only(stated);
    if (Math.abs(ofTimes.orElse(rate) / rate - 1) > 1e-3) {
      warnings.add(
          "its times give %s Hz, but %s Hz was used".formatted(ofTimes.orElse(rate), rate));
    }
    return rate;
  }

  private double only(List<Variable> rates) {
    require(
        !rates.isEmpty(),
        "it has no variable such as fs, only %s; %s",
        Variables.some(variables.stream().map(Variable::title).toList()),
        CsvClock.GIVE_THE_RATE);
    require(
        distinctValues(rates) == 1,
        "%s state different rates; %s",
        Variables.some(rates.stream().map(v -> v.name() + " = " + v.values(0)[0]).toList()),
        CsvClock.GIVE_THE_RATE);
    if (!RATE.matcher(rates.get(0).heading().name()).matches()) {
      warnings.add(rates.get(0).title() + " was taken for the sampling rate");
    }
    return rates.get(0).values(0)[0];
  }

  private List<Variable> scalars(Pattern name) {
    return variables.stream()
        .filter(v -> v.length() == 1 && name.matcher(v.heading().name()).matches())
        .toList();
  }

  private static long distinctValues(List<Variable> scalars) {
    return scalars.stream().mapToDouble(v -> v.values(0)[0]).distinct().count();
  }
}
