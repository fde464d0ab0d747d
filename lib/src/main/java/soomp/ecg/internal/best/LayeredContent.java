package soomp.ecg.internal.best;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.Numbers;
import soomp.ecg.internal.levels.PlainCoder;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.StepCoder;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Vectors;

/**
 * The method best: what the leads before it give, a layer of beats if beats help, and a wavelet
 * layer on top.
 */
public record LayeredContent(Mix mix, @Nullable BeatLayer beats, WaveletLayer rest, double rate)
    implements Content {
  /** The step of the beat layer is a multiple of this: 16 to the octave. */
  static final int BEAT_GRAIN = StepSizes.PER_OCTAVE / 16;

  /** A lead without layers; or, to a reader, room for them. */
  public static LayeredContent blank(Mix mix, int length, double rate) {
    return new LayeredContent(
        mix,
        null,
        WaveletLayer.blank(length, Bands.depthFor(rate), new RdoQuantiser(0, false)),
        rate);
  }

  /** Those of its own beat layer. */
  public Windows windows() {
    return beats == null ? Windows.NONE : beats.windows();
  }

  @Override
  public double[] render() {
    double[] signal = rest.render();
    int length = signal.length;
    Vectors.addScaled(
        signal, 1, mix.addedTo(beats == null ? new double[length] : beats.overlay(length).signal));
    return signal;
  }

  @Override
  public long bits() {
    return PlainCoder.bits(
        rest.quantiser().trellis(),
        it -> code(it, new StepCoder(it.coder), windows(), mix.layers()));
  }

  /**
   * Codes the layers, and returns them. All leads that are coded together have the same windows.
   */
  public LayeredContent code(
      EntropyCoder entropy, StepCoder steps, Windows windows, List<SharedLayer> earlier) {
    Mix codedMix = mix.code(entropy, steps, earlier);
    boolean hasBeats = !windows.rhythm().isEmpty() && Numbers.flag(entropy.coder, beats != null);
    BeatLayer codedBeats = hasBeats ? codeBeats(entropy, steps, windows) : null;
    if (!Numbers.flag(entropy.coder, !rest.isZero())) {
      return new LayeredContent(codedMix, codedBeats, rest, rate);
    }
    int spread = StepSizes.PER_OCTAVE / (hasBeats ? 8 : 2);
    int step = steps.code(rest.quantiser().code(), WaveletLayer.grain(rest.length()), spread);
    WaveletLayer room =
        new WaveletLayer(
            rest.length(), rest.depth(), new RdoQuantiser(step, entropy.trellis), rest.bands());
    return new LayeredContent(codedMix, codedBeats, room.code(entropy, windows, rate), rate);
  }

  private BeatLayer codeBeats(EntropyCoder entropy, StepCoder steps, Windows windows) {
    int step =
        steps.code(
            beats == null ? 0 : beats.quantiser().code(), BEAT_GRAIN, StepSizes.PER_OCTAVE / 4);
    Atoms none = new Atoms(windows.width(), Atoms.samplesPerUnit(rate), new int[0]);
    BeatBasis basis = beats == null ? new BeatBasis(0, none, windows, rate) : beats.basis();
    return new BeatLayer(
            windows,
            entropy.tally.count(
                Part.BASIS, entropy.coder::position, () -> basis.code(entropy.coder)),
            new RdoQuantiser(step, entropy.trellis),
            beats == null ? List.of() : beats.classes())
        .code(entropy);
  }

  public static LayeredContent readVersion1(
      BitReader in, int length, double rate, Supplier<Rhythm> rhythm, BitTally tally) {
    boolean trellis = in.flag();
    int depth = (int) in.bits(Bands.DEPTH_BITS);
    RdoQuantiser quantiser = new RdoQuantiser((int) in.bits(StepSizes.BITS), trellis);
    BeatLayer beats = null;
    if (in.flag()) {
      RdoQuantiser ofBeats = new RdoQuantiser((int) in.bits(StepSizes.BITS), trellis);
      int width = in.number(Atoms.LONGEST, "the width of a window");
      Windows windows = new Windows(rhythm.get(), in.number(width, "the place of a peak"), width);
      require(windows.fit(length), "damaged data: the beats do not fit the block");
      Atoms atoms = tally.count(Part.BASIS, in::position, () -> Atoms.read(in, width));
      beats = new BeatLayer(windows, new BeatBasis(0, atoms, windows, rate), ofBeats, List.of());
    }
    EntropyCoder entropy = new PlainCoder(ArithmeticCoder.reader(in.bytes()), trellis, tally);
    beats = beats == null ? null : beats.code(entropy);
    Windows windows = beats == null ? Windows.NONE : beats.windows();
    WaveletLayer rest = WaveletLayer.blank(length, depth, quantiser).code(entropy, windows, rate);
    return new LayeredContent(Mix.NONE, beats, rest, rate);
  }
}
