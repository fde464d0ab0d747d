package soomp.restore;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import soomp.internal.Warnings;
import soomp.linalg.Vectors;
import soomp.pursuit.Pursuit;
import soomp.pursuit.internal.Signals;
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
 * <p>Frames are about 90 ms long and overlap by three quarters, so no edge is heard. All channels
 * share their atoms. A long sound is mended in parts of a few seconds, in parallel.
 *
 * <p>Throws a {@link SoompException} for a sound without samples or too long for the heap, and for
 * a level that is negative or not finite.
 */
public final class SoundRepair {
  /**
   * A sound as the sum of two parts.
   *
   * @param tones what lasts, and all that is not a click
   * @param clicks what is over in a few milliseconds: scratches, and also the attacks of notes
   */
  public record Parts(Audio tones, Audio clicks) {}

  private SoundRepair() {}

  /**
   * Undoes clipping. The top or the bottom of a channel counts as clipped if the sound stays at its
   * extreme for two samples, and reaches it three times or more. If neither is, the sound comes
   * back with a warning.
   */
  public static Audio declip(Audio sound) {
    return declip(sound, Arrays.stream(sound.channels()).map(ClipLevels::found).toList());
  }

  /**
   * Undoes clipping at ± a level. Each sample from there on gets a value at least as large, which
   * may pass full scale. The others stay exactly as they are.
   */
  public static Audio declip(Audio sound, double level) {
    require(
        level > 0 && Double.isFinite(level), "the level must be finite and above 0, not %s", level);
    return declip(sound, Collections.nCopies(sound.channelCount(), new ClipLevels(-level, level)));
  }

  /**
   * Fills the samples that are marked as missing, in all channels. A gap of more than half a frame
   * fades in its middle, and gives a warning.
   *
   * @throws SoompException also if the marks are not as many as the samples, or leave none
   */
  public static Audio fillGaps(Audio sound, boolean[] missing) {
    int frame = Stft.frameFor(sound.rate(), Shrinkage.TONE_SECONDS);
    if (longestGap(sound, missing) > frame / 2) {
      Warnings.give(
          String.format(
              Locale.ROOT,
              "a gap of more than %.0f ms cannot be bridged, and fades in its middle",
              500 * frame / sound.rate()));
    }
    return Segments.map(
        sound,
        "gaps filled",
        (part, from) ->
            Shrinkage.recover(
                part, sound.rate(), (c, i) -> missing[from + i], (c, i, value) -> value));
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
    return Audio.of(
        sound.origin().then("gaps filled by " + pursuit.name()), sound.rate(), channels);
  }

  /** Removes white noise, whose level it estimates. */
  public static Audio denoise(Audio sound) {
    return denoise(sound, estimateSigma(sound));
  }

  /** Removes white noise of this deviation, with full scale at 1. */
  public static Audio denoise(Audio sound, double sigma) {
    Signals.requireMagnitude(sigma, "sigma");
    return Segments.map(
        sound, "denoised", (part, from) -> Shrinkage.denoise(part, sound.rate(), sigma));
  }

  /**
   * The deviation of white noise, from the median size of the coefficients between a quarter and
   * three quarters of the band.
   */
  public static double estimateSigma(Audio sound) {
    require(sound.length() > 0, "%s has no samples", sound.origin().name());
    // Half a minute from the middle is plenty.
    int count = (int) Math.min(sound.length(), Math.ceil(30 * sound.rate()));
    return Shrinkage.noiseLevel(
        sound.samples((sound.length() - count) / 2, count).channels(), sound.rate());
  }

  /** Splits the tones from the clicks. */
  public static Parts split(Audio sound) {
    Audio clicks =
        Segments.map(sound, "clicks", (part, from) -> Shrinkage.clicks(part, sound.rate()));
    double[][] tones = sound.channels();
    for (int c = 0; c < tones.length; c++) {
      Vectors.addScaled(tones[c], -1, clicks.channel(c));
    }
    return new Parts(Audio.of(sound.origin().then("tones"), sound.rate(), tones), clicks);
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

  private static Audio declip(Audio sound, List<ClipLevels> levels) {
    if (IntStream.range(0, levels.size())
        .noneMatch(c -> Arrays.stream(sound.channel(c)).anyMatch(levels.get(c)::clips))) {
      Warnings.give(sound.origin().name() + " has no clipped samples, so nothing was changed");
      return sound;
    }
    return Segments.map(
        sound,
        "declipped",
        (part, from) ->
            Shrinkage.recover(
                part,
                sound.rate(),
                (c, i) -> levels.get(c).clips(part[c][i]),
                (c, i, value) ->
                    part[c][i] >= levels.get(c).top()
                        ? Math.max(value, part[c][i])
                        : Math.min(value, part[c][i])));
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
