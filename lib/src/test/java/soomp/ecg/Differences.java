package soomp.ecg;

import java.util.Arrays;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.coding.Quantiser;
import soomp.coding.Symbols;

/** A user's method: each quantised sample less the one before. A golden file depends on it. */
class Differences implements CodecMethod {
  @Override
  public String name() {
    return "differences";
  }

  @Override
  public byte[] encode(double[] samples, double step) {
    int[] levels = new Quantiser(step).quantise(samples);
    for (int i = levels.length - 1; i > 0; i--) {
      levels[i] -= levels[i - 1];
    }
    BitWriter out = new BitWriter();
    Symbols.of(levels).write(out);
    return out.toBytes();
  }

  @Override
  public double[] decode(byte[] bytes, double step, int length) {
    int[] levels = Symbols.read(new BitReader(bytes), length).levels();
    Arrays.parallelPrefix(levels, Integer::sum);
    return new Quantiser(step).restore(levels);
  }
}
