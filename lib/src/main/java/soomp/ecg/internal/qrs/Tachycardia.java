package soomp.ecg.internal.qrs;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.ecg.internal.dsp.Samples;

/**
 * Beats that come too fast for the detector's constants. A further pass, with all its times halved,
 * finds them. In a calm heart that pass also takes noise for beats, so it is believed only where it
 * finds a run of close beats that look alike, of which the passes before it have missed some.
 */
public final class Tachycardia {
  /** Beats are close below this interval, in the pass's own seconds: 150 a minute at speed 2. */
  private static final double CLOSE = 0.8;

  /** A beat was missed if none was found this near to it, in the pass's own seconds. */
  private static final double SAME_BEAT = 0.15;

  /** A run is this many pairs of close and alike beats, among the neighbours on both sides. */
  private static final int PAIRS = 6;

  private static final int NEIGHBOURS = 16;

  private Tachycardia() {}

  /**
   * The beats of the slower passes, with those of this pass in their place wherever it has a run.
   */
  public static int[] merge(int[] slow, QrsSignal signal) {
    int[] fast = signal.tips(new QrsDecisionRules(signal).pick());
    boolean[] paired = new boolean[fast.length];
    boolean[] missed = new boolean[fast.length];
    for (int q = 1; q < fast.length; q++) {
      paired[q] = isPair(signal, fast[q - 1], fast[q]);
      missed[q] = paired[q] && (isNew(signal, slow, fast[q - 1]) || isNew(signal, slow, fast[q]));
    }
    int[] runs =
        IntStream.range(0, fast.length)
            .filter(q -> countAround(missed, q) > 0 && countAround(paired, q) >= PAIRS)
            .map(q -> fast[q])
            .toArray();
    int refractory = signal.samples(2 * QrsDecisionRules.REFRACTORY);
    IntStream others =
        Arrays.stream(slow).filter(beat -> Samples.distanceToNearest(runs, beat) > refractory);
    return IntStream.concat(others, Arrays.stream(runs)).sorted().toArray();
  }

  private static boolean isPair(QrsSignal signal, int first, int second) {
    return second - first < signal.samples(CLOSE)
        && signal.alike(first, second, (second - first) / 2)
        && dips(signal.envelope, first, second);
  }

  /** Two beats make two humps. Mains hum repeats too, but its envelope is level. */
  private static boolean dips(double[] envelope, int from, int to) {
    double half = Math.min(envelope[from], envelope[to]) / 2;
    return Arrays.stream(envelope, from, to).anyMatch(height -> height < half);
  }

  private static boolean isNew(QrsSignal signal, int[] known, int beat) {
    return Samples.distanceToNearest(known, beat) > signal.samples(SAME_BEAT);
  }

  private static int countAround(boolean[] flags, int q) {
    int count = 0;
    for (int n = Math.max(0, q - NEIGHBOURS); n <= q + NEIGHBOURS && n < flags.length; n++) {
      count += flags[n] ? 1 : 0;
    }
    return count;
  }
}
