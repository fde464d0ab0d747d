package soomp.ecg.internal.best;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.SideInfo;
import soomp.ecg.internal.levels.StepCoder;
import soomp.ecg.internal.levels.StepSizes;
import soomp.linalg.Vectors;

/**
 * What a lead takes from the leads before it: Δ Σ levelⱼ · layerⱼ. Beats and wavelet layers have
 * weights of their own, since noise does not reach the leads in the same proportions as the heart.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
public record Mix(List<SharedLayer> layers, int step, int[] levels) {
  public static final Mix NONE = new Mix(List.of(), 0, new int[0]);

  /** Steps are two to the octave. */
  static final int GRAIN = StepSizes.PER_OCTAVE / 2;

  boolean isZero() {
    return new QuantisedSequence(0, levels).isZero();
  }

  double weight(int j) {
    return StepSizes.value(step) * levels[j];
  }

  /** Adds the chosen layers to a signal, in order, and returns it. */
  double[] addedTo(double[] signal, Predicate<SharedLayer> chosen) {
    for (int j = 0; j < levels.length; j++) {
      if (levels[j] != 0 && chosen.test(layers.get(j))) {
        Vectors.addScaled(signal, weight(j), layers.get(j).unit());
      }
    }
    return signal;
  }

  double[] addedTo(double[] signal) {
    return addedTo(signal, layer -> true);
  }

  Mix code(EntropyCoder entropy, StepCoder steps, List<SharedLayer> earlier) {
    int[] coded = Arrays.copyOf(levels, earlier.size());
    for (int rank = 0; rank < 2; rank++) {
      boolean ofBeats = rank == 0;
      int[] members =
          IntStream.range(0, coded.length)
              .filter(j -> (earlier.get(j).beats != null) == ofBeats)
              .toArray();
      QuantisedSequence sequence =
          new QuantisedSequence(0, Arrays.stream(members).map(j -> coded[j]).toArray());
      int[] read =
          entropy.code(SideInfo.of(SideInfo.Kind.MIX, rank, 0, members.length), sequence).levels;
      IntStream.range(0, members.length).forEach(n -> coded[members[n]] = read[n]);
    }
    return new QuantisedSequence(0, coded).isZero()
        ? NONE
        : new Mix(List.copyOf(earlier), steps.code(step, GRAIN, 0), coded);
  }
}
