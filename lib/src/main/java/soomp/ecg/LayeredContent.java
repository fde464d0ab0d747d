package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.BitBudget.Part;
import soomp.linalg.Vectors;

/** The method best: a layer of beats, if beats help, and a wavelet layer on top of it. */
record LayeredContent(@Nullable BeatLayer beats, WaveletLayer rest) implements Content {
  private static final Windows NO_WINDOWS = new Windows(Rhythm.NONE, 0, 0);

  /** True if the windows are of a size that a decoder accepts. */
  static boolean fits(Windows windows, int length) {
    int beats = windows.rhythm().count();
    return windows.width() >= 2
        && beats <= length / 4
        && (long) beats * windows.width() <= 4L * length;
  }

  Rhythm rhythm() {
    return windows(beats).rhythm();
  }

  @Override
  public double[] render() {
    double[] signal = rest.render();
    if (beats != null) {
      Vectors.addScaled(signal, 1, beats.overlay(signal.length).signal);
    }
    return signal;
  }

  @Override
  public void write(BitWriter out) {
    boolean trellis = rest.grid().trellis();
    out.flag(trellis);
    out.bits(rest.depth(), Bands.DEPTH_BITS);
    out.bits(rest.grid().code(), Steps.BITS);
    out.flag(beats != null);
    if (beats != null) {
      out.bits(beats.grid().code(), Steps.BITS);
      out.number(beats.windows().width());
      out.number(beats.windows().before());
      beats.atoms().write(out);
    }
    ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
    code(new Streams(coder, trellis, new BitBudget.Tally()));
    out.bytes(coder.toBytes());
  }

  static LayeredContent read(
      BitReader in, int length, Supplier<Rhythm> rhythm, BitBudget.Tally tally) {
    boolean trellis = in.flag();
    int depth = (int) in.bits(Bands.DEPTH_BITS);
    Grid grid = new Grid((int) in.bits(Steps.BITS), trellis);
    BeatLayer beats = in.flag() ? readBeats(in, length, trellis, rhythm.get(), tally) : null;
    LayeredContent blank =
        new LayeredContent(beats, new WaveletLayer(length, depth, grid, List.of()));
    return blank.code(new Streams(ArithmeticCoder.reader(in.bytes()), trellis, tally));
  }

  private static BeatLayer readBeats(
      BitReader in, int length, boolean trellis, Rhythm rhythm, BitBudget.Tally tally) {
    Grid grid = new Grid((int) in.bits(Steps.BITS), trellis);
    int width = in.number(Atoms.LONGEST, "the width of a window");
    Windows windows = new Windows(rhythm, in.number(width, "the place of a peak"), width);
    require(fits(windows, length), "damaged data: the beats do not fit the block");
    Atoms atoms = tally.count(Part.BASIS, in::position, () -> Atoms.read(in, width));
    return new BeatLayer(windows, atoms, grid, List.of());
  }

  private LayeredContent code(Streams streams) {
    return new LayeredContent(
        beats == null ? null : beats.code(streams), rest.code(streams, windows(beats)));
  }

  private static Windows windows(@Nullable BeatLayer beats) {
    return beats == null ? NO_WINDOWS : beats.windows();
  }
}
