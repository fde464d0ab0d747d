package soomp.datasets;

import static soomp.datasets.Synthetic.between;
import static soomp.datasets.Synthetic.requireWithin;

import java.util.Arrays;
import java.util.Random;
import soomp.internal.Seeds;
import soomp.signal.Audio;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * The settings of made-up stereo music, immutable. A melody, chords and a bass are plucked notes of
 * fading harmonics. Each reaches the two channels with its own strength and delay, and a few echoes
 * follow: the channels share their frequencies but not their samples, as in a real recording.
 *
 * <p>Throws a {@link SoompException} for a setting outside its range.
 */
public final class SyntheticMusic {
  private static final int[] MAJOR_SCALE = {0, 2, 4, 5, 7, 9, 11};
  private static final int[] CHORD_ROOTS = {0, 5, 3, 4, 0, 3, 1, 4};
  private static final int HARMONICS = 7;

  private final long seed;
  private final double seconds;
  private final double rate;

  /** An instrument: how loud it is, and where it stands from left (0) to right (1). */
  private record Voice(double loudness, double pan, double brightness) {}

  SyntheticMusic(long seed, double seconds, double rate) {
    requireWithin(seconds, 0.01, 1e5, "the duration in seconds");
    requireWithin(rate, 4000, 192_000, "the sampling rate");
    this.seed = seed;
    this.seconds = seconds;
    this.rate = rate;
  }

  /** Another piece: the seed draws the key, the tempo, the instruments and the tune. */
  public SyntheticMusic seed(long seed) {
    return new SyntheticMusic(seed, seconds, rate);
  }

  /** The duration. */
  public SyntheticMusic seconds(double seconds) {
    return new SyntheticMusic(seed, seconds, rate);
  }

  /** Samples a second. */
  public SyntheticMusic rate(double rate) {
    return new SyntheticMusic(seed, seconds, rate);
  }

  /** The sound: two channels of 16-bit samples. */
  public Audio make() {
    return make(Origin.madeUp("synthetic music " + seed));
  }

  Audio make(Origin origin) {
    Limits.requireMemory(2 * 16 * seconds * rate, "synthetic music of " + seconds + " s");
    Random random = Seeds.random(seed);
    double[][] channels = new double[2][(int) Math.round(seconds * rate)];
    compose(channels, random);
    for (double[] channel : channels) {
      addEchoes(channel, random);
    }
    double peak =
        Arrays.stream(channels).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(1);
    for (double[] channel : channels) {
      Arrays.setAll(channel, i -> Math.rint(0.7 * 32768 * channel[i] / peak) / 32768);
    }
    return Audio.of(origin, rate, channels);
  }

  private void compose(double[][] channels, Random random) {
    double tonic = 220 * StrictMath.pow(2, random.nextInt(9) / 12.0);
    double beat = 60 / between(random, 90, 130);
    Voice melody = new Voice(1, between(random, 0.2, 0.4), between(random, 0.5, 0.75));
    Voice chords = new Voice(0.35, between(random, 0.6, 0.85), between(random, 0.45, 0.7));
    Voice bass = new Voice(0.7, 0.5, 0.5);
    int degree = 9;
    // A step is half a beat, and a bar has eight.
    for (int step = 0; step * beat / 2 < seconds; step++) {
      Progress.checkInterrupt();
      double time = step * beat / 2;
      int root = CHORD_ROOTS[step / 8 % CHORD_ROOTS.length];
      if (step % 4 == 0) {
        pluck(channels, bass, time, 2 * beat, pitch(tonic, root - 7));
        for (int third = 0; third < 3; third++) {
          pluck(channels, chords, time + beat, 1.5 * beat, pitch(tonic, root + 2 * third));
        }
      }
      if (step % 2 == 0 || random.nextInt(3) > 0) {
        int walked = Math.max(5, Math.min(14, degree + random.nextInt(5) - 2));
        degree = step % 8 == 0 ? 7 + root + 2 * random.nextInt(2) : walked;
        pluck(channels, melody, time, 1.5 * beat, pitch(tonic, degree));
      }
    }
  }

  private static double pitch(double tonic, int degree) {
    double octaves = Math.floorDiv(degree, 7) + MAJOR_SCALE[Math.floorMod(degree, 7)] / 12.0;
    return tonic * StrictMath.pow(2, octaves);
  }

  private void pluck(double[][] channels, Voice voice, double time, double length, double hertz) {
    double[] note = new double[(int) (length * rate)];
    for (int k = 1; k <= HARMONICS && k * hertz < rate / 2; k++) {
      double strength = voice.loudness() * StrictMath.pow(voice.brightness(), k - 1);
      Tone tone = new Tone(k * hertz / rate, 0, StrictMath.exp(-(2.0 + 0.6 * k) / note.length));
      for (int i = 0; i < note.length; i++) {
        note[i] += strength * tone.next();
      }
    }
    double ramp = 0.005 * rate;
    for (int c = 0; c < 2; c++) {
      double near = c == 0 ? 1 - voice.pan() : voice.pan();
      int start = (int) ((time + 0.001 * (1 - near)) * rate);
      for (int i = 0; i < note.length && start + i < channels[c].length; i++) {
        double envelope = Math.min(1, Math.min(i / ramp, (note.length - i) / (8 * ramp)));
        channels[c][start + i] += Math.sqrt(near) * envelope * note[i];
      }
    }
  }

  private void addEchoes(double[] channel, Random random) {
    for (int echo = 0; echo < 3; echo++) {
      int delay = (int) (between(random, 0.02, 0.09) * rate);
      for (int i = delay; i < channel.length; i++) {
        channel[i] += 0.25 * channel[i - delay];
      }
    }
  }
}
