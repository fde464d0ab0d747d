package soomp.ecg.internal.container;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.best.LayeredContent;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Bounds;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.Gaps;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.StepCoder;
import soomp.ecg.internal.levels.TrainedCoder;
import soomp.ecg.internal.paper.PaperContent;
import soomp.ecg.internal.paper.WaveletContent;
import soomp.ecg.internal.repairs.Repairs;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.signal.SoompException;

/** One block of one lead as the file holds it. */
public record Section(Gaps gaps, Bounds bounds, Content content, Repairs repairs) {
  private static final int KIND_BITS = 2;

  /** In the order of their numbers in a file. Only version 1 has layers in a section by itself. */
  private static final List<Class<?>> KINDS =
      List.of(WaveletContent.class, PaperContent.class, LayeredContent.class, OwnContent.class);

  /** What a reader knows beforehand. The rhythm is null from version 2 on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  record Setting(
      int length, double rate, byte @Nullable [] rhythm, OwnContent.@Nullable Decoder own) {}

  /** Reads a section that stands by itself, outside a {@link JointLeads}. */
  static Section read(byte[] bytes, Setting setting, BitTally tally) {
    BitReader in = new BitReader(bytes);
    Gaps gaps = Gaps.read(in, setting.length());
    Bounds bounds = Bounds.read(in);
    Content content = readContent(in, setting, tally);
    Supplier<Repairs> reading =
        () ->
            setting.rhythm() != null
                ? Repairs.readVersion1(in, setting.length())
                : code(
                    Repairs.NONE,
                    ArithmeticCoder.reader(in.bytes()),
                    setting.length(),
                    setting.rate());
    Repairs repairs = in.flag() ? tally.count(Part.REPAIRS, in::position, reading) : Repairs.NONE;
    return new Section(gaps, bounds, content, repairs);
  }

  private static Content readContent(BitReader in, Setting setting, BitTally tally) {
    int length = setting.length();
    long kind = in.bits(KIND_BITS);
    byte[] rhythm = setting.rhythm();
    if (kind == 0) {
      return WaveletContent.read(in, length, tally);
    } else if (kind == 1) {
      return PaperContent.read(in, length, tally);
    } else if (kind == 2 && rhythm != null) {
      Supplier<Rhythm> reading = () -> Rhythm.NONE.code(ArithmeticCoder.reader(rhythm), length);
      return LayeredContent.readVersion1(in, length, setting.rate(), reading, tally);
    } else if (kind == 3 && setting.own() != null) {
      return OwnContent.read(in, length, setting.own(), tally);
    }
    throw new SoompException("damaged data: a block is of no known kind");
  }

  /** Its bytes, if it stands by itself. */
  public byte[] toBytes(int length, double rate) {
    BitWriter out = new BitWriter();
    gaps.write(out);
    bounds.write(out);
    out.bits(KINDS.indexOf(content.getClass()), KIND_BITS);
    ((Content.Separate) content).write(out);
    out.flag(!repairs.isEmpty());
    if (!repairs.isEmpty()) {
      ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
      code(repairs, coder, length, rate);
      out.bytes(coder.toBytes());
    }
    return out.toBytes();
  }

  private static Repairs code(Repairs repairs, ArithmeticCoder coder, int length, double rate) {
    EntropyCoder entropy = new TrainedCoder(coder, false, new BitTally());
    return repairs.code(entropy, new StepCoder(coder), length, rate, Windows.NONE);
  }

  /** The decoded values, before they are rounded. */
  public double[] render() {
    return repairs.addedTo(content.render());
  }

  int[] samples() {
    double[] values = render();
    int[] samples = new int[values.length];
    Arrays.setAll(samples, i -> bounds.sample(values[i]));
    gaps.cutInto(samples);
    return samples;
  }
}
