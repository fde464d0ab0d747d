package soomp.sensing;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import soomp.dictionary.Dictionary;
import soomp.internal.Seeds;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.pursuit.Pursuit;
import soomp.signal.Parallel;
import soomp.signal.Progress;
import soomp.signal.Quality;
import soomp.signal.SoompException;

/**
 * Compares methods over repeated trials. In each trial all get the same random problem, each its
 * own copy. The trials run in parallel, and one seed gives one result. Immutable.
 *
 * <pre>{@code
 * Outcomes found = Experiment.recovery(64, 256, Pursuit.omp(), Solvers.cosamp())
 *     .at(8, 16, 24).trials(200).run();
 *
 * Experiment.of("noise σ", "SNR (dB)", (sigma, random) -> noisyCopy(sigma, random))
 *     .method("mine", noisy -> Quality.snr(clean, mine(noisy))).at(0.1, 0.2).run();
 * }</pre>
 *
 * <p>Throws a {@link SoompException} for a number outside its range, for two methods of one name,
 * and if a method fails or gives a score that is not finite. The error names the trial.
 *
 * @param <P> the problems
 */
public final class Experiment<P> {
  /** Makes a problem for a value of the parameter, with no other source of chance than this one. */
  @FunctionalInterface
  public interface Problems<P> {
    /** The problem of one trial. */
    P draw(double parameter, Random random);
  }

  /** A sparse vector to be found again from its measurements, which are the atoms times it. */
  public record Planted(Dictionary atoms, Grid coefficients) {
    /**
     * Whether a pursuit that is told the number of atoms finds the vector to within 1%, in norm.
     */
    public boolean isRecoveredBy(Pursuit pursuit) {
      double[] truth = coefficients.values();
      int k = (int) Arrays.stream(truth).filter(it -> it != 0).count();
      double[] found = pursuit.over(atoms).untilAtoms(k).run(atoms.combine(truth)).code(0).dense();
      return Quality.snr(truth, found) > 40;
    }

    /** Draws k normal coefficients at random places. */
    static Planted draw(Dictionary atoms, int k, Random random) {
      double[] truth = new double[atoms.size()];
      Arrays.stream(Seeds.choose(k, truth.length, random))
          .forEach(n -> truth[n] = random.nextGaussian());
      return new Planted(atoms, Grid.of(truth));
    }
  }

  private record Plan(List<Double> values, int trials, long seed, int threads) {}

  private static final int MOST_RUNS = 10_000_000;

  private final Outcomes.Labels labels;
  private final Problems<P> problems;
  private final List<ToDoubleFunction<P>> methods;
  private final Plan plan;

  private Experiment(
      Outcomes.Labels labels, Problems<P> problems, List<ToDoubleFunction<P>> methods, Plan plan) {
    this.labels = labels;
    this.problems = problems;
    this.methods = methods;
    this.plan = plan;
  }

  /** An experiment of 100 trials on your own problems. The two names label its axes: give units. */
  public static <P> Experiment<P> of(String parameter, String score, Problems<P> problems) {
    return new Experiment<>(
        new Outcomes.Labels(parameter, score, "", List.of()),
        problems,
        List.of(),
        new Plan(List.of(), 100, 0, Parallel.defaultThreads()));
  }

  /**
   * How often does each pursuit recover k of N coefficients from m Gaussian measurements? The
   * parameter is k. The dictionaries of the pursuits play no part: see {@link Planted}.
   */
  public static Experiment<Planted> recovery(int measurements, int length, Pursuit... pursuits) {
    require(
        measurements >= 1 && measurements <= length,
        "the measurements must be 1 to the length, %s, not %s",
        length,
        measurements);
    Problems<Planted> problems =
        (k, random) -> {
          require(
              k >= 1 && k <= measurements && k == (int) k,
              "k must be a whole number from 1 to %s, not %s",
              measurements,
              k);
          return Planted.draw(
              Dictionary.gaussian(measurements, length, random.nextLong()), (int) k, random);
        };
    Experiment<Planted> experiment =
        of("atoms k", "share recovered", problems).under("m = " + measurements + ", N = " + length);
    for (Pursuit pursuit : pursuits) {
      experiment = experiment.method(pursuit.name(), it -> it.isRecoveredBy(pursuit) ? 1 : 0);
    }
    return experiment;
  }

  /** Adds a method, as the score that it earns on a problem: 1 or 0 for success or failure. */
  public Experiment<P> method(String name, ToDoubleFunction<P> score) {
    require(
        !name.isBlank() && !labels.methods().contains(name),
        "each method needs a name of its own, not '%s'; a pursuit takes one by named()",
        name);
    List<String> names = Stream.concat(labels.methods().stream(), Stream.of(name)).toList();
    return new Experiment<>(
        new Outcomes.Labels(labels.parameter(), labels.score(), labels.conditions(), names),
        problems,
        Stream.concat(methods.stream(), Stream.of(score)).toList(),
        plan);
  }

  /** States the conditions, for the title of the figure and of the table. */
  public Experiment<P> under(String conditions) {
    return new Experiment<>(
        new Outcomes.Labels(labels.parameter(), labels.score(), conditions, labels.methods()),
        problems,
        methods,
        plan);
  }

  /** Sets the values of the parameter. */
  public Experiment<P> at(double... values) {
    Matrices.requireFinite(values, "the list of values", 0);
    return with(
        new Plan(
            Arrays.stream(values).sorted().distinct().boxed().toList(),
            plan.trials,
            plan.seed,
            plan.threads));
  }

  /** Sets the trials at each value, at least 2. More trials keep the problems of the first ones. */
  public Experiment<P> trials(int count) {
    require(count >= 2, "an interval needs at least 2 trials, not %s", count);
    return with(new Plan(plan.values, count, plan.seed, plan.threads));
  }

  /** Sets the seed, which is 0 at first. */
  public Experiment<P> seed(long other) {
    return with(new Plan(plan.values, plan.trials, other, plan.threads));
  }

  /** Sets the threads. Take 1 for a method that changes a shared variable, or that is timed. */
  public Experiment<P> threads(int count) {
    return with(new Plan(plan.values, plan.trials, plan.seed, count));
  }

  /** Runs all trials. */
  public Outcomes run() {
    int values = plan.values.size();
    require(!methods.isEmpty(), "there is nothing to compare: add a method()");
    require(values > 0, "give the values of %s by at()", labels.parameter());
    require(
        (double) values * plan.trials * methods.size() <= MOST_RUNS,
        "an experiment has at most %s runs: take fewer trials",
        MOST_RUNS);
    double[][][] scores = new double[methods.size()][values][plan.trials];
    Parallel.map(
        "Trials",
        values * plan.trials,
        plan.threads,
        job -> {
          for (int m = 0; m < scores.length; m++) {
            scores[m][job % values][job / values] =
                score(m, plan.values.get(job % values), job / values);
          }
          return true;
        });
    return new Outcomes(labels, plan.values, scores);
  }

  @Override
  public String toString() {
    return "Experiment: "
        + labels.score()
        + " of "
        + labels.methods()
        + " at "
        + labels.parameter()
        + " = "
        + plan.values
        + "; call run()";
  }

  private double score(int method, double value, int trial) {
    long seed =
        Seeds.random(Seeds.random(plan.seed).nextLong() + Double.hashCode(value)).nextLong()
            + trial;
    P problem = problems.draw(value, Seeds.random(seed));
    try {
      double score = methods.get(method).applyAsDouble(problem);
      require(Double.isFinite(score), "its score is %s, which has no mean", score);
      return score;
    } catch (RuntimeException e) {
      Progress.checkInterrupt();
      throw new SoompException(
          "%s failed in trial %s at %s = %s: %s"
              .formatted(
                  labels.methods().get(method),
                  trial,
                  labels.parameter(),
                  Text.decimal(value),
                  e instanceof SoompException ? e.getMessage() : e),
          e);
    }
  }

  private Experiment<P> with(Plan other) {
    return new Experiment<>(labels, problems, methods, other);
  }
}
