package soomp.kernel;

import java.util.Arrays;
import java.util.List;
import soomp.coding.Symbols;
import soomp.ecg.BeatApproximation;
import soomp.ecg.Beats;
import soomp.ecg.BitBudget;
import soomp.ecg.Coefficients;
import soomp.ecg.Compressed;
import soomp.ecg.Layers;
import soomp.ecg.PanTompkins;
import soomp.ecg.Peaks;
import soomp.ecg.SecgFile;
import soomp.plot.EcgPlots;
import soomp.plot.EcgTables;
import soomp.plot.Figure;
import soomp.plot.Tables;

/** The views of each stage of ECG compression. */
final class EcgViews {
  private static final int WORST_BEATS = 5;
  private static final int FIRST_SYMBOLS = 16;
  private static final double FIRST_SECONDS = 10;

  private EcgViews() {}

  static void addTo(Renderers renderers) {
    renderers.add(Peaks.class, EcgViews::peaks);
    renderers.add(PanTompkins.Stages.class, stages -> View.of(EcgPlots.stages(stages)));
    renderers.add(Beats.class, it -> View.of(Figure.row(EcgPlots.stack(it), EcgPlots.image(it))));
    renderers.add(BeatApproximation.class, fit -> View.of(fit.toString(), EcgPlots.beatPrdn(fit)));
    renderers.add(Coefficients.class, EcgViews::coefficients);
    renderers.add(Layers.class, EcgViews::layers);
    renderers.add(Symbols.class, EcgViews::symbols);
    renderers.add(BitBudget.class, budget -> View.of(EcgTables.budget(budget)));
    renderers.add(
        SecgFile.class, it -> View.of(EcgTables.summary(it), Tables.leads(it), it.budget()));
    renderers.add(Compressed.class, EcgViews::compressed);
  }

  private static View peaks(Peaks peaks) {
    return View.of(peaks.count() < 2 ? peaks.toString() : EcgPlots.intervals(peaks));
  }

  private static View coefficients(Coefficients array) {
    return View.of(array.columnCount() == 0 ? array.toString() : EcgPlots.image(array));
  }

  private static View layers(Layers layers) {
    return View.of(
        EcgPlots.layers(layers).seconds(0, Math.min(FIRST_SECONDS, layers.beatLayer().seconds())),
        layers.classCount() == 0 ? View.NOTHING : EcgPlots.shapes(layers));
  }

  private static View symbols(Symbols symbols) {
    return View.of(
        Tables.of(
            symbols.toString(),
            List.of("sequence", "begins"),
            List.of(
                List.of("magnitudes", first(symbols.magnitudes())),
                List.of("signs", first(symbols.signs())),
                List.of("gaps", first(symbols.gaps())))));
  }

  private static String first(int[] values) {
    return Arrays.toString(Arrays.copyOf(values, Math.min(values.length, FIRST_SYMBOLS)));
  }

  private static View compressed(Compressed result) {
    return View.of(
        SignalViews.warnings(result.source().origin()),
        EcgTables.summary(result),
        "Bits: " + result.budget() + ".",
        result.beats().isEmpty() ? View.NOTHING : EcgTables.worstBeats(result, WORST_BEATS),
        result.beatTypes().isEmpty()
            ? View.NOTHING
            : View.of(EcgTables.beatTypes(result)).folded("Error by type of beat"));
  }
}
