package soomp.coding;

import soomp.signal.SoompException;

/**
 * Reads what a {@link BitWriter} wrote, and refuses to read past the end.
 *
 * <p>Throws a {@link SoompException} if the bytes end too early, or a count or a number is out of
 * range.
 */
public final class BitReader {
  private static final int LONGEST_NUMBER = 40;

  private final byte[] bytes;
  private long position;

  /** Reads from the start of these bytes. */
  public BitReader(byte[] bytes) {
    this.bytes = bytes.clone();
  }

  /** The next {@code count} bits as a number. */
  public long bits(int count) {
    requireBits(count);
    long value = 0;
    for (int i = 0; i < count; i++, position++) {
      value = value << 1 | (bytes[(int) (position >>> 3)] >> (int) (7 - position % 8) & 1);
    }
    return value;
  }

  /** The next bit. */
  public boolean flag() {
    return bits(1) == 1;
  }

  /** An Exp-Golomb number, which must be at most {@code limit}; {@code what} names it if not. */
  public int number(int limit, String what) {
    return (int) Damage.atMost(number(), limit, what);
  }

  /** A signed number, which must fit in an int. */
  public int signed() {
    return (int) Signs.unfold(Damage.atMost(number(), 0xFFFFFFFFL, "a signed number"));
  }

  /** The next run of bytes. */
  public byte[] bytes() {
    int count = number(Integer.MAX_VALUE, "a number of bytes");
    requireBits((long) count * Byte.SIZE);
    byte[] values = new byte[count];
    for (int i = 0; i < count; i++) {
      int at = (int) (position >>> 3);
      int pair = bytes[at] << Byte.SIZE | (bytes[Math.min(at + 1, bytes.length - 1)] & 0xFF);
      values[i] = (byte) (pair >> (int) (Byte.SIZE - position % Byte.SIZE));
      position += Byte.SIZE;
    }
    return values;
  }

  /** The number of bits read so far. */
  public long position() {
    return position;
  }

  private long number() {
    int zeros = 0;
    while (!flag()) {
      Damage.atMost(++zeros, LONGEST_NUMBER, "the length of a number");
    }
    return (1L << zeros | bits(zeros)) - 1;
  }

  private void requireBits(long count) {
    if (position + count > (long) bytes.length * Byte.SIZE) {
      throw new SoompException("damaged data: it ends in the middle of a value");
    }
  }
}
