package soomp.restore.internal.sound;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/**
 * The repairs of sound, which all repeat one move: analyse, shrink, synthesise. A coefficient is
 * scaled by (1 − λ² / E)₊, where E is the mean energy of its neighbours in time and in the other
 * channels. So a tone is kept whole, and a lone peak is not.
 *
 * <p>Source: the social sparsity of Siedenburg, Kowalski and Dörfler (2014).
 */
public final class Shrinkage {
  private static final double TONE_SECONDS = 0.09;
  private static final double CLICK_SECONDS = 0.002;

  /**
   * The neighbours of a coefficient on each side: frames for a tone, and frequencies for a click.
   */
  private static final int TONE_REACH = 1;

  private static final int NOISE_REACH = 2;
  private static final int CLICK_REACH = 8;

  private static final int RECOVERY_ROUNDS = 80;
  private static final int SPLIT_ROUNDS = 20;
  private static final double MOMENTUM = 0.9;

  /** Recovery starts λ at this share of the largest coefficient. */
  private static final double FIRST_SHARE = 0.3;

  /** Over the rounds, λ falls to this share of its first value. */
  private static final double LAST_SHARE = 1e-3;

  /** Clicks must pass a threshold this much higher, so that what is in doubt stays a tone. */
  private static final double CLICK_PRICE = 1.5;

  /**
   * The threshold against noise passes one deviation by this much. The energy of noise varies less
   * in the mean of several channels, so they need a smaller margin.
   */
  private static final double NOISE_MARGIN = 0.35;

  /** Which samples are unknown. */
  @FunctionalInterface
  public interface Unknown {
    boolean at(int channel, int i);
  }

  /** The value nearest to a guess that an unknown sample can have. */
  @FunctionalInterface
  public interface Constraint {
    double nearest(int channel, int i, double guess);
  }

  @FunctionalInterface
  interface Factor {
    double at(int k, double energy);
  }

  private Shrinkage() {}

  /** The samples in a frame for tones. */
  public static int toneFrame(double rate) {
    return Stft.frameFor(rate, TONE_SECONDS);
  }

  /**
   * Finds unknown samples. Each round shrinks by a smaller λ, and takes from the result only what
   * the known samples allow. Momentum speeds that up, as in FISTA.
   */
  public static double[][] recover(
      double[][] given, double rate, Unknown unknown, Constraint constraint) {
    int[][] places = new int[given.length][];
    Arrays.setAll(
        places, c -> IntStream.range(0, given[c].length).filter(i -> unknown.at(c, i)).toArray());
    if (Arrays.stream(places).allMatch(none -> none.length == 0)) {
      return given;
    }
    double[][] sound = Matrices.copy(given);
    for (int c = 0; c < given.length; c++) {
      for (int i : places[c]) {
        sound[c][i] = constraint.nearest(c, i, 0);
      }
    }
    double[][] ahead = Matrices.copy(sound);
    Stft tones = frames(given, rate, TONE_SECONDS);
    double first = FIRST_SHARE * largest(tones, sound);
    for (int round = 0; round < RECOVERY_ROUNDS; round++) {
      double[][] sparse =
          shrink(
              tones,
              ahead,
              first * StrictMath.pow(LAST_SHARE, (round + 1.0) / RECOVERY_ROUNDS),
              TONE_REACH,
              0);
      for (int c = 0; c < given.length; c++) {
        for (int i : places[c]) {
          double next = constraint.nearest(c, i, sparse[c][i]);
          ahead[c][i] = next + MOMENTUM * (next - sound[c][i]);
          sound[c][i] = next;
        }
      }
    }
    return sound;
  }

  /**
   * Shrinks once, and then applies the Wiener filter that this pilot suggests.
   *
   * @param noise its σ² at each frequency
   */
  static double[][] denoise(double[][] noisy, double rate, double[] noise) {
    Stft tones = frames(noisy, rate, TONE_SECONDS);
    double threshold = Math.pow(1 + NOISE_MARGIN / Math.sqrt(Math.min(2, noisy.length)), 2);
    double[][][] spectra = tones.analyse(noisy);
    double[][] pilot =
        tones.synthesise(
            scaled(
                spectra,
                Stft.energies(spectra, NOISE_REACH, 0),
                (k, energy) -> shrunk(energy, threshold * noise[k])));
    double[][] energies = Stft.energies(tones.analyse(pilot), 0, 0);
    return tones.synthesise(
        scaled(
            tones.analyse(noisy),
            energies,
            (k, energy) -> noise[k] == 0 ? 1 : energy / (energy + noise[k])));
  }

  /**
   * Morphological component analysis: long frames and short frames take turns to explain what the
   * others leave, as λ falls. Source: Starck, Elad and Donoho (2005).
   */
  public static double[][] clicks(double[][] sound, double rate) {
    Stft slow = frames(sound, rate, TONE_SECONDS);
    Stft quick = frames(sound, rate, CLICK_SECONDS);
    double first = Math.max(largest(slow, sound), largest(quick, sound));
    double[][] clicks = new double[sound.length][sound[0].length];
    for (int round = 0; round < SPLIT_ROUNDS; round++) {
      double lambda = first * StrictMath.pow(LAST_SHARE, (round + 1.0) / SPLIT_ROUNDS);
      double[][] tones = shrink(slow, less(sound, clicks), lambda, TONE_REACH, 0);
      clicks = shrink(quick, less(sound, tones), CLICK_PRICE * lambda, 0, CLICK_REACH);
    }
    // A sound that starts or ends suddenly has no click there.
    for (double[] channel : clicks) {
      int end = Math.min(channel.length, 3 * quick.frame);
      Arrays.fill(channel, 0, end, 0);
      Arrays.fill(channel, channel.length - end, channel.length, 0);
    }
    return clicks;
  }

  /** Compares Σ log(1 + |c|² / λ²), a soft count of the coefficients above recovery's last λ. */
  static boolean isSparser(double[] sound, double[] than, double rate) {
    Stft tones = frames(new double[][] {than}, rate, TONE_SECONDS);
    double lambda = LAST_SHARE * largest(tones, new double[][] {than});
    return softCount(tones, sound, lambda) < softCount(tones, than, lambda);
  }

  private static double softCount(Stft stft, double[] sound, double lambda) {
    double[][] energies = Stft.energies(stft.analyse(new double[][] {sound}), 0, 0);
    // The sudden ends of an excerpt are never sparse.
    int ends = energies.length > 8 ? 3 : 0;
    return Arrays.stream(energies, ends, energies.length - ends)
        .flatMapToDouble(Arrays::stream)
        .map(energy -> Math.log1p(energy / (lambda * lambda)))
        .sum();
  }

  private static double[][] shrink(
      Stft stft, double[][] sound, double lambda, int frames, int frequencies) {
    double[][][] spectra = stft.analyse(sound);
    return stft.synthesise(
        scaled(
            spectra,
            Stft.energies(spectra, frames, frequencies),
            (k, energy) -> shrunk(energy, lambda * lambda)));
  }

  private static double shrunk(double energy, double least) {
    return energy > least ? 1 - least / energy : 0;
  }

  /** Scales each coefficient, in place, by a function of its frequency and an energy. */
  static double[][][] scaled(double[][][] spectra, double[][] energies, Factor factor) {
    for (int t = 0; t < energies.length; t++) {
      for (int k = 0; k < energies[t].length; k++) {
        double scale = factor.at(k, energies[t][k]);
        for (double[][] channel : spectra) {
          channel[t][2 * k] *= scale;
          channel[t][2 * k + 1] *= scale;
        }
      }
    }
    return spectra;
  }

  private static Stft frames(double[][] sound, double rate, double seconds) {
    return new Stft(Stft.frameFor(rate, seconds), sound.length, sound[0].length);
  }

  private static double largest(Stft stft, double[][] sound) {
    return Math.sqrt(
        Arrays.stream(Stft.energies(stft.analyse(sound), 0, 0))
            .flatMapToDouble(Arrays::stream)
            .max()
            .orElseThrow());
  }

  /** A sound without a part of it. */
  public static double[][] less(double[][] sound, double[][] part) {
    double[][] rest = Matrices.copy(sound);
    for (int c = 0; c < rest.length; c++) {
      Vectors.addScaled(rest[c], -1, part[c]);
    }
    return rest;
  }
}
