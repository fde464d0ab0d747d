package soomp.restore.internal.sound;

import java.util.Arrays;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Windows;
import soomp.pursuit.internal.Signals;

/**
 * Splits a sound f into A₁c₁ + A₂c₂, where A₁ makes sound from long frames and A₂ from short ones,
 * and both sets of coefficients are sparse. Each round of ADMM shrinks them, and shares out what is
 * then missing:
 *
 * <pre>
 * uᵢ ← shrink(uᵢ + 2 dᵢ) − dᵢ
 * dᵢ ← ½ Aᵢᵀ(f − A₁u₁ − A₂u₂)
 * </pre>
 *
 * <p>A tone shrinks together with its neighbours in time, and an attack with those in frequency.
 * Sources: Selesnick (2014); Siedenburg and Dörfler (2011).
 */
public final class Morphology {
  private static final int ROUNDS = 40;
  private static final int TONE_REACH = 2;
  private static final int ATTACK_REACH = 4;

  /**
   * The threshold, as a multiple of the RMS of the sound. With a smaller one, more rounds are
   * needed.
   */
  private static final double THRESHOLD = 3;

  private final Stft stft;
  private final double[][][] u;
  private final double threshold;
  private final int frames;
  private final int frequencies;

  private Morphology(double[][] sound, int frame, double threshold, int frames, int frequencies) {
    stft = new Stft(frame, sound.length, sound[0].length);
    u = new double[sound.length][Windows.count(sound[0].length, frame)][frame];
    this.threshold = threshold;
    this.frames = frames;
    this.frequencies = frequencies;
  }

  /**
   * The part of the short frames. An attack costs (1 − balance) / balance times as much as a tone.
   */
  public static double[][] attacks(
      double[][] sound, int toneFrame, int attackFrame, double balance) {
    double rms =
        Math.sqrt(Arrays.stream(Signals.energies(sound)).sum() / sound.length / sound[0].length);
    Morphology tones = new Morphology(sound, toneFrame, THRESHOLD * rms * balance, TONE_REACH, 0);
    Morphology attacks =
        new Morphology(sound, attackFrame, THRESHOLD * rms * (1 - balance), 0, ATTACK_REACH);
    double[][] missing = sound;
    double[][] quick = sound;
    for (int round = 0; round < ROUNDS; round++) {
      quick = attacks.step(missing);
      missing = Shrinkage.less(Shrinkage.less(sound, quick), tones.step(missing));
    }
    for (int c = 0; c < sound.length; c++) {
      Vectors.addScaled(quick[c], 0.5, missing[c]);
    }
    return quick;
  }

  /** Updates u, and returns A u. */
  private double[][] step(double[][] missing) {
    double[][][] twice = stft.analyse(missing);
    add(twice, 1);
    Shrinkage.scaled(
        u,
        Stft.energies(u, frames, frequencies),
        (k, energy) -> energy > threshold * threshold ? 1 - threshold / Math.sqrt(energy) : 0);
    add(twice, -0.5);
    for (int c = 0; c < u.length; c++) {
      for (int t = 0; t < u[c].length; t++) {
        System.arraycopy(u[c][t], 0, twice[c][t], 0, stft.frame);
      }
    }
    return stft.synthesise(twice);
  }

  private void add(double[][][] spectra, double factor) {
    for (int c = 0; c < u.length; c++) {
      for (int t = 0; t < u[c].length; t++) {
        Vectors.addScaled(u[c][t], factor, spectra[c][t]);
      }
    }
  }
}
