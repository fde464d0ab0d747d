package soomp.restore;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.IntStream;
import soomp.internal.Warnings;
import soomp.pursuit.Pursuit;
import soomp.pursuit.internal.Signals;
import soomp.restore.internal.sound.Change;
import soomp.restore.internal.sound.ClipLevels;
import soomp.restore.internal.sound.Noise;
import soomp.restore.internal.sound.OverlapAdd;
import soomp.restore.internal.sound.Segments;
import soomp.restore.internal.sound.Shrinkage;
import soomp.signal.Audio;
import soomp.signal.SoompException;

/**
 * Mends sound. Music is sparse in short stretches of sinusoids, and damage is not.
 *
 * <pre>{@code
 * Audio mended = SoundRepair.declip(clipped);
 * Audio crackle = SoundRepair.split(record).clicks();
 * }</pre>
 *
 * <p>Frames are about 90 ms long and overlap by three quarters, so no edge is heard. Channels share
 * their atoms. A long sound is mended in parts of a few seconds, in parallel.
 *
 * <p>The name of a result says what was done. A repair that changed next to nothing gives a warning
 * with the remedy, and its result is named "nearly unchanged".
 *
 * <p>Throws a {@link SoompException} for a sound without samples or too long for the heap, and for
 * a level that is negative or not finite.
 */
public final class SoundRepair {
  /**
   * A sound as the sum of two parts.
   *
   * @param tones what lasts, and all that is not a click
   * @param clicks what is over in a few milliseconds: scratches and crackle
   */
  public record Parts(Audio tones, Audio clicks) {}

  private static final String GAP_REMEDY =
      "Mark the whole of each gap, so that good sound lies on both its sides";

  private SoundRepair() {}

  /**
   * Undoes clipping, at the levels where the samples of each side of each channel pile up. The tops
   * may be rough, as after MP3 or resampling, and spikes may pass them. If none is found, the sound
   * itself comes back, with a warning. Restored peaks may pass full scale; see {@link
   * Audio#withinFullScale}.
   */
  public static Audio declip(Audio sound) {
    Audio mended =
        ClipLevels.declip(
            sound,
            IntStream.range(0, sound.channelCount())
                .mapToObj(c -> ClipLevels.found(sound.channel(c), sound.rate()))
                .toList());
    if (Change.isSlight(sound, mended)) {
      Warnings.give(
          "found no clipped samples in %s, so nothing was changed. If it is clipped, give the level: its peak is %s"
              .formatted(sound.origin().name(), brief(sound.peak())));
      return sound;
    }
    return named(mended, "declipped");
  }

  /**
   * Undoes clipping at ± a level, to within a step of 16 bits. Each sample from there on gets a
   * value at least as large, which may pass full scale. The others stay exactly as they are.
   */
  public static Audio declip(Audio sound, double level) {
    require(
        level > 0 && Double.isFinite(level), "the level must be finite and above 0, not %s", level);
    ClipLevels levels = ClipLevels.at(level);
    if (sound.length() > 0 && !levels.clips(sound.peak())) {
      Warnings.give(
          "%s has no clipped samples at ±%s, so nothing was changed. Give a level below its peak of %s"
              .formatted(sound.origin().name(), brief(level), brief(sound.peak())));
      return sound;
    }
    return judged(
        sound,
        ClipLevels.declip(sound, Collections.nCopies(sound.channelCount(), levels)),
        "declipped",
        "The peaks beyond ±%s seem whole. Give the level at which they are cut, or none"
            .formatted(brief(level)));
  }

  /**
   * Fills the samples that are marked as missing, in all channels. A gap of more than half a frame
   * fades in its middle, and gives a warning.
   *
   * @throws SoompException also if the marks are not as many as the samples, or leave none
   */
  public static Audio fillGaps(Audio sound, boolean[] missing) {
    int frame = Shrinkage.toneFrame(sound.rate());
    if (longestGap(sound, missing) > frame / 2) {
      Warnings.give(
          String.format(
              Locale.ROOT,
              "a gap of more than %.0f ms cannot be bridged, and fades in its middle",
              500 * frame / sound.rate()));
    }
    Audio filled =
        Segments.map(
            sound,
            (part, from) ->
                Shrinkage.recover(
                    part, sound.rate(), (c, i) -> missing[from + i], (c, i, value) -> value));
    return judged(sound, filled, "gaps filled", GAP_REMEDY);
  }

  /**
   * Fills gaps by a pursuit of your choice, as {@link #approximate} does. Each must be shorter than
   * its atoms.
   */
  public static Audio fillGaps(Audio sound, boolean[] missing, Pursuit pursuit) {
    longestGap(sound, missing);
    double[][] channels = sound.channels();
    for (double[] channel : channels) {
      Arrays.setAll(channel, i -> missing[i] ? Double.NaN : channel[i]);
    }
    double[][] fill = OverlapAdd.approximate(channels, pursuit.withGaps());
    for (int c = 0; c < channels.length; c++) {
      for (int i = 0; i < missing.length; i++) {
        channels[c][i] = missing[i] ? fill[c][i] : channels[c][i];
      }
    }
    Audio filled = Audio.of(sound.origin(), sound.rate(), channels);
    return judged(sound, filled, "gaps filled by " + pursuit.name(), GAP_REMEDY);
  }

  /**
   * Removes steady noise, which it measures in each channel and at each frequency. The name of the
   * result has the σ that was found.
   */
  public static Audio denoise(Audio sound) {
    return denoise(
        sound, Noise.in(sound), "Hardly any steady noise was found. If you hear some, give its σ");
  }

  /**
   * Removes white noise of this deviation from all channels, with full scale at 1. It warns if the
   * sound has much more noise, in some channel or at some frequencies.
   */
  public static Audio denoise(Audio sound, double sigma) {
    Signals.requireMagnitude(sigma, "sigma");
    Noise measured = Noise.in(sound);
    if (measured.isMostlyAbove(sigma)) {
      Warnings.give(
          "much noise stays in %s, which has %s. Give no σ, so that this is used"
              .formatted(sound.origin().name(), measured));
    }
    return denoise(
        sound, Noise.white(sound, sigma), "Give a larger σ, or none so that it is measured");
  }

  /**
   * The deviation of the steady noise, over all channels and frequencies. It is measured in the
   * bands whose quiet moments vary as little as those of noise do, and continued under the music.
   */
  public static double estimateSigma(Audio sound) {
    return Noise.in(sound).sigma();
  }

  /** Splits the tones from the clicks. For the attacks of notes, see {@link Separator}. */
  public static Parts split(Audio sound) {
    Audio clicks = Segments.map(sound, (part, from) -> Shrinkage.clicks(part, sound.rate()));
    double[][] tones = Shrinkage.less(sound.channels(), clicks.channels());
    return new Parts(
        judged(
            sound,
            Audio.of(sound.origin(), sound.rate(), tones),
            "tones",
            "No clicks were found. Mark longer damage as a gap, and take hiss for noise"),
        named(clicks, "clicks"));
  }

  /**
   * Approximates a sound by any pursuit, in frames that are as long as its atoms and overlap by
   * three quarters. With a tolerance at the energy of a frame's noise, that removes the noise.
   */
  public static Audio approximate(Audio sound, Pursuit pursuit) {
    return Audio.of(
        sound.origin().then("approximated"),
        sound.rate(),
        OverlapAdd.approximate(sound.channels(), pursuit));
  }

  private static Audio denoise(Audio sound, Noise noise, String remedy) {
    return judged(
        sound,
        noise.removeFrom(sound),
        "denoised at " + noise,
        remedy + "; " + noise + " was used");
  }

  /** The result under the name of the work, if there was any to speak of. */
  private static Audio judged(Audio sound, Audio result, String work, String remedy) {
    if (!Change.isSlight(sound, result)) {
      return named(result, work);
    }
    Warnings.give("next to nothing was changed in " + sound.origin().name() + ". " + remedy);
    return named(result, "nearly unchanged");
  }

  private static Audio named(Audio sound, String work) {
    return Audio.of(sound.origin().then(work), sound.rate(), sound.channels());
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.3g", value);
  }

  private static int longestGap(Audio sound, boolean[] missing) {
    require(
        missing.length == sound.length(),
        "%s samples cannot take %s marks",
        sound.length(),
        missing.length);
    int longest = 0;
    for (int i = 0, run = 0; i < missing.length; i++) {
      run = missing[i] ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    require(longest < missing.length, "no sample of %s is known", sound.origin().name());
    return longest;
  }
}
