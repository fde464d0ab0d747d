package soomp.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import soomp.ecg.internal.container.Block;
import soomp.ecg.internal.dsp.Moments;
import soomp.ecg.internal.dsp.Segmentation;
import soomp.signal.Lead;
import soomp.signal.SampleSource;
import soomp.signal.Span;

/** A decoded lead held against its original: as a whole, and beat by beat. */
record LeadErrors(double prdn, List<BeatError> beats) {

  /** One pass, a block at a time. The beats are the annotated ones, or else the detector's. */
  static LeadErrors measure(FirstPass original, SampleSource decoded, int lead) {
    Peaks annotated = original.annotated(lead);
    Peaks peaks = annotated.count() > 0 ? annotated : original.detected(lead);
    int length = original.info(lead).length();
    int[] at = peaks.samples();
    int[] cuts = Segmentation.cuts(at.length > 0 ? at : new int[1], Segmentation.BY_THIRDS, length);
    double[] errors = new double[cuts.length - 1];
    Moments[] moments = new Moments[errors.length];
    Arrays.fill(moments, Moments.NONE);
    int q = 0;
    for (Span block : Block.spans(length)) {
      int[] before = original.read(lead, block);
      int[] after = decoded.read(lead, block.from(), block.count());
      for (int from = 0; from < before.length; ) {
        int to = Math.min(cuts[q + 1], block.to()) - block.from();
        moments[q] = moments[q].plus(Moments.of(before, from, to));
        errors[q] += squaredError(before, after, from, to);
        q += block.from() + to == cuts[q + 1] ? 1 : 0;
        from = to;
      }
    }
    Map<Integer, String> labels = new HashMap<>();
    original
        .source
        .annotations()
        .beats()
        .forEach(b -> labels.put(b.sample(peaks.rate()), b.label()));
    List<BeatError> beats = new ArrayList<>();
    for (int n = 0; n < at.length; n++) {
      String label = labels.getOrDefault(at[n], "");
      beats.add(new BeatError(lead, at[n] / peaks.rate(), label, moments[n].prdn(errors[n])));
    }
    return new LeadErrors(original.moments(lead).prdn(Arrays.stream(errors).sum()), beats);
  }

  private static double squaredError(int[] before, int[] after, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double difference = (double) before[i] - after[i];
      sum += before[i] == Lead.GAP ? 0 : difference * difference;
    }
    return sum;
  }
}
