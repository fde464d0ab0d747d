package soomp.coding;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.Consumer;
import soomp.signal.SoompException;

/**
 * Adaptive Huffman coding of whole numbers, after the idea of Skretting's Huff06 that the paper
 * uses.
 *
 * <p>Large values tend to follow large values. So a sequence is split in two, by whether the value
 * before exceeds the median, and each part gets a code of its own; the parts are split again for as
 * long as that saves bits. A large value is coded as its size class, followed by plain bits.
 *
 * <pre>{@code
 * byte[] bytes = Huffman.encode(new int[] {1, 1, 2, 1, 40});
 * int[] again = Huffman.decode(bytes);
 * }</pre>
 *
 * <p>Throws a {@link SoompException} for a negative value, for too many values, and for damaged
 * bytes.
 */
public final class Huffman {
  private static final int DEEPEST_SPLIT = 8;
  private static final int SHORTEST_SPLIT = 32;
  private static final int LONGEST_SEQUENCE = 1 << 24;
  private static final int CLASS_BITS = 2;
  private static final int CLASSES = (Integer.SIZE - CLASS_BITS) << CLASS_BITS;

  /** One way to write a sequence, and its size in bits. */
  private record Plan(long size, Consumer<BitWriter> writer) {}

  private Huffman() {}

  /** The code of these values, none of which may be negative. */
  public static byte[] encode(int[] values) {
    BitWriter out = new BitWriter();
    write(out, values);
    return out.toBytes();
  }

  /** The values that {@link #encode} was given. */
  public static int[] decode(byte[] bytes) {
    return read(new BitReader(bytes), LONGEST_SEQUENCE);
  }

  /** Appends the code of these values to a stream. */
  public static void write(BitWriter out, int[] values) {
    require(
        values.length <= LONGEST_SEQUENCE,
        "at most %s values can be coded at once, not %s",
        LONGEST_SEQUENCE,
        values.length);
    int least = Arrays.stream(values).min().orElse(0);
    require(least >= 0, "Huffman coding takes no negative value, such as %s", least);
    out.number(values.length);
    plan(values, 0).writer().accept(out);
  }

  /** Reads a sequence from a stream, and refuses one of more than {@code limit} values. */
  public static int[] read(BitReader in, int limit) {
    return read(in, in.number(limit, "the length of a sequence"), 0);
  }

  private static Plan plan(int[] values, int depth) {
    int[] counts = new int[CLASSES];
    long plainBits = 0;
    for (int value : values) {
      counts[classOf(value)]++;
      plainBits += plainBits(value);
    }
    HuffmanCode code = HuffmanCode.forCounts(counts);
    Plan whole = new Plan(1 + code.size(counts) + plainBits, out -> writeWhole(out, values, code));
    if (depth == DEEPEST_SPLIT || values.length < SHORTEST_SPLIT) {
      return whole;
    }
    Plan split = planSplit(values, medianClass(counts, values.length), depth);
    return split.size() < whole.size() ? split : whole;
  }

  private static Plan planSplit(int[] values, int median, int depth) {
    int[][] parts = new int[2][values.length];
    int[] sizes = new int[2];
    int part = 0;
    for (int value : values) {
      parts[part][sizes[part]++] = value;
      part = classOf(value) > median ? 1 : 0;
    }
    Consumer<BitWriter> head =
        out -> {
          out.flag(true);
          out.number(median);
          out.number(sizes[1]);
        };
    if (sizes[1] == 0) {
      return new Plan(Long.MAX_VALUE, head);
    }
    BitWriter headBits = new BitWriter();
    head.accept(headBits);
    Plan low = plan(Arrays.copyOf(parts[0], sizes[0]), depth + 1);
    Plan high = plan(Arrays.copyOf(parts[1], sizes[1]), depth + 1);
    return new Plan(
        headBits.size() + low.size() + high.size(),
        head.andThen(low.writer()).andThen(high.writer()));
  }

  private static void writeWhole(BitWriter out, int[] values, HuffmanCode code) {
    out.flag(false);
    code.writeTable(out);
    for (int value : values) {
      code.write(out, classOf(value));
      out.bits(value, plainBits(value));
    }
  }

  private static int[] read(BitReader in, int count, int depth) {
    return in.flag() ? readSplit(in, count, depth) : readWhole(in, count);
  }

  private static int[] readWhole(BitReader in, int count) {
    HuffmanCode code = HuffmanCode.readTable(in, CLASSES);
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      int sizeClass = code.read(in);
      int plainBits = Math.max(0, (sizeClass >> CLASS_BITS) - 1);
      values[i] = (sizeClass - (plainBits << CLASS_BITS)) << plainBits | (int) in.bits(plainBits);
    }
    return values;
  }

  private static int[] readSplit(BitReader in, int count, int depth) {
    Damage.atMost(depth + 1L, DEEPEST_SPLIT, "the depth of a split");
    int median = in.number(CLASSES, "the median of a split");
    int high = in.number(count, "the size of a split");
    int[][] parts = {read(in, count - high, depth + 1), read(in, high, depth + 1)};
    int[] taken = new int[2];
    int[] values = new int[count];
    int part = 0;
    for (int i = 0; i < count; i++) {
      Damage.atMost(taken[part] + 1L, parts[part].length, "a place in a split");
      values[i] = parts[part][taken[part]++];
      part = classOf(values[i]) > median ? 1 : 0;
    }
    return values;
  }

  private static int medianClass(int[] counts, int total) {
    int median = 0;
    for (int below = counts[0]; 2 * below < total; below += counts[median]) {
      median++;
    }
    return median;
  }

  /** Values below 8 are classes of their own; above, each octave has four classes. */
  private static int classOf(int value) {
    return (plainBits(value) << CLASS_BITS) + (value >> plainBits(value));
  }

  private static int plainBits(int value) {
    return Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(value) - CLASS_BITS - 1);
  }
}
