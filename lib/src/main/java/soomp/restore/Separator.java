package soomp.restore;

import static soomp.signal.SoompException.require;

import soomp.restore.internal.sound.Morphology;
import soomp.restore.internal.sound.Segments;
import soomp.restore.internal.sound.Shrinkage;
import soomp.restore.internal.sound.Stft;
import soomp.signal.Audio;
import soomp.signal.SoompException;

/**
 * Separates the tones of a sound from its attacks. What lasts is sparse in long windows, and what
 * is sudden in short ones. Immutable.
 *
 * <pre>{@code
 * Audio drums = Separator.windows(0.09, 0.006).balance(0.5).separate(clip).attacks();
 * }</pre>
 *
 * <p>The two parts add up to the sound. Noise is neither, and is shared between them. {@link
 * SoundRepair#split} looks for clicks instead, and leaves a clean sound as it is.
 *
 * <p>Throws a {@link SoompException} for a number outside its range, and for a sound without
 * samples or too long for the heap.
 */
public final class Separator {
  /** A sound as the sum of two parts. */
  public record Separation(Audio tones, Audio attacks) {}

  private final double toneSeconds;
  private final double attackSeconds;
  private final double balance;

  private Separator(double toneSeconds, double attackSeconds, double balance) {
    this.toneSeconds = toneSeconds;
    this.attackSeconds = attackSeconds;
    this.balance = balance;
  }

  /** With windows of 90 ms and 6 ms, which suit most music. */
  public static Separator windows() {
    return windows(0.09, 0.006);
  }

  /** With windows of about so many seconds, up to 1. Their samples are rounded to powers of two. */
  public static Separator windows(double tones, double attacks) {
    require(
        attacks > 0 && tones > attacks && tones <= 1,
        "the windows are in seconds, at most 1, and that of tones is the longer; not %s and %s",
        tones,
        attacks);
    return new Separator(tones, attacks, 0.5);
  }

  /**
   * Between 0 and 1, and 0.5 unless set. A larger balance gives more of the sound to the attacks.
   */
  public Separator balance(double share) {
    require(share > 0 && share < 1, "the balance must lie between 0 and 1, not at %s", share);
    return new Separator(toneSeconds, attackSeconds, share);
  }

  /** The tones and the attacks. Channels share their atoms. */
  public Separation separate(Audio sound) {
    int slow = Stft.frameFor(sound.rate(), toneSeconds);
    int quick = Stft.frameFor(sound.rate(), attackSeconds);
    require(
        slow > quick,
        "at %s Hz both windows have %s samples: take a longer one for tones",
        sound.rate(),
        slow);
    Audio attacks =
        Segments.map(
            sound,
            "Separating",
            slow,
            (part, from) -> Morphology.attacks(part, slow, quick, balance));
    return new Separation(
        Audio.of(
            sound.origin().then("tones"),
            sound.rate(),
            Shrinkage.less(sound.channels(), attacks.channels())),
        Audio.of(sound.origin().then("attacks"), sound.rate(), attacks.channels()));
  }

  @Override
  public String toString() {
    return "Tones in "
        + toneSeconds
        + " s and attacks in "
        + attackSeconds
        + " s, with the balance "
        + balance;
  }
}
