package soomp.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import soomp.audio.Frames;
import soomp.audio.GaborCode;
import soomp.convex.Reconstruction;
import soomp.convolutional.ConvolutionalCode;
import soomp.dictionary.Dictionary;
import soomp.dictionary.LearnedDictionary;
import soomp.internal.files.Text;
import soomp.learning.Lista;
import soomp.linalg.Grid;
import soomp.linalg.Matrices;
import soomp.lowrank.LowRankFit;
import soomp.pursuit.Approximation;
import soomp.pursuit.Comparison;
import soomp.pursuit.SparseCode;
import soomp.pursuit.SparseResult;
import soomp.pursuit.SvdBound;
import soomp.regression.CrossValidation;
import soomp.regression.LinearModel;
import soomp.regression.RegressionPath;
import soomp.sensing.Outcomes;
import soomp.sensing.PhaseTransition;
import soomp.signal.Audio;
import soomp.signal.Lead;
import soomp.signal.Recording;
import soomp.signal.SoompException;
import tech.tablesaw.api.Table;

/**
 * Ready-made figures. Each is a {@link Figure}, so it can be zoomed, added to and saved.
 *
 * <pre>{@code
 * Plots.overlay(lead, decoded).seconds(60, 65).save("five-seconds.png");
 * }</pre>
 */
public final class Plots {
  private Plots() {}

  /** Values against their index. */
  public static Figure of(double[] values) {
    return Figure.of(Text.count(values.length, "value"), "sample", "value").line("", values);
  }

  /** A lead against time, with its beat labels if they are few enough to read. */
  public static Figure of(Lead lead) {
    return SignalPlots.lead(lead);
  }

  /** The leads of a recording, one panel each, up to 16. */
  public static Figure of(Recording recording) {
    return SignalPlots.recording(recording);
  }

  /** The waveform of a sound, one panel a channel, with full scale at ±1. */
  public static Figure of(Audio audio) {
    return SignalPlots.audio(audio);
  }

  /** A gallery of nine atoms from all over a dictionary. */
  public static Figure of(Dictionary dictionary) {
    return PursuitPlots.gallery(dictionary, PursuitPlots.sample(dictionary));
  }

  /** The first three signals of a pursuit, each with its approximation. */
  public static Figure of(Approximation result) {
    return PursuitPlots.approximation(result, List.of());
  }

  /** The same, with a name for each signal, such as "left" or "lead II (mV)". */
  public static Figure of(Approximation result, String first, String... others) {
    return PursuitPlots.approximation(result, all(first, others));
  }

  /** The coefficients as stems, against the index of their atom. */
  public static Figure of(SparseCode code) {
    return PursuitPlots.code(code);
  }

  /** The SNR of each algorithm, step by step. */
  public static Figure of(Comparison comparison) {
    return PursuitPlots.comparison(comparison);
  }

  /** Several results in one figure: the plot of their {@link Comparison}. */
  public static Figure of(SparseResult first, SparseResult... others) {
    return of(Comparison.of(first, others));
  }

  /** The same for a list of results. */
  public static Figure of(List<? extends SparseResult> results) {
    return of(Comparison.of(results));
  }

  /** The highest possible SNR against the number of dimensions. */
  public static Figure of(SvdBound bound) {
    return PursuitPlots.bound(bound);
  }

  /** A sound with its approximation by frames, and their difference. */
  public static Figure of(Frames frames) {
    return overlay(frames.original(), frames.approximation());
  }

  /** Several approximations of a sound: the atoms that each frame took, against time. */
  public static Figure of(Frames first, Frames... others) {
    return PursuitPlots.atomsPerFrame(all(first, others));
  }

  /** The atoms of a Gabor pursuit in the plane of time and frequency. */
  public static Figure of(GaborCode code) {
    return TimeFrequency.of(code);
  }

  /** The filters, and where they appear in a signal or what they make of a picture. */
  public static Figure of(ConvolutionalCode code) {
    return ModelPlots.convolutional(code);
  }

  /** A matrix beside its two parts, in one scale of colours. */
  public static Figure of(LowRankFit fit) {
    return ModelPlots.lowRank(fit);
  }

  /** The selected columns, by what one deviation of each does to the target. */
  public static Figure of(LinearModel model) {
    return ModelPlots.model(model);
  }

  /** The same against λ. The first twelve columns to enter are named. */
  public static Figure of(RegressionPath path) {
    return ModelPlots.path(path);
  }

  /** The error on unseen rows against λ. */
  public static Figure of(CrossValidation tried) {
    return ModelPlots.validation(tried);
  }

  /** The predictions of a model against the target of a table. */
  public static Figure predictions(LinearModel model, Table table) {
    return ModelPlots.predictions(model, table);
  }

  /** The mean score of each method against the parameter, with its confidence interval. */
  public static Figure of(Outcomes found) {
    return SolverPlots.outcomes(found);
  }

  /** The share of successes over the plane; for several pursuits, their boundaries. */
  public static Figure of(PhaseTransition first, PhaseTransition... others) {
    return SolverPlots.transitions(all(first, others));
  }

  /**
   * The objective of descents on one problem, less the least value that any reached, on logarithmic
   * axes.
   *
   * @throws SoompException for a result without objectives
   */
  public static Figure convergence(Approximation first, Approximation... others) {
    return SolverPlots.convergence(all(first, others));
  }

  /** The same for convex methods, beside their residuals. */
  public static Figure convergence(Reconstruction first, Reconstruction... others) {
    return SolverPlots.traces(all(first, others));
  }

  /** A line or a heat map for each layer. Complex values show as their magnitudes. */
  public static Figure of(Grid grid) {
    return GridPlots.of(grid);
  }

  /** The energy of a sound over time and frequency, in dB below its peak, in frames of 1024. */
  public static Figure spectrogram(Audio sound) {
    return spectrogram(sound, 1024);
  }

  /** The same in the frames of {@code Measurement.stft}, which have a multiple of 4 samples. */
  public static Figure spectrogram(Audio sound, int frame) {
    return TimeFrequency.spectrogram(sound.channels(), sound.rate(), frame)
        .title(SignalPlots.name(sound.origin()) + ": spectrogram");
  }

  /** The same for any signal with so many samples a second. */
  public static Figure spectrogram(double[] signal, double rate, int frame) {
    return TimeFrequency.spectrogram(new double[][] {signal}, rate, frame);
  }

  /** The error of learners, round by round. */
  public static Figure learningCurve(LearnedDictionary first, LearnedDictionary... others) {
    return SolverPlots.learning(all(first, others));
  }

  /** The error of a learned solver on its training signals, round by round. */
  public static Figure learningCurve(Lista network) {
    return SolverPlots.curve(
        Figure.of("Learning curve of LISTA", "round", "RMS error of a code").height(240),
        "",
        network.learningCurve());
  }

  /** A gallery of these atoms, up to 48. */
  public static Figure atoms(Dictionary dictionary, int... indices) {
    return PursuitPlots.gallery(dictionary, indices);
  }

  /** The number of atoms that each frame took, against time. */
  public static Figure atomsPerFrame(Frames frames) {
    return PursuitPlots.atomsPerFrame(List.of(frames));
  }

  /** The energy of one signal's atoms over time and frequency, in dB below its peak. */
  public static Figure timeFrequency(SparseCode code) {
    return TimeFrequency.of(code);
  }

  /** The atoms of every frame, each at its strongest frequency and coloured by its energy. */
  public static Figure timeFrequency(Frames frames) {
    return TimeFrequency.of(frames);
  }

  /** The atoms of a Gabor pursuit, each as wide and as high as it is spread. */
  public static Figure timeFrequency(GaborCode code) {
    return TimeFrequency.of(code);
  }

  /** A matrix as a heat map; if it has both signs, 0 is white. */
  public static Figure matrix(double[][] rows) {
    return GridPlots.matrix(rows, "value")
        .title(rows.length + " × " + Tiles.columns(rows) + " matrix");
  }

  /** The same for an EJML matrix. */
  public static Figure matrix(SimpleMatrix rows) {
    return matrix(Matrices.rows(rows));
  }

  /** The same for an EJML matrix. */
  public static Figure matrix(DMatrixRMaj rows) {
    return matrix(SimpleMatrix.wrap(rows));
  }

  /** A signal with its approximation, and their difference below. */
  public static Figure overlay(double[] signal, double[] approximation) {
    return SignalPlots.overlay(
        Figure.of("A signal and its approximation", "", "value"),
        signal,
        approximation,
        1,
        "sample",
        "error");
  }

  /** A lead with its approximation, and their difference below. */
  public static Figure overlay(Lead lead, Lead approximation) {
    return SignalPlots.overlay(lead, approximation);
  }

  /** Each channel of a sound with its approximation and their difference. */
  public static Figure overlay(Audio sound, Audio approximation) {
    return SignalPlots.overlay(sound, approximation);
  }

  private static <T> List<T> all(T first, T[] others) {
    return Stream.concat(Stream.of(first), Arrays.stream(others)).toList();
  }
}
