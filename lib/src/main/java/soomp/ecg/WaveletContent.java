package soomp.ecg;

import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.coding.Quantiser;
import soomp.coding.Symbols;
import soomp.ecg.BitBudget.Part;

/** The paper's comparison method: a wavelet transform of the whole signal, and no beats. */
final class WaveletContent implements Content {
  private final int depth;
  private final int step;
  private final int[] levels;

  private WaveletContent(int depth, int step, int[] levels) {
    this.depth = depth;
    this.step = step;
    this.levels = levels;
  }

  /** The transform is complete, so a fine enough step meets any budget. */
  static WaveletContent encode(Piece piece) {
    int depth = Bands.depthFor(piece.rate);
    double[] coefficients = Bands.flatTransform(piece.values, depth);
    Steps.Range range = Steps.rangeFor(coefficients);
    int step =
        range.search(
            size -> new Quantiser(size).squaredError(coefficients),
            code -> piece.error(of(depth, code, coefficients).render()),
            piece.budget,
            Steps.CLOSE);
    return of(depth, Math.max(step, range.finest()), coefficients);
  }

  private static WaveletContent of(int depth, int step, double[] coefficients) {
    return new WaveletContent(depth, step, new Quantiser(Steps.value(step)).quantise(coefficients));
  }

  static WaveletContent read(BitReader in, int length, BitBudget.Tally tally) {
    int depth = (int) in.bits(Bands.DEPTH_BITS);
    int step = (int) in.bits(Steps.BITS);
    Symbols symbols = tally.count(Part.WAVELET, in::position, () -> Symbols.read(in, length));
    return new WaveletContent(depth, step, symbols.levels());
  }

  @Override
  public void write(BitWriter out) {
    out.bits(depth, Bands.DEPTH_BITS);
    out.bits(step, Steps.BITS);
    Symbols.of(levels).write(out);
  }

  @Override
  public double[] render() {
    return Bands.flatInverse(new Quantiser(Steps.value(step)).restore(levels), depth);
  }
}
