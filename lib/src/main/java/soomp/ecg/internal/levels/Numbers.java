package soomp.ecg.internal.levels;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import soomp.coding.ArithmeticCoder;

/**
 * The code of whole numbers that are about 2ᵏ in size: the lowest k bits as they are, and the rest
 * in the Exp-Golomb code. An instance codes one kind of number, and takes k from the last ones.
 */
public final class Numbers {
  private static final int MOST_DIGITS = 36;

  private final ArithmeticCoder coder;
  private long usual;

  public Numbers(ArithmeticCoder coder, long usual) {
    this.coder = coder;
    this.usual = usual;
  }

  /** Codes a number from 0 to the limit, and returns it. */
  public long code(long value, long limit, String what) {
    long coded = unsigned(coder, value, Math.min(30, digits(usual)));
    require(coded <= limit, "damaged data: %s is %s, not 0 to %s", what, coded, limit);
    usual = (usual + coded) / 2;
    return coded;
  }

  public long signed(long value) {
    return unfold(code(fold(value), Long.MAX_VALUE, "a number"));
  }

  public static long signed(ArithmeticCoder coder, long value, int k) {
    return unfold(unsigned(coder, fold(value), k));
  }

  public static boolean flag(ArithmeticCoder coder, boolean value) {
    return coder.bit(value, ArithmeticCoder.CERTAIN / 2);
  }

  /** A flag that is set about one time in eight. */
  public static boolean rare(ArithmeticCoder coder, boolean value) {
    return coder.bit(value, ArithmeticCoder.CERTAIN / 8);
  }

  /** One of so many choices, all equally likely. */
  public static int choice(ArithmeticCoder coder, int value, int count) {
    int n = 0;
    while (n < count - 1 && !coder.bit(value == n, ArithmeticCoder.CERTAIN / (count - n))) {
      n++;
    }
    return n;
  }

  /** The bytes with the zeros at their end, so a reader that runs far beyond knows of damage. */
  public static byte[] padded(ArithmeticCoder.Writer coder) {
    byte[] shortest = coder.toBytes();
    return Arrays.copyOf(shortest, Math.max(shortest.length, (int) (coder.position() / Byte.SIZE)));
  }

  /** The number of binary digits, which is 0 for 0. */
  public static int digits(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** 0, −1, 1, −2, 2 … become 0, 1, 2, 3, 4 … */
  public static long fold(long value) {
    return (value << 1) ^ (value >> (Long.SIZE - 1));
  }

  public static long unfold(long folded) {
    return (folded >>> 1) ^ -(folded & 1);
  }

  private static long unsigned(ArithmeticCoder coder, long value, int k) {
    long shifted = value + (1L << k);
    int digits = k;
    while (flag(coder, shifted >> (digits + 1) > 0)) {
      require(++digits <= MOST_DIGITS, "damaged data: a number is too long");
    }
    long coded = 1;
    for (int place = digits - 1; place >= 0; place--) {
      coded = 2 * coded + coder.bits((int) (shifted >> place), 1);
    }
    return coded - (1L << k);
  }
}
