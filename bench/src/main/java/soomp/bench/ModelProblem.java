package soomp.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import soomp.convex.Penalty;
import soomp.convolutional.Convolutional;
import soomp.convolutional.ConvolutionalCode;
import soomp.datasets.Datasets;
import soomp.dictionary.Measurement;
import soomp.ecg.Beats;
import soomp.ecg.PanTompkins;
import soomp.linalg.Grid;
import soomp.linalg.Gridded;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.lowrank.LowRank;
import soomp.lowrank.LowRankFit;
import soomp.regression.LinearModel;
import soomp.regression.Regression;
import soomp.regression.RegressionPath;
import soomp.signal.Lead;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The problems of models.py. A score is minus the objective, and truth.npy has what is given. */
enum ModelProblem implements Contest {
  PICTURE("Convolutional coding, 256 × 256, 32 filters of 8 × 8", 20),
  ECG("Convolutional coding, 5 minutes of ECG, 3 filters of 200", 0.3),
  PLANTED("Robust PCA, 500 × 500, rank 25, a tenth far off", 0),
  BEATS("Robust PCA, the aligned beats of half an hour", 0),
  WIDE("The lasso's path, 200 rows, 5000 columns", 0),
  LARGE("The lasso's path, 1000 rows, 2000 columns", 0),
  TALL("The lasso's path, 5000 rows, 300 columns", 0);

  private final String title;
  private final double lambda;

  ModelProblem(String title, double lambda) {
    this.title = title;
    this.lambda = lambda;
  }

  static List<ModelProblem> of(String job) {
    return switch (job) {
      case "convolutional" -> List.of(PICTURE, ECG);
      case "rpca" -> List.of(PLANTED, BEATS);
      default -> List.of(WIDE, LARGE, TALL);
    };
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public double lambda() {
    return lambda;
  }

  /** The truth is the filters, or the values of λ. The last row of a path's data is its target. */
  @Override
  public void write(Path folder) {
    Grid data;
    Grid truth;
    if (this == PICTURE || this == ECG) {
      ConvolutionalCode code =
          this == ECG
              ? Convolutional.learning(3, 200).run(lead().excerpt(0, 300))
              : Convolutional.learning(32, 8)
                  .run(Datasets.pictureOrSynthetic("camera").crop(100, 20, 256, 256));
      data = code.signal().map(code.background(), (value, slow) -> value - slow);
      truth = code.filters();
    } else if (isPath()) {
      data =
          this == WIDE
              ? columns(200, 5000)
              : this == LARGE ? columns(1000, 2000) : columns(5000, 300);
      truth = Grid.of(Regression.lasso().withoutStandardising().path(table(data), "y").penalties());
    } else {
      data =
          Grid.of(
              this == PLANTED
                  ? planted(500, 25)
                  : Beats.align(lead(), PanTompkins.detect(lead())).rows());
      truth = data;
    }
    data.save(folder.resolve("data.npy"));
    truth.save(folder.resolve("truth.npy"));
  }

  @Override
  public IntFunction<Gridded> solver(Path folder) {
    Grid data = Grid.read(folder.resolve("data.npy"));
    Grid truth = Grid.read(folder.resolve("truth.npy"));
    if (this == PICTURE || this == ECG) {
      return steps ->
          Convolutional.over(truth).penalty(lambda).precision(0).steps(steps).run(data).maps();
    }
    if (isPath()) {
      Table table = table(data);
      Regression lasso = Regression.lasso().withoutStandardising().penalties(truth.values());
      return effort -> {
        RegressionPath path = lasso.precision(Math.pow(10, -effort / 4.0)).path(table, "y");
        return () ->
            Grid.of(path.models().stream().map(LinearModel::coefficients).toArray(double[][]::new));
      };
    }
    double[][] rows = data.rows();
    return steps -> {
      LowRankFit fit = LowRank.robust().precision(0).steps(steps).run(rows);
      return () -> Grid.of(fit.lowRank());
    };
  }

  @Override
  public double score(Grid answer, Path folder) {
    Grid data = Grid.read(folder.resolve("data.npy"));
    Grid truth = Grid.read(folder.resolve("truth.npy"));
    Grid.Shape shape = data.shape();
    if (this == PICTURE || this == ECG) {
      Grid sum = Measurement.convolutions(shape.width(), shape.height(), truth).measure(answer);
      double error = Vectors.norm(sum.map(data, (x, y) -> x - y).values());
      return -error * error / 2 - Penalty.l1(lambda).value(answer);
    }
    if (isPath()) {
      return -meanObjective(data.rows(), answer.rows(), truth.values());
    }
    Penalty outliers = Penalty.l1(1 / Math.sqrt(Math.max(shape.width(), shape.height())));
    return -Penalty.nuclear(1).value(answer) - outliers.value(answer.map(data, (x, y) -> x - y));
  }

  /** Within a thousandth of the least objective, and for a path within a millionth. */
  @Override
  public double goal(double best) {
    return (isPath() ? 1.000_001 : 1.001) * best;
  }

  @Override
  public String shown(double score) {
    return String.format(Locale.ROOT, "%.8g", -score);
  }

  private boolean isPath() {
    return this == WIDE || this == LARGE || this == TALL;
  }

  /** The geometric mean over the path, so that each λ counts the same. */
  private static double meanObjective(double[][] data, double[][] models, double[] lambdas) {
    double logs = 0;
    for (int n = 0; n < lambdas.length; n++) {
      double[] error = data[data.length - 1].clone();
      Vectors.scale(error, -1);
      Vectors.addRows(error, models[n], data, 0, data.length - 1);
      double size = Arrays.stream(models[n]).map(Math::abs).sum();
      logs += Math.log(Vectors.dot(error, error) / (2 * error.length) + lambdas[n] * size);
    }
    return Math.exp(logs / lambdas.length);
  }

  private static Lead lead() {
    return Datasets.mitBihOrSynthetic("119").lead(0);
  }

  private static double[][] planted(int side, int rank) {
    Random random = new Random(1);
    double[][] left = Grid.of(rank, side, (x, y) -> random.nextGaussian()).rows();
    double[][] right = Grid.of(rank, side, (x, y) -> random.nextGaussian()).rows();
    return Grid.of(Matrices.innerProducts(left, right))
        .map(value -> value + (random.nextInt(10) == 0 ? 40 * random.nextDouble() - 20 : 0))
        .rows();
  }

  /** Neighbours correlate by 0.7, and 30 columns make the target. All have the mean 0. */
  private static Grid columns(int rows, int count) {
    Random random = new Random(1);
    double[][] x = Grid.of(rows, count + 1, (i, j) -> random.nextGaussian()).rows();
    for (int j = 1; j < count; j++) {
      Vectors.scale(x[j], Math.sqrt(0.51));
      Vectors.addScaled(x[j], 0.7, x[j - 1]);
    }
    Vectors.scale(x[count], 2);
    IntStream.range(0, 30)
        .forEach(n -> Vectors.addScaled(x[count], random.nextGaussian(), x[random.nextInt(count)]));
    double[] means =
        Arrays.stream(x).mapToDouble(it -> Arrays.stream(it).average().orElseThrow()).toArray();
    return Grid.of(rows, count + 1, (i, j) -> x[(int) j][(int) i] - means[(int) j]);
  }

  private static Table table(Grid data) {
    double[][] x = data.rows();
    return Table.create(
        "",
        IntStream.range(0, x.length)
            .mapToObj(j -> DoubleColumn.create(j == x.length - 1 ? "y" : "x" + j, x[j])));
  }
}
