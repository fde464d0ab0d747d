package soomp.restore.internal.sound;

import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Windows;
import soomp.signal.Progress;

/** The short-time Fourier transform of several channels: [channel][frame] of {@link Windows}. */
public final class Stft {
  final int frame;
  private final int length;
  private final Windows windows;
  private final double[][][] coefficients;

  /** For sounds of one shape. It keeps the coefficients of the last, so use one a thread. */
  Stft(int frame, int channels, int length) {
    this.frame = frame;
    this.length = length;
    windows = new Windows(frame);
    coefficients = new double[channels][Windows.count(length, frame)][frame];
  }

  /** The power of two nearest to a duration, and at least 16. */
  public static int frameFor(double rate, double seconds) {
    return 1 << Math.max(4, Math.round(Math.log(rate * seconds) / Math.log(2)));
  }

  /** The coefficients, in an array that the next call writes over. */
  double[][][] analyse(double[][] channels) {
    for (int c = 0; c < channels.length; c++) {
      Progress.checkInterrupt();
      for (int t = 0; t < coefficients[c].length; t++) {
        windows.analyse(channels[c], t, coefficients[c][t]);
      }
    }
    return coefficients;
  }

  /** The sound that these coefficients make. It uses them up. */
  double[][] synthesise(double[][][] spectra) {
    double[][] channels = new double[spectra.length][length];
    for (int c = 0; c < channels.length; c++) {
      for (int t = 0; t < spectra[c].length; t++) {
        windows.addTo(channels[c], t, spectra[c][t]);
      }
    }
    return channels;
  }

  /**
   * The mean energy of each coefficient, [frame][k], over all channels and over so many frames and
   * frequencies on each side.
   */
  static double[][] energies(double[][][] spectra, int frames, int frequencies) {
    double[][] own = new double[spectra[0].length][spectra[0][0].length / 2];
    for (double[][] channel : spectra) {
      for (int t = 0; t < own.length; t++) {
        for (int k = 0; k < own[t].length; k++) {
          own[t][k] +=
              channel[t][2 * k] * channel[t][2 * k] + channel[t][2 * k + 1] * channel[t][2 * k + 1];
        }
      }
    }
    double[][] inTime = smoothed(own, frames, 1.0 / spectra.length);
    return frequencies == 0
        ? inTime
        : Matrices.transpose(smoothed(Matrices.transpose(inTime), frequencies, 1));
  }

  /** Each row becomes the mean of the rows around it, times a factor. */
  private static double[][] smoothed(double[][] rows, int reach, double factor) {
    double[][] means = new double[rows.length][rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(rows.length, i + reach + 1);
      for (int j = from; j < to; j++) {
        Vectors.addScaled(means[i], factor / (to - from), rows[j]);
      }
    }
    return means;
  }
}
