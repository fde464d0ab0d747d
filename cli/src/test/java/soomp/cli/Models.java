package soomp.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import soomp.audio.GaborPursuit;
import soomp.convex.Convex;
import soomp.convex.Penalty;
import soomp.convolutional.Convolutional;
import soomp.datasets.Datasets;
import soomp.dictionary.Dictionary;
import soomp.dictionary.LearnedDictionary;
import soomp.dictionary.Measurement;
import soomp.learning.Learner;
import soomp.learning.WordVectors;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.lowrank.LowRank;
import soomp.lowrank.LowRankFit;
import soomp.plot.Figure;
import soomp.plot.Plots;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SparseCode;
import soomp.regression.CrossValidation;
import soomp.regression.Regression;
import soomp.sensing.Experiment;
import soomp.sensing.Outcomes;
import soomp.signal.Audio;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** For test_models.py: does one job on the .npy files of a folder, and saves its results there. */
final class Models {
  private final Path folder;

  private Models(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException {
    Models models = new Models(Path.of(args[0]));
    switch (args[1]) {
      case "gabor" ->
          GaborPursuit.of(16, 64)
              .untilAtoms(25)
              .run(Audio.of("", 8000, models.read("sound")))
              .save(models.file("atoms"));
      case "convolutional" -> models.convolutional();
      case "lowrank" -> models.lowRank();
      case "regression" -> models.regression();
      case "experiment" -> models.experiment();
      case "arrays" -> models.arrays();
      default -> models.words();
    }
  }

  private void convolutional() {
    for (String kind : List.of("row", "picture")) {
      Convolutional.over(Grid.read(file(kind + "_filters")))
          .penalty(0.3)
          .precision(1e-6)
          .run(Grid.read(file(kind)))
          .maps()
          .save(file(kind + "_maps"));
    }
  }

  private void lowRank() {
    Map.of(
            "exact",
            LowRank.completion(),
            "noisy",
            LowRank.completion(0.7),
            "robust",
            LowRank.robust(0.3),
            "rows",
            LowRank.robustRows(0.6))
        .forEach(
            (name, method) -> {
              LowRankFit fit = method.precision(1e-7).run(read("matrix"));
              save(name, fit.lowRank());
              save(name + "_objective", new double[] {fit.objective()});
            });
    Grid known = Grid.read(file("known"));
    Convex.fista()
        .measuredBy(Measurement.pixels(known))
        .plus(Penalty.nuclear(0.7))
        .precision(1e-7)
        .run(Grid.read(file("zeroed")))
        .grid()
        .save(file("penalty"));
  }

  /** Each path has λ, the intercept and the coefficients in a row. */
  private void regression() {
    double[][] x = read("wide");
    Table wide =
        Table.create(
            "",
            IntStream.range(0, x.length)
                .mapToObj(j -> DoubleColumn.create(j == 0 ? "progression" : "x" + j, x[j])));
    Map.of("diabetes", Datasets.diabetes(), "wide", wide)
        .forEach(
            (data, table) ->
                Map.of(
                        "lasso",
                        Regression.lasso(),
                        "net",
                        Regression.elasticNet(0.3),
                        "raw",
                        Regression.lasso().withoutStandardising())
                    .forEach(
                        (name, method) ->
                            save(
                                data + "_" + name,
                                method.path(table, "progression").models().stream()
                                    .map(
                                        it ->
                                            DoubleStream.concat(
                                                    DoubleStream.of(it.penalty(), it.intercept()),
                                                    Arrays.stream(it.coefficients()))
                                                .toArray())
                                    .toArray(double[][]::new))));
    CrossValidation tried =
        Regression.lasso()
            .crossValidate(
                Datasets.diabetes(),
                "progression",
                IntStream.range(0, 442).map(i -> i % 5).toArray());
    save("errors", tried.errors(), tried.standardErrors());
  }

  private void experiment() {
    Experiment<Double> noise =
        Experiment.<Double>of("σ", "λ ≤ score", (sigma, random) -> sigma * random.nextGaussian())
            .at(1, 2)
            .trials(30);
    Outcomes sizes = noise.method("mine", Math::abs).run();
    for (Outcomes found : List.of(sizes, noise.method("mine", it -> it > 1 ? 1 : 0).run())) {
      Outcomes.Estimate estimate = found.estimate("mine", 2);
      save(
          found.equals(sizes) ? "sizes" : "shares",
          DoubleStream.concat(
                  DoubleStream.of(estimate.low(), estimate.high()),
                  Arrays.stream(found.scores("mine", 2)))
              .toArray());
    }
    Figure figure =
        Figure.column(Plots.of(sizes), Plots.matrix(new double[][] {{1, 2}, {3, 4}}))
            .band("", 1, 1.4)
            .centimetres(12, 15)
            .fontSize(11);
    figure.save(folder.resolve("figure.pdf"));
    figure.save(folder.resolve("figure.png"));
  }

  private void arrays() {
    Dictionary atoms = Dictionary.read(file("atoms"));
    double[][] signals = read("signals");
    atoms.save(file("same"));
    LearnedDictionary.read(file("atoms")).save(file("learned"));
    Approximation fit = Pursuit.soomp().over(atoms).untilAtoms(2).run(signals);
    fit.save(file("codes"));
    save(
        "again",
        SparseCode.read(fit.code(1).save(file("code")), atoms, signals[1]).approximation());
    save("copy", read("gaps"));
  }

  private void words() throws IOException {
    WordVectors words = Datasets.words();
    save("vectors", words.rows());
    Learner.Autoencoder learned =
        Learner.autoencoder(5).atoms(768).seed(3).learnWithEncoder(words.rows());
    Files.write(
        folder.resolve("pitch.txt"),
        words.senses(learned.encoder()).atomsOf("pitch").stream()
            .map(it -> String.join(" ", it.words()))
            .toList());
  }

  private Path file(String name) {
    return folder.resolve(name + ".npy");
  }

  private double[][] read(String name) {
    return Matrices.read(file(name));
  }

  private void save(String name, double[]... rows) {
    Matrices.save(rows, file(name));
  }
}
