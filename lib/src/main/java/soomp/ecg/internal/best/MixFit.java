package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.repairs.Repairs;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Vectors;

/**
 * Chooses the {@link Mix} that leaves a lead with the fewest bits.
 *
 * <p>Least squares would leave the least energy, which is not the same: nearly all energy is in the
 * mean beat, which is stored only once. So a signal is described as the codec will see it, by the
 * wavelet coefficients of its mean beats and of the rest. A coefficient c is taken to cost A log₂(1
 * + c² / BΔ²) bits, and that sum is minimised by iteratively reweighted least squares.
 */
public final class MixFit {
  private static final double A = 1.2;
  private static final double B = 0.24;

  /** Finer weights would mostly fit noise, which the layers drop anyway. */
  private static final double COARSER = 1.5;

  private static final int SWEEPS = 6;

  /** About what a weight of the size of Δ costs. */
  private static final double WEIGHT_BITS = 6;

  private final List<SharedLayer> layers = new ArrayList<>();
  private final List<float[]> spectra = new ArrayList<>();
  private Windows seenThrough = Windows.NONE;

  /** Offers the layers of a finished lead to the leads after it. */
  public void add(LayeredContent content, Repairs repairs) {
    layers.addAll(SharedLayer.of(content, repairs));
  }

  public Mix fit(LeadBlock block, Windows windows) {
    if (layers.isEmpty() || block.length() == 0) {
      return Mix.NONE;
    }
    if (!windows.equals(seenThrough)) {
      seenThrough = windows;
      spectra.clear();
    }
    while (spectra.size() < layers.size()) {
      double[] spectrum = spectrum(layers.get(spectra.size()).unit(), windows, block.rate);
      float[] halved = new float[spectrum.length];
      IntStream.range(0, halved.length).forEach(i -> halved[i] = (float) spectrum[i]);
      spectra.add(halved);
    }
    double[] left = spectrum(block.values, windows, block.rate);
    // The layers' own step is about ten times the RMS error. A weight needs no coarser one.
    double step = Math.max(0.5, 10 * Math.sqrt(block.budget / block.length()));
    double finest = Vectors.norm(left) / (1 << 24);
    double wanted = Math.min(step, Math.sqrt(block.budget / 50)) * COARSER;
    int code = StepSizes.code(Math.max(Math.max(0.5, finest), wanted)) / Mix.GRAIN * Mix.GRAIN;
    return new Mix(List.copyOf(layers), code, levels(left, step, StepSizes.value(code)));
  }

  private int[] levels(double[] left, double step, double weightStep) {
    double[] weights = new double[layers.size()];
    // The first sweeps are plain least squares, as if Δ were very large.
    for (int sweep = SWEEPS; sweep >= 0; sweep--) {
      double knee = B * step * step * StrictMath.pow(16, Math.max(0, sweep - 2));
      for (int j = 0; j < weights.length; j++) {
        weights[j] += take(left, spectra.get(j), move(left, spectra.get(j), knee));
      }
    }
    int[] levels = new int[weights.length];
    double knee = B * step * step;
    for (int j = 0; j < weights.length; j++) {
      float[] layer = spectra.get(j);
      double level = Math.rint((weights[j] + move(left, layer, knee)) / weightStep);
      double bits = WEIGHT_BITS + StrictMath.log1p(Math.abs(level)) / Math.log(2);
      boolean pays =
          level != 0
              && saving(left, layer, -weights[j], level * weightStep - weights[j], knee) > bits;
      levels[j] = pays ? (int) Math.max(-1 << 28, Math.min(1 << 28, level)) : 0;
      take(left, layer, levels[j] * weightStep - weights[j]);
    }
    return levels;
  }

  /** The best change of one weight, where each coefficient counts by 1 / (knee + c²). */
  private static double move(double[] left, float[] layer, double knee) {
    double along = 0;
    double energy = 0;
    for (int i = 0; i < left.length; i++) {
      double weighted = layer[i] / (knee + left[i] * left[i]);
      along += weighted * left[i];
      energy += weighted * layer[i];
    }
    return energy > 0 ? along / energy : 0;
  }

  private static double take(double[] left, float[] layer, double amount) {
    for (int i = 0; i < left.length; i++) {
      left[i] -= amount * layer[i];
    }
    return amount;
  }

  /** The bits that the second change of a weight saves over the first. */
  private static double saving(
      double[] left, float[] layer, double first, double second, double knee) {
    double logarithm = 0;
    for (int from = 0; from < left.length; from += 8) {
      double ratio = 1;
      for (int i = from; i < Math.min(left.length, from + 8); i++) {
        double without = left[i] - first * layer[i];
        double with = left[i] - second * layer[i];
        ratio *= (knee + without * without) / (knee + with * with);
      }
      logarithm += StrictMath.log(ratio);
    }
    return A * logarithm / Math.log(2);
  }

  private static double[] spectrum(double[] signal, Windows windows, double rate) {
    Rhythm rhythm = windows.rhythm();
    Overlay none = new Overlay(windows, new double[rhythm.count()][windows.width()], signal.length);
    Overlay means = none.ofMeans(none.beatsOf(signal, none.signal));
    int depth = Bands.depthFor(rate);
    double[][] parts = new double[rhythm.classCount() + 1][];
    parts[0] = Bands.flatTransform(Samples.minus(signal, means.signal), depth);
    for (int c = 0; c < rhythm.classCount(); c++) {
      int[] members = rhythm.members(c);
      parts[c + 1] =
          Samples.times(
              Math.sqrt(members.length), Bands.flatTransform(means.rows[members[0]], depth));
    }
    return Samples.joined(parts);
  }
}
