package soomp.ecg.internal.block;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.signal.Lead;

/** Where samples are missing: the lengths of the runs that are present and absent in turn. */
public final class Gaps {
  public static final Gaps NONE = new Gaps(new int[0]);

  /** The last run is left out: it lasts to the end. */
  private final int[] runs;

  private Gaps(int[] runs) {
    this.runs = runs;
  }

  public static Gaps of(int[] stored) {
    IntStream.Builder runs = IntStream.builder();
    boolean absent = false;
    for (int i = 0, start = 0; i < stored.length; i++) {
      if ((stored[i] == Lead.GAP) != absent) {
        runs.add(i - start);
        start = i;
        absent = !absent;
      }
    }
    return new Gaps(runs.build().toArray());
  }

  public static Gaps read(BitReader in, int length) {
    int[] runs = new int[in.number(length, "the number of runs")];
    for (int n = 0, left = length; n < runs.length; left -= runs[n++]) {
      runs[n] = in.number(left, "the length of a run");
    }
    return new Gaps(runs);
  }

  public void write(BitWriter out) {
    out.number(runs.length);
    Arrays.stream(runs).forEach(out::number);
  }

  public Gaps code(ArithmeticCoder coder, int length) {
    int[] coded = Arrays.copyOf(runs, coder.number(runs.length, length, "the number of runs"));
    for (int n = 0, left = length; n < coded.length; left -= coded[n++]) {
      coded[n] = coder.number(coded[n], left, "the length of a run");
    }
    return new Gaps(coded);
  }

  public void cutInto(int[] samples) {
    for (int n = 0, from = 0; n < runs.length; n++) {
      from += runs[n];
      if (n % 2 == 0) {
        Arrays.fill(
            samples, from, n + 1 < runs.length ? from + runs[n + 1] : samples.length, Lead.GAP);
      }
    }
  }
}
