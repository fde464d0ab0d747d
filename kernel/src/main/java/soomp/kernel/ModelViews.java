package soomp.kernel;

import soomp.audio.GaborCode;
import soomp.convolutional.ConvolutionalCode;
import soomp.learning.Learner;
import soomp.learning.Lista;
import soomp.learning.Senses;
import soomp.learning.WordVectors;
import soomp.lowrank.LowRankFit;
import soomp.plot.Plots;
import soomp.plot.Tables;
import soomp.regression.CrossValidation;
import soomp.regression.LinearModel;
import soomp.regression.RegressionPath;
import soomp.restore.Separator;
import soomp.sensing.Outcomes;

/** The views of Gabor and convolutional codes, low ranks, regressions, words and experiments. */
final class ModelViews {
  private ModelViews() {}

  static void addTo(Renderers renderers) {
    renderers.add(
        GaborCode.class,
        it ->
            View.of(
                SignalViews.warnings(it.original().origin()),
                Tables.of(it),
                Plots.of(it),
                SignalViews.preview("these atoms", it.approximation())));
    renderers.add(Separator.Separation.class, it -> View.of(it.tones(), it.attacks()));
    renderers.add(
        ConvolutionalCode.class,
        it -> View.of(SignalViews.warnings(it.signal().origin()), it.toString(), Plots.of(it)));
    renderers.add(LowRankFit.class, it -> View.of(it.toString(), Plots.of(it)));
    renderers.add(LinearModel.class, it -> View.of(Tables.of(it), Plots.of(it)));
    renderers.add(RegressionPath.class, it -> View.of(Plots.of(it)));
    renderers.add(
        CrossValidation.class, it -> View.of(it.toString(), Plots.of(it), Tables.of(it.best())));
    renderers.add(Outcomes.class, it -> View.of(Tables.of(it), Plots.of(it)));
    renderers.add(Learner.Autoencoder.class, it -> View.of(it.decoder()));
    renderers.add(
        Lista.class,
        it ->
            View.of(
                it.toString(),
                it.learningCurve().length == 0 ? View.NOTHING : Plots.learningCurve(it)));
    renderers.add(
        WordVectors.class,
        it ->
            View.of(
                SignalViews.warnings(it.origin()),
                it.toString(),
                SignalViews.comments(it.origin())));
    renderers.add(
        Senses.class,
        it ->
            View.of(
                SignalViews.warnings(it.vectors().origin()),
                it.toString(),
                View.hint("Ask for atomsOf(\"pitch\") or wordsOf(7).")));
  }
}
