package soomp.coding;

import java.util.Arrays;

/**
 * Quantised values as the paper stores them. The zeros are dropped; what is left are the magnitudes
 * b′, the signs s, and the gaps δ from each position to the next. Immutable.
 */
public final class Symbols {
  private final int length;
  private final int[] magnitudes;
  private final int[] signs;
  private final int[] gaps;

  private Symbols(int length, int[] magnitudes, int[] signs, int[] gaps) {
    this.length = length;
    this.magnitudes = magnitudes;
    this.signs = signs;
    this.gaps = gaps;
  }

  /** The symbols of these quantised values. */
  public static Symbols of(int[] levels) {
    int count = (int) Arrays.stream(levels).filter(level -> level != 0).count();
    Symbols symbols = new Symbols(levels.length, new int[count], new int[count], new int[count]);
    int previous = -1;
    for (int i = 0, n = 0; i < levels.length; i++) {
      if (levels[i] != 0) {
        symbols.magnitudes[n] = Math.abs(levels[i]);
        symbols.signs[n] = levels[i] > 0 ? 1 : 0;
        symbols.gaps[n++] = i - previous;
        previous = i;
      }
    }
    return symbols;
  }

  /** Reads what {@link #write} wrote for {@code length} values. */
  public static Symbols read(BitReader in, int length) {
    int[] magnitudes = Huffman.read(in, length);
    int[] gaps = Huffman.read(in, magnitudes.length);
    Damage.atMost(magnitudes.length, gaps.length, "the number of magnitudes");
    Damage.atMost(Arrays.stream(gaps).asLongStream().sum(), length, "the last position");
    Damage.atMost(Arrays.stream(gaps).filter(gap -> gap == 0).count(), 0, "the count of zero gaps");
    int[] signs = new int[gaps.length];
    Arrays.setAll(signs, n -> (int) in.bits(1));
    return new Symbols(length, magnitudes, signs, gaps);
  }

  /** Appends the magnitudes and the gaps in {@link Huffman} code, then one bit a sign. */
  public void write(BitWriter out) {
    Huffman.write(out, magnitudes);
    Huffman.write(out, gaps);
    Arrays.stream(signs).forEach(sign -> out.bits(sign, 1));
  }

  /** The size in bits of what {@link #write} writes. */
  public long bits() {
    BitWriter out = new BitWriter();
    write(out);
    return out.size();
  }

  /** The quantised values again, zeros included. */
  public int[] levels() {
    int[] levels = new int[length];
    for (int n = 0, i = -1; n < gaps.length; n++) {
      i += gaps[n];
      levels[i] = (2 * signs[n] - 1) * magnitudes[n];
    }
    return levels;
  }

  /** The absolute values of those that are not zero. */
  public int[] magnitudes() {
    return magnitudes.clone();
  }

  /** 1 for each positive value and 0 for each negative one. */
  public int[] signs() {
    return signs.clone();
  }

  /** The distance of each from the one before; the first is its position, counted from 1. */
  public int[] gaps() {
    return gaps.clone();
  }

  @Override
  public String toString() {
    return gaps.length + " of " + length + " values are not zero; they take " + bits() + " bits";
  }
}
