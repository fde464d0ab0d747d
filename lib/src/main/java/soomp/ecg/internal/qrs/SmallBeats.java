package soomp.ecg.internal.qrs;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.ecg.internal.dsp.Samples;

/**
 * Normal beats that large ectopic ones have put below the threshold. Their height is that of P and
 * T waves, but their shape is not: they are sharp, they stand clear of the noise, and they repeat.
 *
 * <p>The constants lie between those that lose the normal beats of real records when these are
 * shrunk sevenfold, and those that take the P waves of a heart block for beats.
 */
public final class SmallBeats {
  /** Nearer to a beat than this many seconds lie its own waves. */
  private static final double CLEAR = 0.3;

  private static final double ABOVE_NOISE = 5;

  /** Less sharp is a wave, and sharper is a QRS complex. In between, the neighbours decide. */
  private static final double BLUNT = 0.68;

  private static final double SHARP = 0.9;

  /** An ectopic beat is wide, so a normal one beside it is sharper by this factor at least. */
  private static final double SHARPER = 1.2;

  private static final double REPEATS_WITHIN_SECONDS = 4;

  private final QrsSignal signal;
  private final QrsSignal octave;

  /** The second signal is the first with its band an octave higher. */
  public SmallBeats(QrsSignal signal, QrsSignal octave) {
    this.signal = signal;
    this.octave = octave;
  }

  /** The beats that the rules found, and the small ones between them. */
  public int[] addTo(int[] beats, QrsDecisionRules rules) {
    int[] sharp =
        Arrays.stream(signal.tips(rules.humpsAboveNoise(ABOVE_NOISE)))
            .filter(tip -> Samples.distanceToNearest(beats, tip) > signal.samples(CLEAR))
            .filter(tip -> sharpness(tip) > sharpnessNeeded(beats, tip))
            .toArray();
    IntStream small =
        IntStream.range(0, sharp.length).filter(q -> repeats(sharp, q)).map(q -> sharp[q]);
    return IntStream.concat(Arrays.stream(beats), small).sorted().toArray();
  }

  private double sharpnessNeeded(int[] beats, int tip) {
    int next = -Arrays.binarySearch(beats, tip) - 1;
    double bluntest =
        Arrays.stream(beats, Math.max(0, next - 2), Math.min(beats.length, next + 2))
            .mapToDouble(this::sharpness)
            .min()
            .orElse(SHARP);
    return Math.max(BLUNT, Math.min(SHARP, SHARPER * bluntest));
  }

  /** The size of a complex between 10 and 40 Hz, over its size between 5 and 20 Hz. */
  private double sharpness(int tip) {
    int reach = signal.samples(0.05);
    return Math.sqrt(
        Samples.energy(octave.around(tip, reach)) / Samples.energy(signal.around(tip, reach)));
  }

  private boolean repeats(int[] tips, int q) {
    return IntStream.rangeClosed(Math.max(0, q - 2), Math.min(tips.length - 1, q + 2))
        .filter(n -> n != q)
        .filter(n -> Math.abs(tips[n] - tips[q]) < signal.samples(REPEATS_WITHIN_SECONDS))
        .anyMatch(n -> signal.alike(tips[n], tips[q], signal.samples(0.1)));
  }
}
