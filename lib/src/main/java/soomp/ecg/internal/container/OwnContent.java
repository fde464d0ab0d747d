package soomp.ecg.internal.container;

import static soomp.signal.SoompException.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.zip.CRC32;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.levels.StepSizes;
import soomp.internal.Warnings;
import soomp.linalg.Vectors;
import soomp.signal.Progress;

/** What a user's method wrote for one block. The file knows only its step and its bytes. */
public final class OwnContent implements Content.Separate {
  /** The second half of a user's method. */
  @FunctionalInterface
  public interface Decoder {
    double[] decode(byte[] bytes, double step, int length);
  }

  private final Decoder decoder;
  private final int length;
  private final int step;
  private final byte[] bytes;

  /** Of the decoded values, to notice a method that was edited after it wrote the file. */
  private final long checksum;

  private OwnContent(Decoder decoder, int length, int step, byte[] bytes, long checksum) {
    this.decoder = decoder;
    this.length = length;
    this.step = step;
    this.bytes = bytes;
    this.checksum = checksum;
  }

  /** Finds the step by bisection, on the true error: nothing is known of the method. */
  public static OwnContent encode(
      LeadBlock block, BiFunction<double[], Double, byte[]> encoder, Decoder decoder) {
    DoubleUnaryOperator error =
        step -> {
          Progress.checkInterrupt();
          return block.error(
              decoder.decode(encoder.apply(block.values.clone(), step), step, block.length()));
        };
    // No coefficient of an orthonormal transform is larger than the signal's norm.
    int code =
        StepSizes.rangeFor(new double[] {Vectors.norm(block.values)}).bisect(error, block.budget);
    double step = StepSizes.value(code);
    byte[] bytes = encoder.apply(block.values.clone(), step).clone();
    double[] decoded = decoder.decode(bytes.clone(), step, block.length());
    require(
        block.error(decoded) <= block.budget,
        "the method misses the target even at the step %.3g: does decode undo encode?",
        step);
    return new OwnContent(decoder, block.length(), code, bytes, checksum(decoded));
  }

  static OwnContent read(BitReader in, int length, Decoder decoder, BitTally tally) {
    int step = (int) in.bits(StepSizes.BITS);
    long checksum = in.bits(Integer.SIZE);
    byte[] bytes = tally.count(BitTally.Part.COEFFICIENTS, in::position, in::bytes);
    return new OwnContent(decoder, length, step, bytes, checksum);
  }

  @Override
  public void write(BitWriter out) {
    out.bits(step, StepSizes.BITS);
    out.bits(checksum, Integer.SIZE);
    out.bytes(bytes);
  }

  @Override
  public double[] render() {
    double[] values = decoder.decode(bytes.clone(), StepSizes.value(step), length).clone();
    if (checksum(values) != checksum) {
      Warnings.give(
          "the file's method now decodes to other samples than when it wrote the file; was it changed?");
    }
    return values;
  }

  private static long checksum(double[] values) {
    ByteBuffer rounded = ByteBuffer.allocate(Integer.BYTES * values.length);
    Arrays.stream(values).forEach(value -> rounded.putInt((int) Math.rint(value)));
    CRC32 crc = new CRC32();
    crc.update(rounded.array());
    return crc.getValue();
  }
}
