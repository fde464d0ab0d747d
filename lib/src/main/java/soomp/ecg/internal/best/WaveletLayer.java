package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import soomp.coding.WaveletTransform;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.SideInfo;
import soomp.ecg.internal.rhythm.Windows;

/** All that the beats leave, quantised: the baseline, noise, and beats that fit no class. */
public record WaveletLayer(
    int length, int depth, RdoQuantiser quantiser, List<QuantisedSequence> bands) {
  /** The step is stored to the nearest multiple of this. A long block needs it more exactly. */
  static int grain(int length) {
    return length < 1 << 14 ? 64 : length < 1 << 17 ? 16 : 4;
  }

  static WaveletLayer blank(int length, int depth, RdoQuantiser quantiser) {
    int[] lengths = WaveletTransform.bandLengths(length, depth);
    return new WaveletLayer(
        length,
        depth,
        quantiser,
        Arrays.stream(lengths).mapToObj(QuantisedSequence::zeros).toList());
  }

  boolean isZero() {
    return bands.stream().allMatch(QuantisedSequence::isZero);
  }

  public double[] render() {
    return WaveletTransform.inverse(BeatClass.restored(bands, quantiser));
  }

  WaveletLayer code(EntropyCoder entropy, Windows windows, double rate) {
    List<QuantisedSequence> coded = new ArrayList<>();
    for (int band = 0; band < bands.size(); band++) {
      int count = bands.get(band).levels.length;
      int stride = Bands.stride(bands.size(), band);
      // Without a DCT, a level is still at one time, and so at one of the phases of a beat.
      SideInfo side =
          new SideInfo(
              SideInfo.Kind.BAND,
              band,
              SideInfo.frequency(rate, stride),
              () -> windows.places(count, stride));
      coded.add(entropy.code(side, bands.get(band)));
    }
    return new WaveletLayer(length, depth, quantiser, coded);
  }
}
