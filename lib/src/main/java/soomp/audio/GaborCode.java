package soomp.audio;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import soomp.internal.files.Disk;
import soomp.internal.files.Text;
import soomp.linalg.Matrices;
import soomp.pursuit.StopReason;
import soomp.signal.Audio;
import soomp.signal.Quality;
import soomp.signal.SoompException;

/**
 * A sound as a sum of Gabor atoms, as a {@link GaborPursuit} found them. Each filter gives a code
 * of fewer atoms, which can be heard and drawn like the whole. Immutable.
 *
 * <pre>{@code
 * Audio bass = code.lengths(8192).hertz(0, 300).seconds(2, 5).approximation();
 * }</pre>
 *
 * <p>Throws a {@link SoompException} for a range that falls, and for a file that does not fit.
 */
public final class GaborCode {
  /**
   * Where an atom lies.
   *
   * @param length its samples; the deviation of its window is a seventh of them
   * @param seconds the time of its centre
   * @param energy its sum of squares, over all channels
   */
  public record Atom(int length, double seconds, double hertz, double energy) {}

  /** In a file, the amplitudes follow the length, the centre and the frequency. */
  private static final int PLACE = 3;

  private final Audio original;
  private final List<Grain> grains;
  private final StopReason reason;

  /** In dB; NaN until it is asked for. */
  private volatile double snr;

  GaborCode(Audio original, List<Grain> grains, StopReason reason, double snr) {
    this.original = original;
    this.grains = grains;
    this.reason = reason;
    this.snr = snr;
  }

  /** Reads the atoms that {@link #save} wrote for this sound. */
  public static GaborCode read(Path file, Audio original) {
    Map<Integer, GaborWindow> windows = new HashMap<>();
    List<Grain> grains = new ArrayList<>();
    for (double[] row : Matrices.read(file)) {
      require(
          row.length == PLACE + 2 * original.channelCount()
              && Arrays.stream(row).allMatch(Double::isFinite)
              && Arrays.stream(row, 0, PLACE).allMatch(it -> it >= 0 && it == (int) it)
              && row[1] < original.length() + row[0]
              && row[2] <= row[0] / 2,
          "row %s of %s is no Gabor atom of %s",
          grains.size(),
          file,
          original);
      GaborPursuit.requireLength((int) row[0]);
      GaborWindow window = windows.computeIfAbsent((int) row[0], GaborWindow::new);
      grains.add(
          new Grain(
              window, (int) row[1], (int) row[2], Arrays.copyOfRange(row, PLACE, row.length)));
    }
    return new GaborCode(original, grains, StopReason.GIVEN, Double.NaN);
  }

  /** See {@link #read(Path, Audio)}. */
  public static GaborCode read(String file, Audio original) {
    return read(Disk.path(file), original);
  }

  /**
   * Writes a .npy file with a row for each atom g(m) Re(a exp(2πi k m / L)): its length L, the
   * sample at its centre, k, and the real and the imaginary part of a for each channel.
   */
  public Path save(Path file) {
    return Matrices.save(
        grains.stream()
            .map(
                it ->
                    DoubleStream.concat(
                            DoubleStream.of(it.window().length, it.centre(), it.bin()),
                            Arrays.stream(it.amplitudes()))
                        .toArray())
            .toArray(double[][]::new),
        file);
  }

  /** See {@link #save(Path)}. */
  public Path save(String file) {
    return save(Disk.path(file));
  }

  /** The atoms, in the order in which they were first picked. */
  public List<Atom> atoms() {
    return grains.stream().map(this::atom).toList();
  }

  /** Only the atoms that pass a test. */
  public GaborCode filter(Predicate<Atom> test) {
    List<Grain> kept = grains.stream().filter(grain -> test.test(atom(grain))).toList();
    return new GaborCode(original, kept, StopReason.GIVEN, Double.NaN);
  }

  /** Only the atoms of these lengths, which must be powers of two. */
  public GaborCode lengths(int... samples) {
    Arrays.stream(samples).forEach(GaborPursuit::requireLength);
    return filter(atom -> Arrays.stream(samples).anyMatch(length -> length == atom.length));
  }

  /** Only the atoms with a centre from one time up to, but not at, another. */
  public GaborCode seconds(double from, double to) {
    return between(from, to, Atom::seconds);
  }

  /** Only the atoms from one frequency up to, but not at, another. */
  public GaborCode hertz(double from, double to) {
    return between(from, to, Atom::hertz);
  }

  /** The sound as it was. */
  public Audio original() {
    return original;
  }

  /** The sound that the atoms make. */
  public Audio approximation() {
    return sound("approximated", 1, new double[original.channelCount()][original.length()]);
  }

  /** What the approximation leaves out. */
  public Audio residual() {
    return sound("residual", -1, original.channels());
  }

  /** K, the atoms. One that the channels share counts once. */
  public int atomCount() {
    return grains.size();
  }

  /** The numbers to store: for each atom its index, and an amplitude and a phase a channel. */
  public long numberCount() {
    return atomCount() * (1 + 2L * original.channelCount());
  }

  /** The sparsity ratio SR = Q N / K, as for {@link Frames}, whose atoms have no phase. */
  public double sr() {
    return (double) original.channelCount() * original.length() / atomCount();
  }

  /** The signal-to-noise ratio over all channels, in dB. */
  public double snr() {
    if (Double.isNaN(snr)) {
      snr = Quality.snr(original, approximation());
    }
    return snr;
  }

  /** Why the pursuit stopped; {@code GIVEN} after a filter, or from a file. */
  public StopReason stopReason() {
    return reason;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s by Gabor pursuit: %s, SR %.2f, SNR %.2f dB",
        original.origin().title(),
        Text.count(atomCount(), "atom"),
        sr(),
        snr());
  }

  private GaborCode between(double from, double to, ToDoubleFunction<Atom> value) {
    require(from <= to, "a range must rise, not go from %s to %s", from, to);
    return filter(atom -> value.applyAsDouble(atom) >= from && value.applyAsDouble(atom) < to);
  }

  private Atom atom(Grain grain) {
    int length = grain.window().length;
    return new Atom(
        length,
        grain.centre() / original.rate(),
        original.rate() * grain.bin() / length,
        grain.energy());
  }

  private Audio sound(String what, double factor, double[][] channels) {
    Grain.addAll(grains, factor, channels);
    return Audio.of(original.origin().then(what), original.rate(), channels);
  }
}
