package soomp.ecg.internal.predictive;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import soomp.coding.ArithmeticCoder;
import soomp.dictionary.Dictionary;
import soomp.ecg.internal.block.Bounds;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.block.Gaps;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.Numbers;
import soomp.ecg.internal.rhythm.Windows;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;
import soomp.signal.Lead;
import soomp.signal.Progress;

/**
 * A lead that is coded sample by sample: the {@link Predictor} guesses, and the {@link
 * ResidualModel} codes how far off that is, in steps of 2 · bound + 1. With a bound of 0, it is
 * exact.
 *
 * <p>Writer and reader must guess alike to the last bit. They do, on every machine: Java's +, −, ×
 * and ÷ are exactly defined, and nothing else is used.
 */
public final class PredictedContent implements Content {
  private static final int MOST_OTHERS = 4;

  /** Other leads are chosen on so many samples. */
  private static final int SAMPLE = 1 << 13;

  /** What it takes to learn the weights of one more lead. */
  private static final int BITS_A_LEAD = 100;

  private final int length;
  private final Gaps gaps;
  private final Windows windows;
  private final List<PredictedContent> others;

  /** All samples are a multiple of this from their mean, as when 12 bits were stored as 16. */
  private final int unit;

  /** In those units. */
  private final int bound;

  private byte[] bytes;

  /** In those units too; across a gap, they stay as they were. Null until they are decoded. */
  private double @Nullable [] values;

  private PredictedContent(
      int length,
      Gaps gaps,
      Windows windows,
      List<PredictedContent> others,
      int unit,
      int bound,
      byte[] bytes) {
    this.length = length;
    this.gaps = gaps;
    this.windows = windows;
    this.others = others;
    this.unit = unit;
    this.bound = bound;
    this.bytes = bytes;
  }

  /** What a reader calls {@link #code} on. */
  public static PredictedContent blank() {
    return new PredictedContent(0, Gaps.NONE, Windows.NONE, List.of(), 1, 0, new byte[0]);
  }

  /** The bounds of a block, with the mean moved to a value that a sample can have. */
  public static Bounds bounds(LeadBlock block) {
    Bounds all = block.bounds;
    long offset = ((long) all.mean() - all.least()) % unit(block);
    return new Bounds(all.least(), (int) (all.mean() - offset), all.greatest());
  }

  public static PredictedContent encode(
      LeadBlock block, int bound, Windows windows, List<PredictedContent> earlier) {
    int unit = unit(block);
    PredictedContent content =
        new PredictedContent(
            block.length(),
            Gaps.of(block.stored),
            windows,
            helpful(block, unit, earlier),
            unit,
            bound / unit,
            new byte[0]);
    ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
    content.values = content.run(coder, block.stored, bounds(block).mean(), Long.MAX_VALUE);
    content.bytes = Numbers.padded(coder);
    return content;
  }

  @Override
  public double[] render() {
    return Samples.times(unit, values());
  }

  @Override
  public long bits() {
    return (long) Byte.SIZE * bytes.length;
  }

  /** Codes what the samples need, and their bytes. Those are decoded only when they are wanted. */
  public PredictedContent code(
      ArithmeticCoder coder,
      int size,
      int count,
      Gaps missing,
      Windows shared,
      List<PredictedContent> earlier) {
    List<PredictedContent> chosen =
        earlier.stream().filter(other -> Numbers.flag(coder, others.contains(other))).toList();
    require(chosen.size() <= MOST_OTHERS, "damaged data: a lead is predicted from too many");
    int codedUnit = 1 + coder.number(unit - 1, Integer.MAX_VALUE - 1, "a unit");
    int codedBound = coder.number(bound, Integer.MAX_VALUE, "a bound");
    byte[] coded = Arrays.copyOf(bytes, coder.number(bytes.length, size, "a number of bytes"));
    for (int n = 0; n < coded.length; n++) {
      coded[n] = (byte) coder.bits(coded[n], Byte.SIZE);
    }
    return new PredictedContent(count, missing, shared, chosen, codedUnit, codedBound, coded);
  }

  private double[] values() {
    if (values == null) {
      int[] room = new int[length];
      gaps.cutInto(room);
      values = run(ArithmeticCoder.reader(bytes), room, 0, bits() + Long.SIZE);
    }
    return values;
  }

  /** Writes or reads the samples, and returns what a reader gets. A reader passes only the gaps. */
  private double[] run(ArithmeticCoder coder, int[] stored, int mean, long mostBits) {
    double step = 2.0 * bound + 1;
    List<double[]> known = others.stream().map(PredictedContent::values).toList();
    Predictor predictor = new Predictor(length, known, windows, step);
    ResidualModel model = new ResidualModel(coder);
    double[] decoded = new double[length];
    for (int n = 0; n < length; n++) {
      if (n % 4096 == 0) {
        Progress.checkInterrupt();
        require(coder.position() <= mostBits, "damaged data: the samples end too early");
      }
      if (stored[n] == Lead.GAP) {
        decoded[n] = n == 0 ? 0 : decoded[n - 1];
        continue;
      }
      double guess = predictor.predict(n, model);
      long level = Math.round((((double) stored[n] - mean) / unit - guess) / step);
      decoded[n] = guess + step * model.code(level);
      predictor.learn(n, decoded[n]);
    }
    return decoded;
  }

  private static int unit(LeadBlock block) {
    long divisor = 0;
    for (int n = 0; n < block.length() && divisor != 1; n++) {
      long other = block.stored[n] == Lead.GAP ? 0 : (long) block.stored[n] - block.bounds.least();
      while (other != 0) {
        long rest = divisor % other;
        divisor = other;
        other = rest;
      }
    }
    return divisor < 1 || divisor > Integer.MAX_VALUE ? 1 : (int) divisor;
  }

  /** OOMP picks the earlier leads that explain this one, while they save bits. */
  private static List<PredictedContent> helpful(
      LeadBlock block, int unit, List<PredictedContent> earlier) {
    List<PredictedContent> moving =
        earlier.stream().filter(other -> Samples.energy(bends(other.values())) > 0).toList();
    if (moving.isEmpty()) {
      return moving;
    }
    double[] bends = bends(block.values);
    double[][] atoms = moving.stream().map(other -> bends(other.values())).toArray(double[][]::new);
    Approximation fit =
        Pursuit.oomp()
            .over(Dictionary.ofAtoms(atoms))
            .untilAtoms(MOST_OTHERS)
            .threads(1)
            .run(bends);
    List<PredictedContent> chosen = new ArrayList<>();
    // Rounding leaves this much, however good the prediction is.
    double floor = bends.length * (double) unit * unit / 50;
    double left = Samples.energy(bends) + floor;
    for (int k = 0; k < fit.atomCount(); k++) {
      double after = Math.max(floor, left - Math.pow(fit.basisCoefficients()[0][k], 2));
      if (block.length() / 2.0 * StrictMath.log(left / after) / Math.log(2) > BITS_A_LEAD) {
        chosen.add(moving.get(fit.indices()[k]));
      }
      left = after;
    }
    return earlier.stream().filter(chosen::contains).toList();
  }

  /** The change of the slope, at evenly spread samples: that is nearly what is left to predict. */
  private static double[] bends(double[] values) {
    double[] bends = new double[Math.max(0, Math.min(SAMPLE, values.length - 2))];
    for (int n = 0; n < bends.length; n++) {
      int i = (int) ((long) n * (values.length - 2) / bends.length);
      bends[n] = values[i] - 2 * values[i + 1] + values[i + 2];
    }
    return bends;
  }
}
