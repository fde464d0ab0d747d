package soomp.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import soomp.audio.GaborCode;
import soomp.audio.GaborPursuit;
import soomp.convolutional.Convolutional;
import soomp.datasets.Synthetic;
import soomp.dictionary.Dictionary;
import soomp.ecg.Beats;
import soomp.ecg.PanTompkins;
import soomp.linalg.Grid;
import soomp.lowrank.LowRank;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;
import soomp.regression.CrossValidation;
import soomp.regression.Regression;
import soomp.sensing.Experiment;
import soomp.signal.Audio;
import soomp.signal.Lead;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class ForPaperTest {
  private static final double[] X = {1, 2, 3};
  private static final Figure AXES = Figure.of("Errors", "time (s)", "error (mV)");

  private static List<Panel.Placed> placed(int count, Series.Kind kind, boolean grey) {
    Panel panel = grey ? Panel.EMPTY.inGrey() : Panel.EMPTY;
    for (int n = 0; n < count; n++) {
      panel = panel.plus(new Panel.Entry("series " + n, null, List.of(Series.of(kind, X, X))));
    }
    return panel.placed();
  }

  @Test
  void twelveSeriesDifferWithoutTheirColours() {
    for (Series.Kind kind : List.of(Series.Kind.CURVE, Series.Kind.LINE, Series.Kind.POINTS)) {
      assertThat(placed(12, kind, false))
          .extracting(it -> ((Series) it.layer()).marker())
          .doesNotHaveDuplicates();
    }
    assertThat(placed(3, Series.Kind.LINE, true))
        .extracting(it -> ((Series) it.layer()).dash())
        .doesNotHaveDuplicates();
    assertThat(placed(3, Series.Kind.LINE, false))
        .allMatch(it -> ((Series) it.layer()).marker() == null);
  }

  @Test
  void aColourLeavesTheCurvesBeforeItAlone() {
    Figure three =
        AXES.curve("a", X, X)
            .curve("b", X, new double[3])
            .curve("c", X, new double[] {3, 1, 2})
            .colour(Colour.BLUE);
    Figure spelt =
        AXES.curve("a", X, X)
            .colour(Colour.BLUE)
            .curve("b", X, new double[3])
            .colour(Colour.RED)
            .curve("c", X, new double[] {3, 1, 2})
            .colour(Colour.BLUE);
    assertThat(three.png()).isEqualTo(spelt.png());
  }

  @Test
  void errorsWidenTheAxisAndNeedASeries() {
    double[] high = {2, 700, Double.NaN};
    for (Figure figure :
        List.of(
            AXES.curve("a", X, X).errorBars(X, high),
            AXES.line("a", X, X).errorBand(X, high).dash(Dash.DOTTED).marker(Marker.PLUS))) {
      assertThat(figure.svg()).contains(">600<");
    }
    assertThatThrownBy(() -> AXES.level("", 1).errorBars(X, X)).hasMessageContaining("add a line");
    assertThatThrownBy(() -> AXES.curve("a", X, X).errorBars(high, X))
        .hasMessageContaining("above the high end");
    assertThatThrownBy(() -> AXES.centimetres(860, 280)).hasMessageContaining("cm");
  }

  @Test
  void theAltTextSaysWhatIsShownAndStaysText() {
    Figure figure = AXES.curve("OMP", X, X).curve("<b>$1", X, X);
    assertThat(figure.altText()).isEqualTo("Errors; error (mV) against time (s), for OMP, <b>$1");
    assertThat(figure.svg())
        .contains("<title>Errors; error (mV) against time (s), for OMP, &lt;b&gt;$1</title>");
    assertThat(figure.altText("Both rise").height(99).altText()).isEqualTo("Both rise");
  }

  @Test
  void everyReadyMadeFigureHasATitleAndAxes() {
    Lead lead = Synthetic.ecg().seconds(8).make().lead(0);
    Audio sound = Audio.of("hum", 8000, lead.values(), lead.values());
    Dictionary atoms = Dictionary.gaussian(8, 16, 1);
    double[] signal = atoms.combine(new int[] {1, 5, 9}, X);
    Approximation fit = Pursuit.omp().over(atoms).run(signal);
    Table table =
        Table.create("", DoubleColumn.create("x", X), DoubleColumn.create("y", 2.0, 5, 6));
    CrossValidation tried = Regression.lasso().crossValidate(table, "y");
    Beats beats = Beats.align(lead, PanTompkins.detect(lead));
    GaborCode gabor = GaborPursuit.of().untilAtoms(9).run(sound);
    List<Figure> figures =
        List.of(
            Plots.of(X),
            Plots.of(lead),
            Plots.of(sound),
            Plots.of(atoms),
            Plots.of(fit),
            Plots.of(fit.code(0)),
            Plots.of(fit, fit),
            Plots.matrix(atoms.matrix()),
            Plots.overlay(X, X),
            Plots.overlay(lead, lead),
            Plots.overlay(sound, sound),
            EcgPlots.stack(beats),
            EcgPlots.intervals(beats.peaks()),
            EcgPlots.beatPrdn(beats.approximate(10)),
            Plots.of(gabor),
            Plots.of(gabor.lengths(16)),
            Plots.of(tried),
            Plots.of(tried.path()),
            Plots.of(tried.best()),
            Plots.of(tried.path().models().get(0)),
            Plots.predictions(tried.best(), table),
            Plots.of(LowRank.robust().run(beats.rows())),
            Plots.of(Convolutional.learning(1, 200).run(lead)),
            Plots.of(Convolutional.learning(3, 3).run(Grid.of(atoms.matrix()))),
            Plots.of(Experiment.recovery(8, 16, Pursuit.omp()).at(1).trials(2).run()));
    for (Figure figure : figures) {
      assertThat(figure.toString()).matches("Figure: .*\\p{L}{3}.*").doesNotContain("(s)");
      assertThat(figure.altText()).contains("; ");
      assertThat(figure.grey().pdf()).startsWith("%PDF".getBytes(StandardCharsets.US_ASCII));
    }
    assertThat(Plots.of(lead).altText()).endsWith("; amplitude (mV) against time (s)");
    assertThat(Plots.of(fit, "left").altText()).contains("left against sample");
  }

  @Test
  void tablesKeepTheirCellsAsText() {
    Table table =
        Tables.of(
            "A\n50% gain",
            List.of("name", "λ₁"),
            List.of(
                List.of("[a]_b & \\input|<i>", -1234.56),
                List.of("x\ny", 1.5e-7),
                List.of("", Double.NaN)));
    assertThat(Tables.latex(table))
        .isEqualTo(
            """
            % A 50% gain (needs the package booktabs)
            \\begin{tabular}{lr}
            \\toprule
            name & $\\lambda$$_1$ \\\\
            \\midrule
            {[}a]\\_b \\& \\textbackslash{}input$|$$<$i$>$ & $-$1235 \\\\
            x y & 1.5e$-$7 \\\\
             &  \\\\
            \\bottomrule
            \\end{tabular}
            """);
    assertThat(Tables.markdown(table))
        .startsWith("**A 50% gain**\n\n| name | λ₁ |\n| --- | --: |\n")
        .contains("| \\[a\\]\\_b \\& \\\\input\\|\\<i\\> | −1235 |");
    assertThatThrownBy(() -> Tables.save(table, "table.doc")).hasMessageContaining(".tex or .md");
  }
}
