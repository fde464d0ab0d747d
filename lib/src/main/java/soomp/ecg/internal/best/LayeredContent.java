package soomp.ecg.internal.best;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.Vectors;

/** The method best: a layer of beats, if beats help, and a wavelet layer on top of it. */
public record LayeredContent(@Nullable BeatLayer beats, WaveletLayer rest) implements Content {
  private static final Windows NO_WINDOWS = new Windows(Rhythm.NONE, 0, 0);

  /** True if the windows are of a size that a decoder accepts. */
  static boolean fits(Windows windows, int length) {
    int beats = windows.rhythm().count();
    return windows.width() >= 2
        && beats <= length / 4
        && (long) beats * windows.width() <= 4L * length;
  }

  public Rhythm rhythm() {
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
    boolean trellis = rest.quantiser().trellis();
    out.flag(trellis);
    out.bits(rest.depth(), Bands.DEPTH_BITS);
    out.bits(rest.quantiser().code(), StepSizes.BITS);
    out.flag(beats != null);
    if (beats != null) {
      out.bits(beats.quantiser().code(), StepSizes.BITS);
      out.number(beats.windows().width());
      out.number(beats.windows().before());
      beats.atoms().write(out);
    }
    ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
    code(new EntropyCoder(coder, trellis, new BitTally()));
    out.bytes(coder.toBytes());
  }

  public static LayeredContent read(
      BitReader in, int length, Supplier<Rhythm> rhythm, BitTally tally) {
    boolean trellis = in.flag();
    int depth = (int) in.bits(Bands.DEPTH_BITS);
    RdoQuantiser quantiser = new RdoQuantiser((int) in.bits(StepSizes.BITS), trellis);
    BeatLayer beats = in.flag() ? readBeats(in, length, trellis, rhythm.get(), tally) : null;
    LayeredContent blank =
        new LayeredContent(beats, new WaveletLayer(length, depth, quantiser, List.of()));
    return blank.code(new EntropyCoder(ArithmeticCoder.reader(in.bytes()), trellis, tally));
  }

  private static BeatLayer readBeats(
      BitReader in, int length, boolean trellis, Rhythm rhythm, BitTally tally) {
    RdoQuantiser quantiser = new RdoQuantiser((int) in.bits(StepSizes.BITS), trellis);
    int width = in.number(Atoms.LONGEST, "the width of a window");
    Windows windows = new Windows(rhythm, in.number(width, "the place of a peak"), width);
    require(fits(windows, length), "damaged data: the beats do not fit the block");
    Atoms atoms = tally.count(Part.BASIS, in::position, () -> Atoms.read(in, width));
    return new BeatLayer(windows, atoms, quantiser, List.of());
  }

  private LayeredContent code(EntropyCoder entropy) {
    return new LayeredContent(
        beats == null ? null : beats.code(entropy), rest.code(entropy, windows(beats)));
  }

  private static Windows windows(@Nullable BeatLayer beats) {
    return beats == null ? NO_WINDOWS : beats.windows();
  }
}
