package soomp.ecg.internal.paper;

import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.coding.Quantiser;
import soomp.coding.Symbols;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.levels.StepSizes;

/** The paper's comparison method: a wavelet transform of the whole signal, and no beats. */
public final class WaveletContent implements Content.Separate {
  private final int depth;
  private final int step;
  private final int[] levels;

  private WaveletContent(int depth, int step, int[] levels) {
    this.depth = depth;
    this.step = step;
    this.levels = levels;
  }

  /** The transform is complete, so a fine enough step meets any budget. */
  public static WaveletContent encode(LeadBlock block) {
    int depth = Bands.depthFor(block.rate);
    double[] coefficients = Bands.flatTransform(block.values, depth);
    StepSizes.Range range = StepSizes.rangeFor(coefficients);
    int step =
        range.search(
            size -> new Quantiser(size).squaredError(coefficients),
            code -> block.error(of(depth, code, coefficients).render()),
            block.budget,
            StepSizes.CLOSE);
    return of(depth, Math.max(step, range.finest()), coefficients);
  }

  private static WaveletContent of(int depth, int step, double[] coefficients) {
    return new WaveletContent(
        depth, step, new Quantiser(StepSizes.value(step)).quantise(coefficients));
  }

  public static WaveletContent read(BitReader in, int length, BitTally tally) {
    int depth = (int) in.bits(Bands.DEPTH_BITS);
    int step = (int) in.bits(StepSizes.BITS);
    Symbols symbols = tally.count(Part.WAVELET, in::position, () -> Symbols.read(in, length));
    return new WaveletContent(depth, step, symbols.levels());
  }

  @Override
  public void write(BitWriter out) {
    out.bits(depth, Bands.DEPTH_BITS);
    out.bits(step, StepSizes.BITS);
    Symbols.of(levels).write(out);
  }

  @Override
  public double[] render() {
    return Bands.flatInverse(new Quantiser(StepSizes.value(step)).restore(levels), depth);
  }
}
