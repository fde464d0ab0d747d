package soomp.audio;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import soomp.pursuit.StopReason;
import soomp.pursuit.internal.Signals;
import soomp.pursuit.internal.Stopping;
import soomp.signal.Audio;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/**
 * Matching pursuit on a whole sound, without frames, over Gabor atoms: sinusoids under Gaussian
 * windows of several lengths. Immutable.
 *
 * <pre>{@code
 * GaborCode code = GaborPursuit.of(128, 1024, 8192).untilSnr(25).run(clip);
 * Audio attacks = code.lengths(128).approximation();
 * }</pre>
 *
 * <p>Atoms of L samples lie L / 4 apart, at the L / 2 + 1 frequencies of an FFT. The channels share
 * their atoms, as in SOOMP, and each has its own amplitude and phase. A step takes the atom that
 * removes the most energy from all channels together. Its cost does not depend on the length of the
 * sound. Source: Mallat and Zhang (1993).
 *
 * <p>Throws a {@link SoompException} for a number outside its range, a sound without samples or too
 * long for the heap, and a run without a rule for stopping.
 */
public final class GaborPursuit {
  private static final int SHORTEST = 16;
  private static final int LONGEST = 65_536;
  private static final int MOST_DECIBELS = 150;

  private final List<Integer> lengths;
  private final Stopping stopping;
  private final int threads;

  private GaborPursuit(List<Integer> lengths, Stopping stopping, int threads) {
    this.lengths = lengths;
    this.stopping = stopping;
    this.threads = threads;
  }

  /** Over atoms of these lengths, powers of two from 16 to 65,536; else of 128, 1024 and 8192. */
  public static GaborPursuit of(int... lengths) {
    Arrays.stream(lengths).forEach(GaborPursuit::requireLength);
    List<Integer> sorted = Arrays.stream(lengths).sorted().distinct().boxed().toList();
    return new GaborPursuit(
        sorted.isEmpty() ? List.of(128, 1024, 8192) : sorted,
        Stopping.NEVER,
        Parallel.defaultThreads());
  }

  /** Stops when the whole sound has this SNR, of at most 150 dB. A quiet passage may have less. */
  public GaborPursuit untilSnr(double decibels) {
    require(
        decibels >= 0 && decibels <= MOST_DECIBELS,
        "the SNR must be 0 to %s dB, not %s",
        MOST_DECIBELS,
        decibels);
    return new GaborPursuit(
        lengths, new Stopping(stopping.atoms(), Stopping.Measure.SNR, decibels), threads);
  }

  /**
   * Stops after so many steps. An atom that is picked again counts again here, but not in the code.
   */
  public GaborPursuit untilAtoms(int count) {
    require(count >= 0, "the number of atoms must be at least 0, not %s", count);
    return new GaborPursuit(
        lengths, new Stopping(count, stopping.measure(), stopping.value()), threads);
  }

  /**
   * Shares the stretches of a long sound among so many threads. The result does not depend on it.
   */
  public GaborPursuit threads(int count) {
    Signals.requireThreads(count);
    return new GaborPursuit(lengths, stopping, count);
  }

  /** Approximates a sound. */
  public GaborCode run(Audio sound) {
    require(sound.length() > 0, "%s has no samples", sound.origin().name());
    require(!stopping.equals(Stopping.NEVER), "say when to stop: call untilSnr() or untilAtoms()");
    GaborSearch search =
        new GaborSearch(sound, lengths.stream().map(GaborWindow::new).toList(), stopping, threads);
    StopReason reason = search.run();
    return new GaborCode(
        sound, Grain.merged(search.grains), reason, Signals.snr(search.energy, search.error));
  }

  @Override
  public String toString() {
    return "Gabor pursuit over the lengths " + lengths + ", until " + stopping;
  }

  static void requireLength(int length) {
    require(
        length >= SHORTEST && length <= LONGEST && Integer.bitCount(length) == 1,
        "the length of a Gabor atom must be a power of two from %s to %s, not %s",
        SHORTEST,
        LONGEST,
        length);
  }
}
