package soomp.audio;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/**
 * One Gabor atom with its amplitude and phase in each channel: g(m) Re(a exp(i ω m)).
 *
 * @param centre the sample at m = 0
 * @param amplitudes the real and the imaginary part of a, channel by channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Grain(GaborWindow window, int centre, int bin, double[] amplitudes) {
  private static final Comparator<Grain> BY_FRAME =
      Comparator.<Grain>comparingInt(it -> it.window.length).thenComparingInt(Grain::centre);

  /** Its energy in all channels. A pursuit gains as much by taking it. */
  double energy() {
    double cosines = 0;
    double sines = 0;
    for (int i = 0; i < amplitudes.length; i += 2) {
      cosines += amplitudes[i] * amplitudes[i];
      sines += amplitudes[i + 1] * amplitudes[i + 1];
    }
    double sineWeight = window.sineWeights[bin];
    return cosines / window.cosineWeights[bin] + (sineWeight > 0 ? sines / sineWeight : 0);
  }

  /** Each atom once, where it first came, with the sum of its amplitudes. */
  static List<Grain> merged(List<Grain> grains) {
    Map<List<Integer>, Grain> distinct = new LinkedHashMap<>();
    for (Grain grain : grains) {
      distinct.merge(List.of(grain.centre, grain.window.length, grain.bin), grain, Grain::plus);
    }
    return List.copyOf(distinct.values());
  }

  /** Adds factor times the grains to a sound. Those of one length and centre share an FFT. */
  static void addAll(List<Grain> grains, double factor, double[][] channels) {
    List<Grain> sorted = grains.stream().sorted(BY_FRAME).toList();
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      Progress.checkInterrupt();
      Grain first = sorted.get(from);
      while (to < sorted.size() && BY_FRAME.compare(first, sorted.get(to)) == 0) {
        to++;
      }
      for (int q = 0; q < channels.length; q++) {
        double[] spectrum = new double[2 * first.window.bins];
        for (Grain grain : sorted.subList(from, to)) {
          spectrum[2 * grain.bin] += grain.amplitudes[2 * q];
          spectrum[2 * grain.bin + 1] += grain.amplitudes[2 * q + 1];
        }
        first.window.addTo(channels[q], first.centre, factor, spectrum);
      }
    }
  }

  private Grain plus(Grain other) {
    double[] sum = amplitudes.clone();
    Vectors.addScaled(sum, 1, other.amplitudes);
    return new Grain(window, centre, bin, sum);
  }
}
