package soomp.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EntropyCodingTest {
  private final Random random = new Random(2);

  @Test
  void bitStreamsRoundTrip() {
    BitWriter out = new BitWriter();
    out.flag(true);
    out.bytes(new byte[] {-1, 0, 77});
    out.signed(Integer.MIN_VALUE);
    out.number(Integer.MAX_VALUE);
    BitReader in = new BitReader(out.toBytes());
    assertThat(in.flag()).isTrue();
    assertThat(in.bytes()).containsExactly(-1, 0, 77);
    assertThat(in.signed()).isEqualTo(Integer.MIN_VALUE);
    assertThat(in.number(Integer.MAX_VALUE, "it")).isEqualTo(Integer.MAX_VALUE);
    assertThatThrownBy(() -> in.bits(8)).hasMessageContaining("ends in the middle");
  }

  @Test
  void huffmanRoundTripsAnySequence() {
    for (int trial = 0; trial < 200; trial++) {
      int bits = 1 + random.nextInt(31);
      int[] values =
          random
              .ints(random.nextInt(400))
              .map(v -> v >>> (32 - 1 - random.nextInt(bits)))
              .toArray();
      assertThat(Huffman.decode(Huffman.encode(values))).isEqualTo(values);
    }
  }

  @Test
  void huffmanReachesTheEntropyOfDyadicOdds() {
    int[] values = random.ints(20_000, 0, 8).map(v -> v < 4 ? 0 : v < 6 ? 1 : v - 4).toArray();
    assertThat(8.0 * Huffman.encode(values).length / values.length).isBetween(1.72, 1.78);
  }

  @Test
  void huffmanGainsFromLargeValuesThatComeTogether() {
    int[] runs = IntStream.range(0, 8000).map(i -> random.nextInt(2) + i / 200 % 2 * 4).toArray();
    assertThat(8.0 * Huffman.encode(runs).length / runs.length).isLessThan(1.6);
  }

  @Test
  void symbolsAreThoseOfThePaper() {
    int[] levels = {0, 3, 0, 0, -1, 2, 0};
    Symbols symbols = Symbols.of(levels);
    assertThat(symbols.magnitudes()).containsExactly(3, 1, 2);
    assertThat(symbols.signs()).containsExactly(1, 0, 1);
    assertThat(symbols.gaps()).containsExactly(2, 3, 1);
    BitWriter out = new BitWriter();
    symbols.write(out);
    assertThat(Symbols.read(new BitReader(out.toBytes()), 7).levels()).isEqualTo(levels);
  }

  @Test
  void arithmeticCodingRoundTripsAtTheIdealLength() {
    for (int trial = 0; trial < 300; trial++) {
      int[] chances =
          random
              .ints(random.nextInt(2000), 0, 16)
              .map(s -> 1 + (random.nextInt(65535) >> s))
              .toArray();
      boolean[] bits = new boolean[chances.length];
      ArithmeticCoder.Writer out = ArithmeticCoder.writer();
      double ideal = 0;
      for (int i = 0; i < bits.length; i++) {
        bits[i] = out.bit(random.nextInt(65536) < chances[i] + trial, chances[i]);
        ideal -= Math.log((bits[i] ? chances[i] : 65536 - chances[i]) / 65536.0) / Math.log(2);
      }
      assertThat(8.0 * out.toBytes().length).isLessThan(1.002 * ideal + 10);
      ArithmeticCoder in = ArithmeticCoder.reader(out.toBytes());
      boolean[] again = new boolean[bits.length];
      IntStream.range(0, bits.length).forEach(i -> again[i] = in.bit(false, chances[i]));
      assertThat(again).isEqualTo(bits);
    }
  }

  @Test
  void arithmeticNumbersKeepToTheirLimit() {
    ArithmeticCoder.Writer out = ArithmeticCoder.writer();
    out.number(1000, 1000, "a count");
    assertThat(ArithmeticCoder.reader(out.toBytes()).number(0, 1000, "a count")).isEqualTo(1000);
    assertThatThrownBy(() -> ArithmeticCoder.reader(out.toBytes()).number(0, 999, "a count"))
        .hasMessageContaining("a count is 1000");
  }
}
