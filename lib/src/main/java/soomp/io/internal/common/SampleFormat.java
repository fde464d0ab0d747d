package soomp.io.internal.common;

/** The ways in which files pack integers into bytes. */
public enum SampleFormat {
  SIGNED_8(8),
  OFFSET_8(8),
  LITTLE_16(16),
  BIG_16(16),
  OFFSET_16(16),
  LITTLE_24(24),
  BIG_24(24),
  LITTLE_32(32),
  BIG_32(32),
  /** Two samples in three bytes: WFDB's format 212. */
  PAIRS_12(12, 2, 3),
  /** Three samples in two 16-bit words, the third split between them: format 310. */
  SPLIT_TRIPLES_10(10, 3, 4),
  /** Three samples side by side in one 32-bit word: format 311. */
  TRIPLES_10(10, 3, 4);

  public final int bits;
  final int groupSamples;
  final int groupBytes;

  SampleFormat(int bits) {
    this(bits, 1, bits / 8);
  }

  SampleFormat(int bits, int groupSamples, int groupBytes) {
    this.bits = bits;
    this.groupSamples = groupSamples;
    this.groupBytes = groupBytes;
  }

  /** The bytes that hold this many samples; the last group need not be padded. */
  long bytesFor(long samples) {
    long rest = samples % groupSamples;
    long restBits = rest * (this == SPLIT_TRIPLES_10 ? 16 : bits);
    return samples / groupSamples * groupBytes + (restBits + 7) / 8;
  }

  /** The whole samples in this many bytes. */
  long samplesIn(long bytes) {
    long samples = bytes / groupBytes * groupSamples;
    while (bytesFor(samples + 1) <= bytes) {
      samples++;
    }
    return samples;
  }

  /** Sample {@code i} of bytes that begin with a group, and are padded to end with one. */
  int get(byte[] b, int i) {
    return switch (this) {
      case SIGNED_8 -> b[i];
      case OFFSET_8 -> (b[i] & 0xff) - 0x80;
      case LITTLE_16 -> little16(b, 2 * i);
      case BIG_16 -> big16(b, 2 * i);
      case OFFSET_16 -> (little16(b, 2 * i) & 0xffff) - 0x8000;
      case LITTLE_24 -> little16(b, 3 * i + 1) << 8 | (b[3 * i] & 0xff);
      case BIG_24 -> big16(b, 3 * i) << 8 | (b[3 * i + 2] & 0xff);
      case LITTLE_32 -> little32(b, 4 * i);
      case BIG_32 -> big16(b, 4 * i) << 16 | (big16(b, 4 * i + 2) & 0xffff);
      case PAIRS_12 -> fromPair(b, i / 2 * 3, i % 2);
      case SPLIT_TRIPLES_10 -> signed(fromSplitTriple(little32(b, i / 3 * 4), i % 3), 10);
      case TRIPLES_10 -> signed(little32(b, i / 3 * 4) >> (10 * (i % 3)), 10);
    };
  }

  /** Stores the low bytes of a value, lowest first, and returns the position after them. */
  public static int putLittle(byte[] b, int at, int value, int bytes) {
    for (int k = 0; k < bytes; k++) {
      b[at + k] = (byte) (value >> (8 * k));
    }
    return at + bytes;
  }

  private static int fromPair(byte[] b, int at, int which) {
    return which == 0 ? signed(little16(b, at), 12) : (b[at + 1] >> 4) << 8 | (b[at + 2] & 0xff);
  }

  private static int fromSplitTriple(int word, int which) {
    return which < 2 ? word >> (1 + 16 * which) : (word >>> 27) << 5 | ((word >> 11) & 0x1f);
  }

  private static int signed(int value, int bits) {
    return (value << (32 - bits)) >> (32 - bits);
  }

  private static int little16(byte[] b, int at) {
    return b[at + 1] << 8 | (b[at] & 0xff);
  }

  private static int big16(byte[] b, int at) {
    return b[at] << 8 | (b[at + 1] & 0xff);
  }

  private static int little32(byte[] b, int at) {
    return little16(b, at + 2) << 16 | (little16(b, at) & 0xffff);
  }
}
