package soomp.coding;

import java.util.Arrays;

/**
 * Binary arithmetic coding, in integers. Each bit narrows an interval in proportion to its
 * probability p, so it costs −log₂ p bits, which unlike a Huffman code can be far less than one.
 *
 * <p>Writing and reading are the same call: a writer stores the value that it is given, a reader
 * ignores that value, and both return the one in the stream. So a model is written down once, and
 * its two directions cannot disagree.
 *
 * <pre>{@code
 * ArithmeticCoder.Writer out = ArithmeticCoder.writer();
 * out.bit(true, 60000);
 * boolean again = ArithmeticCoder.reader(out.toBytes()).bit(false, 60000);
 * }</pre>
 */
public abstract sealed class ArithmeticCoder {
  /** The probability 1. */
  public static final int CERTAIN = 1 << 16;

  private static final long FULL = 1L << 32;
  private static final long NARROW = 1L << 24;
  private static final int LONGEST_NUMBER = 31;

  private long range = FULL;
  private long shifted;

  private ArithmeticCoder() {}

  /** A coder that writes. */
  public static Writer writer() {
    return new Writer();
  }

  /** A coder that reads these bytes, and zeros after them. */
  public static ArithmeticCoder reader(byte[] bytes) {
    return new Reader(bytes.clone());
  }

  /** Codes a bit that is true with the probability {@code chance} / 65536, kept off 0 and 1. */
  public final boolean bit(boolean value, int chance) {
    long split = (range >>> 16) * Math.max(1, Math.min(CERTAIN - 1, chance));
    boolean bit = choose(value, split);
    range = bit ? split : range - split;
    for (; range < NARROW; range <<= Byte.SIZE) {
      shift();
      shifted += Byte.SIZE;
    }
    return bit;
  }

  /** Codes the lowest {@code count} bits of a value, each as likely 0 as 1. */
  public final int bits(int value, int count) {
    int result = 0;
    for (int i = count - 1; i >= 0; i--) {
      result = result << 1 | (bit((value >> i & 1) == 1, CERTAIN / 2) ? 1 : 0);
    }
    return result;
  }

  /** Codes a number from 0 to {@code limit} in the Exp-Golomb code; {@code what} names it. */
  public final int number(int value, int limit, String what) {
    int digits = 0;
    while (bit((value + 1L) >> (digits + 1) > 0, CERTAIN / 2)) {
      Damage.atMost(++digits, LONGEST_NUMBER, "the length of " + what);
    }
    return (int) Damage.atMost((1L << digits) + bits(value + 1, digits) - 1, limit, what);
  }

  /** The bits taken so far, to within one. */
  public final long position() {
    return shifted + Long.numberOfLeadingZeros(range) - Long.numberOfLeadingZeros(FULL);
  }

  /** True takes the part of the interval below the split. */
  abstract boolean choose(boolean value, long split);

  /** Moves on by a byte. */
  abstract void shift();

  /** The side that writes. */
  public static final class Writer extends ArithmeticCoder {
    private byte[] bytes = new byte[64];
    private int size;
    private long low;

    private Writer() {}

    /** The shortest bytes that lie in the interval so far. */
    public byte[] toBytes() {
      // The interval is at least 2^24 wide, so it holds a point whose last three bytes are zero.
      long point = (low + NARROW - 1) / NARROW;
      byte[] all = Arrays.copyOf(bytes, size + 1);
      all[size] = (byte) point;
      if (point * NARROW >= FULL) {
        carry(all);
      }
      int end = all.length;
      while (end > 0 && all[end - 1] == 0) {
        end--;
      }
      return Arrays.copyOf(all, end);
    }

    @Override
    boolean choose(boolean value, long split) {
      low += value ? 0 : split;
      if (low >= FULL) {
        low -= FULL;
        carry(bytes);
      }
      return value;
    }

    @Override
    void shift() {
      bytes = size < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * size);
      bytes[size++] = (byte) (low / NARROW);
      low = (low % NARROW) << Byte.SIZE;
    }

    private void carry(byte[] written) {
      int i = size - 1;
      while (++written[i] == 0) {
        i--;
      }
    }
  }

  private static final class Reader extends ArithmeticCoder {
    private final byte[] bytes;
    private int next;

    /** How far into the interval the number in the stream lies. */
    private long offset;

    Reader(byte[] bytes) {
      this.bytes = bytes;
      for (int i = 0; i < Integer.BYTES; i++) {
        shift();
      }
    }

    @Override
    boolean choose(boolean value, long split) {
      boolean below = offset < split;
      offset -= below ? 0 : split;
      return below;
    }

    @Override
    void shift() {
      offset = offset << Byte.SIZE | (next < bytes.length ? bytes[next++] & 0xFF : 0);
    }
  }
}
