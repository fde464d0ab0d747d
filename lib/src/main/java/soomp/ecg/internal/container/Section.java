package soomp.ecg.internal.container;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.best.LayeredContent;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Bounds;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.paper.PaperContent;
import soomp.ecg.internal.paper.WaveletContent;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.signal.SoompException;

/** One block of one lead as the file holds it. */
public record Section(Gaps gaps, Bounds bounds, Content content, Repairs repairs) {
  private static final int KIND_BITS = 2;

  /** In the order of their numbers in a file. */
  private static final List<Class<?>> KINDS =
      List.of(WaveletContent.class, PaperContent.class, LayeredContent.class, OwnContent.class);

  public static Section of(LeadBlock block, Content content, Repairs repairs) {
    return new Section(Gaps.of(block.stored), block.bounds, content, repairs);
  }

  static Section read(
      byte[] bytes,
      int length,
      Supplier<Rhythm> rhythm,
      OwnContent.@Nullable Decoder own,
      BitTally tally) {
    BitReader in = new BitReader(bytes);
    Gaps gaps = Gaps.read(in, length);
    Bounds bounds = Bounds.read(in);
    Content content =
        switch ((int) in.bits(KIND_BITS)) {
          case 0 -> WaveletContent.read(in, length, tally);
          case 1 -> PaperContent.read(in, length, tally);
          case 2 -> LayeredContent.read(in, length, rhythm, tally);
          default -> {
            if (own == null) {
              throw new SoompException("damaged data: a block is of no known kind");
            }
            yield OwnContent.read(in, length, own, tally);
          }
        };
    Repairs repairs =
        in.flag()
            ? tally.count(Part.REPAIRS, in::position, () -> Repairs.read(in, length))
            : Repairs.NONE;
    return new Section(gaps, bounds, content, repairs);
  }

  public byte[] toBytes() {
    BitWriter out = new BitWriter();
    gaps.write(out);
    bounds.write(out);
    out.bits(KINDS.indexOf(content.getClass()), KIND_BITS);
    content.write(out);
    out.flag(!repairs.isEmpty());
    if (!repairs.isEmpty()) {
      repairs.write(out);
    }
    return out.toBytes();
  }

  /** The decoded values, before they are rounded. */
  public double[] render() {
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
