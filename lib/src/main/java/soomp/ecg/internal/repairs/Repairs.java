package soomp.ecg.internal.repairs;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.LevelModel;
import soomp.ecg.internal.levels.Numbers;
import soomp.ecg.internal.levels.PlainCoder;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.StepCoder;
import soomp.ecg.internal.levels.StepSizes;
import soomp.ecg.internal.rhythm.Windows;
import soomp.signal.Span;

/** What is added to a decoded block: patches on single stretches, then corrections to samples. */
public record Repairs(List<Patch> patches, Corrections corrections) {
  public static final Repairs NONE = new Repairs(List.of(), Corrections.NONE);

  /** Patches may overlap. These limits keep the work of decoding them in proportion. */
  private static final int MOST_SAMPLES = 1 << 24;

  private static final int MOST_PATCHES = 1 << 18;
  private static final Patch BLANK = new Patch(new Span(0, 0), 0, List.of());

  /** A patch that starts and ends on multiples of this, about 0.1 s, is cheaper to place. */
  static int cell(double rate) {
    return Integer.highestOneBit((int) Math.max(1, rate / 8));
  }

  public boolean isEmpty() {
    return patches.isEmpty() && corrections.isEmpty();
  }

  /** Changes the signal, and returns it. */
  public double[] addedTo(double[] signal) {
    patches.forEach(patch -> patch.addTo(signal));
    corrections.addTo(signal);
    return signal;
  }

  public void requireFew() {
    require(
        patches.size() <= MOST_PATCHES
            && patches.stream().mapToLong(patch -> patch.span.count()).sum() <= MOST_SAMPLES,
        "the bound on each beat takes too many repairs; lower the PRDN target instead");
  }

  /** About how many bits the patches take. */
  public long bits(int length, double rate) {
    return PlainCoder.bits(false, it -> codePatches(it, new StepCoder(it.coder), length, rate));
  }

  /** Codes the repairs of a block, and returns them. A reader calls this on {@link #NONE}. */
  public Repairs code(
      EntropyCoder entropy, StepCoder steps, int length, double rate, Windows windows) {
    LongSupplier position = entropy.coder::position;
    List<Patch> coded = codePatches(entropy, steps, length, rate);
    return new Repairs(
        coded,
        Numbers.rare(entropy.coder, !corrections.isEmpty())
            ? entropy.tally.count(
                Part.REPAIRS, position, () -> corrections.code(entropy.coder, length, windows))
            : Corrections.NONE);
  }

  private List<Patch> codePatches(EntropyCoder entropy, StepCoder steps, int length, double rate) {
    ArithmeticCoder coder = entropy.coder;
    int count = coder.number(patches.size(), MOST_PATCHES, "the number of repairs");
    int cell = count > 0 && Numbers.flag(coder, onCells(cell(rate), length)) ? cell(rate) : 1;
    Numbers starts = new Numbers(coder, length / cell / (count + 1));
    Numbers sizes = new Numbers(coder, (long) (rate / 4) / cell);
    List<Patch> coded = new ArrayList<>();
    long start = 0;
    long size = (long) rate / cell;
    for (long covered = 0; coded.size() < count; ) {
      Patch patch = coded.size() < patches.size() ? patches.get(coded.size()) : BLANK;
      long before = coder.position();
      start += starts.signed(patch.span.from() / cell - start);
      size += sizes.signed((patch.span.count() + cell - 1L) / cell - size);
      Span span = span(start * cell, Math.min(size * cell, length - start * cell), length, covered);
      covered += span.count();
      int step = steps.code(patch.step, Patch.GRAIN, StepSizes.PER_OCTAVE / 2);
      entropy.tally.add(Part.REPAIRS, coder.position() - before);
      coded.add(patch.code(entropy, span, step, rate));
    }
    return coded;
  }

  private boolean onCells(int cell, int length) {
    return patches.stream()
        .map(patch -> patch.span)
        .allMatch(
            span -> span.from() % cell == 0 && (span.to() % cell == 0 || span.to() == length));
  }

  public static Repairs readVersion1(BitReader in, int length) {
    int count = in.number(MOST_PATCHES, "the number of repairs");
    List<Patch> patches = new ArrayList<>();
    Patch last = BLANK;
    for (long covered = 0; patches.size() < count; patches.add(last)) {
      long from = (long) last.span.to() + in.signed();
      Span span = span(from, (long) last.span.count() + in.signed(), length, covered);
      covered += span.count();
      long step = last.step + (long) in.signed() * (StepSizes.PER_OCTAVE / 16);
      require(step >= 0 && step < 1 << StepSizes.BITS, "damaged data: a bad step");
      last = new Patch(span, (int) step, List.of());
    }
    LevelModel model = new LevelModel(ArithmeticCoder.reader(in.bytes()), false);
    patches.replaceAll(
        room ->
            Patch.ofLevels(
                room.span, room.step, model.code(QuantisedSequence.zeros(room.span.count()))));
    return new Repairs(patches, Corrections.NONE);
  }

  private static Span span(long from, long size, int length, long covered) {
    require(
        from >= 0 && size > 0 && from + size <= length && covered + size <= MOST_SAMPLES,
        "damaged data: a repair does not fit its block");
    return new Span((int) from, (int) (from + size));
  }
}
