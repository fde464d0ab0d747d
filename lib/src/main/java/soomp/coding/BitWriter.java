package soomp.coding;

import java.io.ByteArrayOutputStream;

/** Writes bits, the most significant first. {@link BitReader} is its inverse. */
public final class BitWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private int pending;
  private long size;

  /** An empty stream. */
  public BitWriter() {}

  /** Appends the lowest {@code count} bits of a value. */
  public void bits(long value, int count) {
    for (int i = count - 1; i >= 0; i--) {
      pending = pending << 1 | (int) (value >>> i & 1);
      if (++size % Byte.SIZE == 0) {
        bytes.write(pending);
      }
    }
  }

  /** Appends one bit. */
  public void flag(boolean set) {
    bits(set ? 1 : 0, 1);
  }

  /**
   * Appends a number n ≥ 0 in the Exp-Golomb code: n + 1 in binary, after one zero for each digit
   * but the first. Small numbers are short, and no number is too large.
   */
  public void number(long n) {
    int digits = Long.SIZE - Long.numberOfLeadingZeros(n + 1);
    bits(0, digits - 1);
    bits(n + 1, digits);
  }

  /** Appends a number of either sign. */
  public void signed(long n) {
    number(Signs.fold(n));
  }

  /** Appends the number of these bytes and then the bytes, wherever the stream stands. */
  public void bytes(byte[] values) {
    number(values.length);
    for (byte value : values) {
      bits(value, Byte.SIZE);
    }
  }

  /** The number of bits so far. */
  public long size() {
    return size;
  }

  /** The bits so far, with zeros to fill the last byte. */
  public byte[] toBytes() {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    whole.writeBytes(bytes.toByteArray());
    if (size % Byte.SIZE != 0) {
      whole.write(pending << (int) (Byte.SIZE - size % Byte.SIZE));
    }
    return whole.toByteArray();
  }
}
