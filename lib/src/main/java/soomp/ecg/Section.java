package soomp.ecg;

import java.util.Arrays;
import java.util.function.Supplier;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.BitBudget.Part;
import soomp.signal.SoompException;

/** One block of one lead as the file holds it. */
record Section(Gaps gaps, Bounds bounds, Content content, Repairs repairs) {
  private static final int KIND_BITS = 2;

  static Section of(Piece piece, Content content, Repairs repairs) {
    return new Section(Gaps.of(piece.stored), piece.bounds, content, repairs);
  }

  static Section read(byte[] bytes, int length, Supplier<Rhythm> rhythm, BitBudget.Tally tally) {
    BitReader in = new BitReader(bytes);
    Gaps gaps = Gaps.read(in, length);
    Bounds bounds = Bounds.read(in);
    Content content =
        switch ((int) in.bits(KIND_BITS)) {
          case 0 -> WaveletContent.read(in, length, tally);
          case 1 -> PaperContent.read(in, length, tally);
          case 2 -> LayeredContent.read(in, length, rhythm, tally);
          default -> throw new SoompException("damaged data: a block is of no known kind");
        };
    Repairs repairs =
        in.flag()
            ? tally.count(Part.REPAIRS, in::position, () -> Repairs.read(in, length))
            : Repairs.NONE;
    return new Section(gaps, bounds, content, repairs);
  }

  byte[] toBytes() {
    BitWriter out = new BitWriter();
    gaps.write(out);
    bounds.write(out);
    int kind = content instanceof WaveletContent ? 0 : content instanceof PaperContent ? 1 : 2;
    out.bits(kind, KIND_BITS);
    content.write(out);
    out.flag(!repairs.isEmpty());
    if (!repairs.isEmpty()) {
      repairs.write(out);
    }
    return out.toBytes();
  }

  /** The decoded values, before they are rounded. */
  double[] render() {
    double[] values = content.render();
    repairs.addTo(values);
    return values;
  }

  int[] samples() {
    double[] values = render();
    int[] samples = new int[values.length];
    Arrays.setAll(samples, i -> bounds.sample(values[i]));
    gaps.cutInto(samples);
    return samples;
  }
}
