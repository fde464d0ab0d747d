package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.ecg.internal.best.WholeLayers;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.internal.files.Text;
import soomp.signal.Annotations;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Origin;
import soomp.signal.Recording;
import soomp.signal.SoompException;

/**
 * The stages of the method best for one lead, as its file holds them. Values are in the units of
 * the lead. Immutable.
 *
 * <pre>{@code
 * Layers layers = EcgCodec.best().prdn(10).compress(lead).file().layers(0);
 * double[] usualBeat = layers.meanBeat(0);
 * }</pre>
 *
 * <p>Each beat has a time and a class. Its shape is the mean beat of its class, plus some of each
 * of the class's axes, plus a small part that follows the heart rate. The shapes, each at its time,
 * add up to the beat layer. The wavelet layer holds the rest. Where beats would not make the file
 * smaller, there are none, and the beat layer is zero. What the lead takes from the layers of other
 * leads counts as part of its own.
 *
 * <p>A method that takes a class throws a {@link SoompException} if there is no such class.
 */
public final class Layers {
  private final Origin origin;
  private final LeadInfo lead;
  private final int mean;
  private final WholeLayers content;
  private final Rhythm rhythm;

  Layers(Origin origin, LeadInfo lead, int mean, WholeLayers content) {
    this.origin = origin;
    this.lead = lead;
    this.mean = mean;
    this.content = content;
    rhythm = content.rhythm();
  }

  /** The time of each beat, in seconds from the start of the block. It may lie between samples. */
  public double[] beatTimes() {
    return IntStream.range(0, rhythm.count())
        .mapToDouble(q -> rhythm.time(q) / (Rhythm.FINE * lead.rate()))
        .toArray();
  }

  /**
   * The class of each beat, numbered from 0. Classes are chosen to save bits: they are no
   * diagnosis.
   */
  public int[] classes() {
    return rhythm.classes.clone();
  }

  /** The number of classes. */
  public int classCount() {
    return rhythm.classCount();
  }

  /** The mean beat of a class. */
  public double[] meanBeat(int beatClass) {
    return physical(content.meanBeat(checked(beatClass)));
  }

  /** The orthonormal directions in which the beats of a class differ from their mean, one a row. */
  public double[][] axes(int beatClass) {
    return content.axes(checked(beatClass));
  }

  /**
   * How much of each axis each beat of a class has: a row for each beat, and a column for each
   * axis.
   */
  public double[][] coefficients(int beatClass) {
    return Arrays.stream(content.coefficients(checked(beatClass)))
        .map(this::physical)
        .toArray(double[][]::new);
  }

  /** All the beats, each at its time. */
  public Lead beatLayer() {
    return asLead("beat layer", physical(content.beats()));
  }

  /**
   * The rest: the level of the lead, its baseline, and what the beats miss. The two layers add up
   * to the decoded lead, before it is rounded, kept within its range and given its gaps. Only a
   * file of version 1 has repairs that are in neither.
   */
  public Lead waveletLayer() {
    double level = mean - lead.calibration().baseline();
    return asLead(
        "wavelet layer",
        physical(Arrays.stream(content.rest()).map(value -> value + level).toArray()));
  }

  @Override
  public String toString() {
    return "%s: %s in %s, and a wavelet layer"
        .formatted(
            origin.title(), Text.count(rhythm.count(), "beat"), Text.count(classCount(), "class"));
  }

  private int checked(int beatClass) {
    require(
        beatClass >= 0 && beatClass < classCount(),
        "no class %s among %s, numbered from 0",
        beatClass,
        classCount());
    return beatClass;
  }

  private double[] physical(double[] steps) {
    return Samples.times(1 / lead.calibration().gain(), steps);
  }

  private Lead asLead(String name, double[] values) {
    Lead layer = Lead.of(name, lead.rate(), lead.calibration().units(), values);
    return Recording.of(origin, List.of(layer), Annotations.none()).lead(0);
  }
}
