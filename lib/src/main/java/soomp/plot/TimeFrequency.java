package soomp.plot;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.audio.Frames;
import soomp.audio.GaborCode;
import soomp.dictionary.Dictionary;
import soomp.internal.files.Text;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Largest;
import soomp.linalg.internal.Windows;
import soomp.pursuit.Blocks;
import soomp.pursuit.SparseCode;
import soomp.signal.Progress;

/** Where a signal, or the atoms chosen from any dictionary, lie in time and frequency. */
final class TimeFrequency {
  private static final int CELLS = 256;
  private static final double SIGNAL_RANGE_DB = 40;
  private static final double SOUND_RANGE_DB = 60;
  private static final double SPECTROGRAM_RANGE_DB = 80;

  private final Dictionary dictionary;
  private final int padded;
  private final DoubleFFT_1D fft;

  TimeFrequency(Dictionary dictionary) {
    this.dictionary = dictionary;
    padded = Math.max(2 * CELLS, 4 * Integer.highestOneBit(dictionary.length()));
    fft = new DoubleFFT_1D(padded);
  }

  static Figure of(SparseCode code) {
    double[][] cells = energies(code);
    toDecibels(cells, SIGNAL_RANGE_DB);
    return Figure.of(
            Text.count(code.atomCount(), "atom") + " in time and frequency",
            "sample",
            "cycles a sample")
        .heatMap("energy (dB)", cells, 0, code.dictionary().length(), 0, 0.5)
        .height(320);
  }

  /** A long signal has several frames in each column, and shows their mean energy. */
  static Figure spectrogram(double[][] channels, double rate, int frame) {
    require(rate > 0 && Double.isFinite(rate), "the rate must be finite and above 0, not %s", rate);
    require(
        frame >= 4 && frame % 4 == 0 && frame <= channels[0].length,
        "a frame has a multiple of 4 samples, and at most the signal's %s, not %s",
        channels[0].length,
        frame);
    int frames = Windows.count(channels[0].length, frame);
    int together = 1 + frames / (4 * CELLS);
    double[][] cells = new double[frame / 2][(frames - 1) / together + 1];
    Windows windows = new Windows(frame);
    double[] spectrum = new double[frame];
    for (double[] channel : channels) {
      Matrices.requireFinite(channel, "signal", 0);
      for (int t = 0; t < frames; t++) {
        Progress.checkInterrupt();
        windows.analyse(channel, t, spectrum);
        for (int i = 0; i < frame; i++) {
          cells[i == 1 ? frame / 2 - 1 : i / 2][t / together] += square(spectrum[i]);
        }
      }
    }
    toDecibels(cells, SPECTROGRAM_RANGE_DB);
    // The middle of frame t lies t − 1 hops after the start.
    double hop = frame / rate / Windows.OVERLAP;
    double end = (cells[0].length * together - 1.5) * hop;
    double half = rate / frame / 2;
    return Figure.of("Spectrogram", "time (s)", "frequency (Hz)")
        .heatMap("energy (dB)", cells, -1.5 * hop, end, -half, rate / 2 - half)
        .xRange(0, channels[0].length / rate)
        .height(340);
  }

  private static void toDecibels(double[][] cells, double range) {
    double peak = Arrays.stream(cells).flatMapToDouble(Arrays::stream).max().orElse(0);
    for (double[] row : cells) {
      Arrays.setAll(row, i -> decibels(row[i], peak, range));
    }
  }

  /** Each atom is a blot: its energy over time, times its energy over frequency. */
  static double[][] energies(SparseCode code) {
    TimeFrequency map = new TimeFrequency(code.dictionary());
    int length = code.dictionary().length();
    double[][] cells = new double[CELLS][Math.min(CELLS, length)];
    int[] indices = code.indices();
    double[] coefficients = code.coefficients();
    for (int n = 0; n < indices.length; n++) {
      Progress.checkInterrupt();
      double[] spectrum = map.spectrum(indices[n]);
      double[] rows = power(spectrum, map.padded / 2 + 1, CELLS);
      map.fft.complexInverse(spectrum, true);
      double[] columns = power(spectrum, length, cells[0].length);
      double energy = square(coefficients[n] * code.dictionary().norm(indices[n]));
      for (int row = 0; row < CELLS; row++) {
        Vectors.addScaled(cells[row], energy * rows[row], columns);
      }
    }
    return cells;
  }

  /** Each atom is a dash as long as its frame, at its strongest frequency. */
  static Figure of(Frames frames) {
    Blocks blocks = frames.blocks();
    TimeFrequency map = new TimeFrequency(blocks.dictionary());
    double rate = frames.original().rate();
    double duration = blocks.dictionary().length() / rate;
    Map<Integer, Double> pitches = new HashMap<>();
    DoubleStream.Builder times = DoubleStream.builder();
    DoubleStream.Builder frequencies = DoubleStream.builder();
    DoubleStream.Builder energies = DoubleStream.builder();
    for (int block = 0; block < blocks.count(); block++) {
      Progress.checkInterrupt();
      for (var atom : energies(blocks, block, frames.original().channelCount()).entrySet()) {
        times.add((block + 0.5) * duration);
        frequencies.add(rate * pitches.computeIfAbsent(atom.getKey(), map::pitch));
        energies.add(atom.getValue());
      }
    }
    double[] hertz = frequencies.build().toArray();
    double[] levels = energies.build().toArray();
    double peak = Arrays.stream(levels).max().orElse(0);
    Arrays.setAll(levels, i -> decibels(levels[i], peak, SOUND_RANGE_DB));
    Figure axes =
        Figure.of(
            frames.original().origin().title() + ": the chosen atoms",
            "time (s)",
            "frequency (Hz)");
    return (levels.length == 0
            ? axes
            : axes.tiles(
                "energy (dB)", times.build().toArray(), hertz, levels, duration, 0.5 / duration))
        .xRange(0, blocks.count() * duration)
        .yRange(0, top(hertz, 8 / duration, rate))
        .height(380);
  }

  /** Each atom is a box that reaches one deviation of its window, and of its spectrum, each way. */
  static Figure of(GaborCode code) {
    List<GaborCode.Atom> atoms = code.atoms();
    double rate = code.original().rate();
    double peak = atoms.stream().mapToDouble(GaborCode.Atom::energy).max().orElse(0);
    Tiles boxes =
        new Tiles(
            sink -> {
              for (GaborCode.Atom atom : atoms) {
                double seconds = atom.length() / rate / 7;
                double hertz = 1 / (2 * Math.PI * seconds);
                sink.tile(
                    atom.seconds() - seconds,
                    atom.seconds() + seconds,
                    atom.hertz() - hertz,
                    atom.hertz() + hertz,
                    decibels(atom.energy(), peak, SOUND_RANGE_DB));
              }
            },
            false);
    return Figure.of(
            code.original().origin().title() + ": " + Text.count(atoms.size(), "Gabor atom"),
            "time (s)",
            "frequency (Hz)")
        .addTiles("energy (dB)", boxes)
        .xRange(0, code.original().seconds())
        .yRange(
            0, top(atoms.stream().mapToDouble(GaborCode.Atom::hertz).toArray(), rate / 128, rate))
        .height(380);
  }

  /** The end of the axis of frequencies. A few stray atoms must not squeeze the rest. */
  private static double top(double[] hertz, double least, double rate) {
    double high =
        Arrays.stream(hertz).sorted().skip((long) (0.98 * hertz.length)).findFirst().orElse(rate);
    return Math.min(rate / 2, Math.max(1.2 * high, least));
  }

  /** The energy of each atom of a block, summed over the channels. */
  private static Map<Integer, Double> energies(Blocks blocks, int block, int channels) {
    Map<Integer, Double> energies = new HashMap<>();
    for (int q = 0; q < channels; q++) {
      int[] indices = blocks.code(block, q).indices();
      double[] coefficients = blocks.code(block, q).coefficients();
      for (int n = 0; n < indices.length; n++) {
        double amount = coefficients[n] * blocks.dictionary().norm(indices[n]);
        energies.merge(indices[n], square(amount), Double::sum);
      }
    }
    return energies;
  }

  /** The strongest frequency of an atom, in cycles a sample. */
  double pitch(int atom) {
    double[] power = power(spectrum(atom), padded / 2 + 1, padded / 2 + 1);
    return (double) Largest.positive(power) / padded;
  }

  /** Without the negative frequencies, so that its inverse has the atom's envelope as modulus. */
  private double[] spectrum(int index) {
    double[] atom = new double[dictionary.length()];
    dictionary.unitAtom(index, atom);
    double[] spectrum = Arrays.copyOf(atom, 2 * padded);
    fft.realForwardFull(spectrum);
    Arrays.fill(spectrum, padded + 2, spectrum.length, 0);
    return spectrum;
  }

  /** The mean squared moduli of the first complex numbers in so many cells, scaled to sum to 1. */
  private static double[] power(double[] complex, int count, int cells) {
    double[] power = new double[cells];
    for (int cell = 0; cell < cells; cell++) {
      int from = 2 * (int) ((long) cell * count / cells);
      int entries = 2 * (int) ((cell + 1L) * count / cells) - from;
      power[cell] = Vectors.dot(complex, from, complex, from, entries) / entries;
    }
    Vectors.scale(power, 1 / Arrays.stream(power).sum());
    return power;
  }

  private static double decibels(double energy, double peak, double range) {
    return energy > 0 ? Math.max(-range, 10 * Math.log10(energy / peak)) : -range;
  }

  private static double square(double x) {
    return x * x;
  }
}
