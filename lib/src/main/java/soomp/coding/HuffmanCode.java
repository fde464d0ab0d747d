package soomp.coding;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import soomp.signal.SoompException;

/**
 * A canonical Huffman code: codewords count upwards in order of length, then of symbol, so that the
 * lengths alone describe it.
 */
final class HuffmanCode {
  private static final int LONGEST = 48;

  private final int[] lengths;
  private final int[] sortedSymbols;
  private final int[] countOfLength = new int[LONGEST + 1];
  private final long[] codewords;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Tree(long weight, int[] symbols) {}

  private HuffmanCode(int[] lengths) {
    this.lengths = lengths;
    sortedSymbols =
        IntStream.range(0, lengths.length)
            .filter(symbol -> lengths[symbol] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(symbol -> lengths[symbol]))
            .mapToInt(symbol -> symbol)
            .toArray();
    codewords = new long[lengths.length];
    long next = 0;
    int length = 0;
    for (int symbol : sortedSymbols) {
      next <<= lengths[symbol] - length;
      length = lengths[symbol];
      codewords[symbol] = next++;
      countOfLength[length]++;
    }
  }

  /** Huffman's construction: join the two lightest trees until one is left. */
  static HuffmanCode forCounts(int[] counts) {
    PriorityQueue<Tree> trees =
        new PriorityQueue<>(
            Comparator.comparingLong(Tree::weight).thenComparingInt(tree -> tree.symbols()[0]));
    int used = 0;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        trees.add(new Tree(counts[symbol], new int[] {symbol}));
        used = symbol + 1;
      }
    }
    int[] lengths = new int[used];
    if (trees.size() == 1) {
      lengths[used - 1] = 1;
    }
    while (trees.size() > 1) {
      Tree first = trees.remove();
      Tree second = trees.remove();
      int[] joined =
          IntStream.concat(Arrays.stream(first.symbols()), Arrays.stream(second.symbols()))
              .toArray();
      Arrays.stream(joined).forEach(symbol -> lengths[symbol]++);
      trees.add(new Tree(first.weight() + second.weight(), joined));
    }
    return new HuffmanCode(lengths);
  }

  static HuffmanCode readTable(BitReader in, int alphabet) {
    int[] lengths = new int[in.number(alphabet, "the size of a Huffman table")];
    long previous = 0;
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      previous = Damage.atMost(previous + in.signed(), LONGEST, "the length of a codeword");
      lengths[symbol] = (int) previous;
    }
    return new HuffmanCode(lengths);
  }

  void writeTable(BitWriter out) {
    out.number(lengths.length);
    int previous = 0;
    for (int length : lengths) {
      out.signed((long) length - previous);
      previous = length;
    }
  }

  /** The bits of the table and of symbols with these counts. */
  long size(int[] counts) {
    BitWriter table = new BitWriter();
    writeTable(table);
    return table.size()
        + IntStream.of(sortedSymbols).mapToLong(s -> (long) counts[s] * length(s)).sum();
  }

  void write(BitWriter out, int symbol) {
    out.bits(codewords[symbol], length(symbol));
  }

  int read(BitReader in) {
    if (sortedSymbols.length == 1) {
      return sortedSymbols[0];
    }
    long rank = 0;
    int shorter = 0;
    for (int length = 1; length <= LONGEST; length++) {
      rank = 2 * rank + in.bits(1);
      if (rank < countOfLength[length]) {
        return sortedSymbols[shorter + (int) rank];
      }
      rank -= countOfLength[length];
      shorter += countOfLength[length];
    }
    throw new SoompException("damaged data: a codeword is not in its Huffman table");
  }

  /** A lone symbol is certain, and takes no bits. */
  private int length(int symbol) {
    return sortedSymbols.length == 1 ? 0 : lengths[symbol];
  }
}
