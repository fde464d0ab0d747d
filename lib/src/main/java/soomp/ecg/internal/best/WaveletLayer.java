package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.List;
import soomp.coding.WaveletTransform;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;

/** All that the beats leave, quantised: the baseline, noise, and beats that fit no class. */
public record WaveletLayer(
    int length, int depth, RdoQuantiser quantiser, List<QuantisedSequence> bands) {
  /** The parts of a beat that are told apart. Most of what beats leave is near their peaks. */
  static final int PHASES = 64;

  public double[] render() {
    return WaveletTransform.inverse(BeatClass.restored(bands, quantiser));
  }

  WaveletLayer code(EntropyCoder entropy, Windows windows) {
    int[] lengths = WaveletTransform.bandLengths(length, depth);
    List<QuantisedSequence> coded = new ArrayList<>();
    for (int band = 0; band < lengths.length; band++) {
      int count = lengths[band];
      int stride = 1 << (lengths.length - Math.max(1, band));
      coded.add(
          entropy.band(EntropyCoder.at(bands, band, count), () -> phases(windows, count, stride)));
    }
    return new WaveletLayer(length, depth, quantiser, coded);
  }

  /** For each coefficient of a band, how far into the window of the latest beat it lies. */
  private static int[] phases(Windows windows, int count, int stride) {
    int[] phases = new int[count];
    int width = Math.max(stride / 2, windows.width() / PHASES + 1);
    for (int i = 0, q = -1; i < count; i++) {
      int time = i * stride + stride / 2;
      while (q + 1 < windows.rhythm().count() && windows.start(q + 1) <= time) {
        q++;
      }
      phases[i] = q < 0 ? PHASES - 1 : Math.min(PHASES - 1, (time - windows.start(q)) / width);
    }
    return phases;
  }
}
