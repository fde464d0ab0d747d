package soomp.ecg.internal.container;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.coding.Quantiser;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.dsp.Bands;
import soomp.ecg.internal.levels.LevelModel;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.StepSizes;
import soomp.signal.Lead;
import soomp.signal.Span;

/** Corrections to single stretches of a decoded block, added in order. */
public record Repairs(List<Patch> patches) {
  public static final Repairs NONE = new Repairs(List.of());

  /** Patches may overlap. These limits keep the work of decoding them in proportion. */
  private static final int MOST_SAMPLES = 1 << 24;

  private static final int MOST_PATCHES = 1 << 18;

  /** The wavelet transform of what one stretch lacks, with a step of its own. */
  public static final class Patch {
    private static final int DEPTH = 7;

    /** Steps are 16 to the octave. */
    private static final int STRIDE = StepSizes.PER_OCTAVE / 16;

    private final int from;
    private final int step;
    private final int[] levels;

    private Patch(int from, int step, int[] levels) {
      this.from = from;
      this.step = step;
      this.levels = levels;
    }

    /** The patch with the coarsest step that brings a stretch within its budget. */
    public static Patch within(LeadBlock block, double[] decoded, Span span, double budget) {
      double[] before = Arrays.copyOfRange(decoded, span.from(), span.to());
      double[] lack = new double[span.count()];
      for (int i = span.from(); i < span.to(); i++) {
        lack[i - span.from()] = block.stored[i] == Lead.GAP ? 0 : block.values[i] - decoded[i];
      }
      double[] coefficients = Bands.flatTransform(lack, DEPTH);
      StepSizes.Range range = StepSizes.rangeFor(coefficients);
      int fine = range.finest() / STRIDE + 1;
      for (int coarse = range.coarsest() / STRIDE + 1; coarse - fine > 1; ) {
        int middle = (fine + coarse) / 2;
        of(span, middle, coefficients).addTo(decoded);
        boolean enough = block.error(decoded, span.from(), span.to()) <= budget;
        System.arraycopy(before, 0, decoded, span.from(), before.length);
        fine = enough ? middle : fine;
        coarse = enough ? coarse : middle;
      }
      return of(span, fine, coefficients);
    }

    private static Patch of(Span span, int step, double[] coefficients) {
      return new Patch(span.from(), step, quantiser(step).quantise(coefficients));
    }

    private static Quantiser quantiser(int step) {
      return new Quantiser(StepSizes.value(step * STRIDE));
    }

    public void addTo(double[] signal) {
      double[] values = Bands.flatInverse(quantiser(step).restore(levels), DEPTH);
      for (int i = 0; i < values.length; i++) {
        signal[from + i] += values[i];
      }
    }
  }

  boolean isEmpty() {
    return patches.isEmpty();
  }

  void addTo(double[] signal) {
    patches.forEach(patch -> patch.addTo(signal));
  }

  void write(BitWriter out) {
    require(
        patches.size() <= MOST_PATCHES
            && patches.stream().mapToLong(patch -> patch.levels.length).sum() <= MOST_SAMPLES,
        "the bound on each beat takes too many repairs; lower the PRDN target instead");
    out.number(patches.size());
    ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
    LevelModel model = new LevelModel(coder, false);
    Patch last = new Patch(0, 0, new int[0]);
    for (Patch patch : patches) {
      out.signed((long) patch.from - last.from - last.levels.length);
      out.signed((long) patch.levels.length - last.levels.length);
      out.signed((long) patch.step - last.step);
      model.code(new QuantisedSequence(0, patch.levels));
      last = patch;
    }
    out.bytes(coder.toBytes());
  }

  static Repairs read(BitReader in, int length) {
    int count = in.number(MOST_PATCHES, "the number of repairs");
    List<Patch> patches = new ArrayList<>();
    Patch last = new Patch(0, 0, new int[0]);
    for (long covered = 0; patches.size() < count; patches.add(last)) {
      long from = (long) last.from + last.levels.length + in.signed();
      long size = (long) last.levels.length + in.signed();
      long step = (long) last.step + in.signed();
      covered += size;
      require(
          from >= 0 && size > 0 && from + size <= length && covered <= MOST_SAMPLES,
          "damaged data: a repair does not fit its block");
      require(step >= 0 && step * Patch.STRIDE < 1 << StepSizes.BITS, "damaged data: a bad step");
      last = new Patch((int) from, (int) step, new int[(int) size]);
    }
    LevelModel model = new LevelModel(ArithmeticCoder.reader(in.bytes()), false);
    patches.replaceAll(
        room -> new Patch(room.from, room.step, model.code(new QuantisedSequence(0, room.levels))));
    return new Repairs(patches);
  }
}
