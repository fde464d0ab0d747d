package soomp.plot;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import soomp.convex.Reconstruction;
import soomp.convex.Reconstruction.Checkpoint;
import soomp.dictionary.LearnedDictionary;
import soomp.pursuit.Approximation;
import soomp.sensing.Outcomes;
import soomp.sensing.PhaseTransition;

/** The figures of convergence, of learning and of recovery. */
final class SolverPlots {
  private SolverPlots() {}

  static Figure convergence(List<Approximation> descents) {
    for (Approximation descent : descents) {
      require(
          descent.objectives().length > 0,
          "this result of %s has no objective: it takes a Lasso that made a step",
          descent.name());
    }
    double least =
        descents.stream().flatMapToDouble(it -> Arrays.stream(it.objectives())).min().orElseThrow();
    Figure figure = Figure.of("Convergence", "step", "objective − least seen").logX().logY();
    for (Approximation descent : descents) {
      figure =
          figure.line(
              descent.name(),
              Arrays.stream(descent.objectives()).map(value -> value - least).toArray());
    }
    return figure;
  }

  /** The objectives if all are known, and the residuals. */
  static Figure traces(List<Reconstruction> results) {
    double least =
        results.stream()
            .flatMap(result -> result.trace().stream())
            .mapToDouble(Checkpoint::objective)
            .min()
            .orElseThrow();
    Figure objectives = Figure.of("Convergence", "step", "objective − least seen").logX().logY();
    Figure residuals = Figure.of("Distance from the conditions", "step", "residual").logX().logY();
    boolean known = false;
    for (Reconstruction result : results) {
      double[] steps = column(result, Checkpoint::step);
      double[] excess = column(result, it -> it.objective() - least);
      residuals = residuals.line(result.name(), steps, column(result, Checkpoint::residual));
      if (Arrays.stream(excess).anyMatch(value -> value > 0)) {
        objectives = objectives.line(result.name(), steps, excess);
        known = true;
      }
    }
    return known ? Figure.row(objectives, residuals) : residuals;
  }

  private static double[] column(Reconstruction result, ToDoubleFunction<Checkpoint> value) {
    return result.trace().stream().mapToDouble(value).toArray();
  }

  static Figure learning(List<LearnedDictionary> dictionaries) {
    Figure figure = Figure.of("Learning curve", "round", "RMS error").height(240);
    for (LearnedDictionary dictionary : dictionaries) {
      figure = curve(figure, dictionary.name(), dictionary.learningCurve());
    }
    return figure;
  }

  static Figure curve(Figure axes, String name, double[] byRound) {
    return axes.curve(
        name, IntStream.rangeClosed(1, byRound.length).asDoubleStream().toArray(), byRound);
  }

  static Figure outcomes(Outcomes found) {
    Figure figure =
        Figure.of(
                "Means and 95% intervals: " + found.conditions(), found.parameter(), found.score())
            .height(340);
    for (String method : found.methods()) {
      List<Outcomes.Estimate> all =
          Arrays.stream(found.values()).mapToObj(value -> found.estimate(method, value)).toList();
      figure =
          figure
              .curve(
                  method,
                  found.values(),
                  all.stream().mapToDouble(Outcomes.Estimate::mean).toArray())
              .errorBars(
                  all.stream().mapToDouble(Outcomes.Estimate::low).toArray(),
                  all.stream().mapToDouble(Outcomes.Estimate::high).toArray());
    }
    return figure;
  }

  static Figure transitions(List<PhaseTransition> transitions) {
    Figure figure =
        Figure.of("Recovery fails above the line", "measurements, m / N", "atoms, k / m")
            .xRange(0, 1)
            .yRange(0, 1)
            .size(640, 420);
    if (transitions.size() == 1) {
      PhaseTransition only = transitions.get(0);
      return figure
          .title(only.toString())
          .heatMap("share recovered", only.successes(), 0, 1, 0, 1)
          .colourRange(0, 1)
          .curve("", only.ratios(), only.boundary())
          .colour(Colour.RED);
    }
    for (PhaseTransition transition : transitions) {
      figure = figure.curve(transition.name(), transition.ratios(), transition.boundary());
    }
    return figure;
  }
}
