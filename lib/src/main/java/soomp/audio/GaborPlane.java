package soomp.audio;

import org.jspecify.annotations.Nullable;
import soomp.signal.Progress;

/**
 * The inner products of a residual with all atoms of one length, over a stretch of time. Taking a
 * grain from the residual changes only those near it, and by a formula, so no FFT is needed again.
 *
 * <p>Source: Průša, Holighaus and Balazs (2021).
 */
final class GaborPlane {
  /** So many frames of one frequency share a leaf of the tournament. */
  private static final int BLOCK = 8;

  /** An inner product between two atoms below this counts as 0. */
  private static final double NEGLIGIBLE = 5e-4;

  private final GaborWindow window;

  /** The centre of frame 0. */
  private final int start;

  private final int frames;
  private final int blocks;

  /** The numbers of one atom: a real and an imaginary part for each channel. */
  private final int parts;

  /** The products are stored in this unit, so that floats hold any scale of sound. */
  private final double unit;

  /** For each frequency, the products of all frames. */
  private final float[][] products;

  /** A leaf is at least the best gain of its block. It is lowered only if it wins. */
  private final Tournament tournament;

  /** For the atoms with a centre from one sample, a multiple of the hop, up to another. */
  GaborPlane(GaborWindow window, double[][] residual, int start, int end, double unit) {
    this.window = window;
    this.start = start;
    this.unit = unit;
    frames = (end - start - 1) / window.hop + 1;
    blocks = (frames - 1) / BLOCK + 1;
    parts = 2 * residual.length;
    products = new float[window.bins][frames * parts];
    tournament = new Tournament(window.bins * blocks);
    double[][] spectra = new double[BLOCK * residual.length][2 * window.bins];
    for (int block = 0; block < blocks; block++) {
      Progress.checkInterrupt();
      analyse(residual, block, spectra);
    }
  }

  /** At least the gain of the best atom. */
  double bound() {
    return tournament.best() * unit * unit;
  }

  /** The best atom, or null if the bound was out of date. It is then lower. */
  @Nullable Grain best() {
    int leaf = tournament.winner();
    int bin = leaf / blocks;
    int frame = bestFrame(bin, leaf % blocks);
    float gain = gain(bin, frame);
    if (gain < tournament.best()) {
      tournament.set(leaf, gain);
      return null;
    }
    double[] amplitudes = new double[parts];
    for (int i = 0; i < parts; i++) {
      float[] weights = i % 2 == 0 ? window.cosineWeights : window.sineWeights;
      amplitudes[i] = unit * weights[bin] * products[bin][frame * parts + i];
    }
    return new Grain(window, start + frame * window.hop, bin, amplitudes);
  }

  /** A real grain is half a wave of frequency ξ, and half its conjugate at −ξ, which is 2π − ξ. */
  void subtract(Grain grain) {
    double xi = grain.window().frequency(grain.bin());
    subtract(grain, xi, 1);
    subtract(grain, -xi, -1);
    subtract(grain, 2 * Math.PI - xi, -1);
  }

  /**
   * Two Gaussians of deviations s and t, a time d apart, with the frequencies ξ and η, have the
   * inner product below, where S = s² + t².
   *
   * <pre>
   * √(2st / S) · exp(−d² / 2S) · exp(−(ξ − η)² s²t² / 2S) · exp(i d (ξ s² + η t²) / S)
   * </pre>
   */
  private void subtract(Grain grain, double xi, int conjugate) {
    double s = grain.window().sigma;
    double t = window.sigma;
    double duration = Math.sqrt(s * s + t * t);
    double bandwidth = duration / (s * t);
    double peak = Math.sqrt(2 * s * t) / duration;
    double reach = Math.sqrt(2 * Math.log(peak / NEGLIGIBLE));
    double spacing = window.frequency(1);
    int low = (int) Math.max(0, Math.ceil((xi - reach * bandwidth) / spacing));
    int high = (int) Math.min(window.bins - 1, Math.floor((xi + reach * bandwidth) / spacing));
    int centre = grain.centre() - start;
    int first = (int) Math.max(0, Math.ceil((centre - reach * duration) / window.hop));
    int last = (int) Math.min(frames - 1, Math.floor((centre + reach * duration) / window.hop));
    if (low > high || first > last) {
      return;
    }
    double d = first * window.hop - centre;
    double share = t * t / (duration * duration);
    int count = last - first + 1;
    float[] kernel = wave(xi + share * (low * spacing - xi), d, count);
    float[] turns = wave(share * spacing, d, count);
    double[] inTime = bell(d / duration, window.hop / duration, count);
    double[] inFrequency =
        bell((low * spacing - xi) / bandwidth, spacing / bandwidth, high - low + 1);
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] *= (float) (peak * inTime[i / 2] / 2);
    }
    float[] amplitudes = new float[parts];
    for (int bin = low; bin <= high; bin++) {
      for (int i = 0; i < parts; i++) {
        double sign = i % 2 == 0 ? 1 : conjugate;
        amplitudes[i] = (float) (sign * inFrequency[bin - low] * grain.amplitudes()[i] / unit);
      }
      subtractRow(bin, first, amplitudes, kernel, turns);
    }
  }

  /** Also turns the kernel into that of the next frequency. */
  private void subtractRow(int bin, int first, float[] a, float[] kernel, float[] turns) {
    float[] row = products[bin];
    float cosineWeight = window.cosineWeights[bin];
    float sineWeight = window.sineWeights[bin];
    for (int j = 0, frame = first; j < kernel.length; j += 2, frame++) {
      float re = kernel[j];
      float im = kernel[j + 1];
      float gain = 0;
      // The JIT would spend more on setting up a counted loop than two channels take.
      int i = parts;
      do {
        i -= 2;
        int at = frame * parts + i;
        float x = row[at] - (a[i] * re - a[i + 1] * im);
        float y = row[at + 1] - (a[i] * im + a[i + 1] * re);
        row[at] = x;
        row[at + 1] = y;
        gain += cosineWeight * x * x + sineWeight * y * y;
      } while (i != 0);
      tournament.raise(bin * blocks + frame / BLOCK, gain);
      kernel[j] = re * turns[j] - im * turns[j + 1];
      kernel[j + 1] = re * turns[j + 1] + im * turns[j];
    }
  }

  private void analyse(double[][] residual, int block, double[][] spectra) {
    int first = block * BLOCK;
    int count = Math.min(BLOCK, frames - first) * residual.length;
    for (int n = 0; n < count; n++) {
      int centre = start + (first + n / residual.length) * window.hop;
      window.analyse(residual[n % residual.length], centre, spectra[n]);
    }
    double scale = 1 / unit;
    for (int bin = 0; bin < window.bins; bin++) {
      float[] row = products[bin];
      for (int n = 0, at = first * parts; n < count; n++, at += 2) {
        row[at] = (float) (scale * spectra[n][2 * bin]);
        row[at + 1] = (float) (scale * spectra[n][2 * bin + 1]);
      }
      tournament.raise(bin * blocks + block, gain(bin, bestFrame(bin, block)));
    }
  }

  private int bestFrame(int bin, int block) {
    int best = block * BLOCK;
    float most = 0;
    for (int frame = best; frame < Math.min(frames, (block + 1) * BLOCK); frame++) {
      float gain = gain(bin, frame);
      if (gain > most) {
        most = gain;
        best = frame;
      }
    }
    return best;
  }

  /** The energy of the projections of all channels on the cosine and the sine. */
  private float gain(int bin, int frame) {
    float[] row = products[bin];
    float gain = 0;
    for (int at = frame * parts; at != (frame + 1) * parts; at += 2) {
      gain +=
          window.cosineWeights[bin] * row[at] * row[at]
              + window.sineWeights[bin] * row[at + 1] * row[at + 1];
    }
    return gain;
  }

  /** exp(i ω d) from a first d on, a hop apart: the real and the imaginary parts in turn. */
  private float[] wave(double omega, double d, int count) {
    float[] wave = new float[2 * count];
    double cos = Math.cos(omega * window.hop);
    double sin = Math.sin(omega * window.hop);
    double re = Math.cos(omega * d);
    double im = Math.sin(omega * d);
    for (int j = 0; j < wave.length; j += 2) {
      wave[j] = (float) re;
      wave[j + 1] = (float) im;
      double next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
    return wave;
  }

  /** exp(−x² / 2) at equal steps. The ratio of two neighbours changes by a constant factor. */
  private static double[] bell(double x, double step, int count) {
    double[] bell = new double[count];
    double value = GaborWindow.gaussian(x);
    double ratio = Math.exp(-step * (x + step / 2));
    double factor = Math.exp(-step * step);
    for (int j = 0; j < count; j++) {
      bell[j] = value;
      value *= ratio;
      ratio *= factor;
    }
    return bell;
  }
}
