package soomp.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import soomp.convolutional.ConvolutionalCode;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Largest;
import soomp.lowrank.LowRankFit;
import soomp.plot.internal.Style;
import soomp.regression.CrossValidation;
import soomp.regression.LinearModel;
import soomp.regression.RegressionPath;
import soomp.signal.LeadInfo;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Table;

/** The figures of regressions, of low ranks and of convolutional codes. */
final class ModelPlots {
  /** A figure names so many columns or filters at most. */
  private static final int MOST_NAMED = 12;

  private ModelPlots() {}

  static Figure path(RegressionPath path) {
    LinearModel first = path.models().get(0);
    List<String> entries = path.entries();
    double[][] effects =
        Matrices.transpose(
            path.models().stream().map(LinearModel::effects).toArray(double[][]::new));
    Figure figure =
        Figure.of(
                first.name() + " for " + first.target() + ": the path", "penalty λ", effect(first))
            .logX()
            .height(380);
    for (String column : entries.subList(0, Math.min(MOST_NAMED, entries.size()))) {
      figure = figure.line(column, path.penalties(), effects[first.columns().indexOf(column)]);
    }
    for (String column : entries.stream().skip(MOST_NAMED).toList()) {
      figure =
          figure
              .add(
                  Text.count(entries.size() - MOST_NAMED, "other column"),
                  Series.of(
                      Series.Kind.FAINT,
                      path.penalties(),
                      effects[first.columns().indexOf(column)]))
              .colour(Colour.GREY);
    }
    return figure;
  }

  static Figure validation(CrossValidation tried) {
    double[] errors = tried.errors();
    double[] low = errors.clone();
    double[] high = errors.clone();
    Vectors.addScaled(low, -1, tried.standardErrors());
    Vectors.addScaled(high, 1, tried.standardErrors());
    LinearModel best = tried.best();
    return Figure.of(
            best.name() + " for " + best.target() + ": cross-validation",
            "penalty λ",
            "mean squared error")
        .line("mean ± standard error", tried.path().penalties(), errors)
        .errorBand(low, high)
        .mark("best: " + Text.count(best.selected().size(), "column"), best.penalty())
        .mark(
            "simplest: " + Text.count(tried.simplest().selected().size(), "column"),
            tried.simplest().penalty())
        .colour(Colour.RED)
        .logX();
  }

  static Figure model(LinearModel model) {
    double[] effects = model.effects();
    int[] shown = Largest.largest(effects, 2 * MOST_NAMED);
    return Figure.of(
            model + (shown.length < model.selected().size() ? "; the largest " + shown.length : ""),
            effect(model),
            "")
        .bars("", Arrays.stream(shown).mapToDouble(j -> effects[j]).toArray())
        .yCategories(Arrays.stream(shown).mapToObj(model.columns()::get).toArray(String[]::new))
        .height(110 + 20 * shown.length);
  }

  static Figure predictions(LinearModel model, Table table) {
    double error = Math.sqrt(model.meanSquaredError(table));
    double[] truth =
        table.column(model.target()) instanceof BooleanColumn truths
            ? truths.asDoubleArray()
            : table.numberColumn(model.target()).asDoubleArray();
    double[] ends = {
      Arrays.stream(truth).min().orElseThrow(), Arrays.stream(truth).max().orElseThrow()
    };
    return Figure.of(
            model.name() + ": RMS error " + Style.number(error, 3),
            model.target() + ", as given",
            model.target() + ", as predicted")
        .points("", truth, model.predict(table))
        .dashed("no error", ends, ends)
        .size(460, 420);
  }

  static Figure lowRank(LowRankFit fit) {
    boolean robust = fit.name().startsWith("Robust");
    double[][] matrix = fit.matrix();
    double top =
        Arrays.stream(matrix)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(Math::abs)
            .max()
            .orElse(0);
    Figure parts =
        Figure.row(
            GridPlots.matrix(matrix, "").title("the matrix"),
            GridPlots.matrix(fit.lowRank(), "").title("rank " + fit.rank()),
            GridPlots.matrix(fit.sparse(), "entry").title(robust ? "the sparse rest" : "the rest"));
    return (top > 0 ? parts.colourRange(-top, top) : parts).title(fit.name());
  }

  static Figure convolutional(ConvolutionalCode code) {
    Grid filters = code.filters();
    int count = filters.shape().layers();
    String title = SignalPlots.name(code.signal().origin()) + " by " + Text.count(count, "filter");
    if (code.signal().shape().height() > 1) {
      DoubleSummaryStatistics given = Arrays.stream(code.signal().values()).summaryStatistics();
      return Figure.row(
              GridPlots.matrix(mosaic(filters), "weight").title("the filters").equalAxes(),
              Plots.of(code.grid())
                  .colourRange(given.getMin(), given.getMax())
                  .title("the approximation"))
          .title(title);
    }
    double rate = code.lead().map(LeadInfo::rate).orElse(1.0);
    String time = code.lead().isPresent() ? SignalPlots.TIME : "sample";
    double[] signal = code.signal().values();
    Figure shapes = Figure.of("", time, "weight").height(220);
    Figure places =
        Figure.of("", time, code.lead().map(EcgPlots::amplitude).orElse("amplitude"))
            .signal("signal", signal, rate)
            .colour(Colour.GREY);
    List<ConvolutionalCode.Event> events = code.events();
    for (int m = 0; m < Math.min(MOST_NAMED, count); m++) {
      int filter = m;
      int[] at =
          events.stream()
              .filter(it -> it.filter() == filter)
              .mapToInt(ConvolutionalCode.Event::x)
              .toArray();
      shapes = shapes.signal("filter " + m, filters.layer(m).values(), rate);
      places =
          places.points(
              "filter " + m + ": " + Text.count(at.length, "event"),
              Arrays.stream(at).mapToDouble(i -> i / rate).toArray(),
              Arrays.stream(at).mapToDouble(i -> signal[i]).toArray());
    }
    return Figure.column(shapes, places)
        .title(title + (count > MOST_NAMED ? ", the first " + MOST_NAMED : ""));
  }

  /** The layers in a square, with a gap between them. */
  private static double[][] mosaic(Grid filters) {
    Grid.Shape shape = filters.shape();
    int across = (int) Math.ceil(Math.sqrt(shape.layers()));
    double[][] cells =
        new double[((shape.layers() - 1) / across + 1) * (shape.height() + 1) - 1]
            [across * (shape.width() + 1) - 1];
    Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int m = 0; m < shape.layers(); m++) {
      double[][] rows = filters.layer(m).rows();
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(
            rows[y],
            0,
            cells[m / across * (rows.length + 1) + y],
            m % across * (shape.width() + 1),
            shape.width());
      }
    }
    return cells;
  }

  private static String effect(LinearModel model) {
    return "change of " + model.target() + " per deviation";
  }
}
