package soomp.ecg.internal.paper;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;
import soomp.coding.BitReader;
import soomp.coding.BitWriter;
import soomp.coding.Dct;
import soomp.coding.Huffman;
import soomp.coding.Quantiser;
import soomp.coding.Symbols;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.block.Content;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Segmentation;
import soomp.ecg.internal.levels.LevelModel;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.StepSizes;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/** What the paper passes to its decoder: the RR intervals, the atoms, Δ and the quantised array. */
public final class PaperContent implements Content.Separate {
  private static final int MOST_COEFFICIENTS = 1 << 22;

  /** The first two rungs of the ladder, which leave the rest of the paper's codec as it is. */
  public record Options(boolean orthonormal, boolean arithmetic) {}

  private final Segmentation beats;
  private final Atoms atoms;
  private final Options options;
  private final int step;
  private final int[] levels;

  public PaperContent(Segmentation beats, Atoms atoms, Options options, int step, int[] levels) {
    this.beats = beats;
    this.atoms = atoms;
    this.options = options;
    this.step = step;
    this.levels = levels;
  }

  /** True if the array of beats is of a size that a decoder accepts. */
  public static boolean fits(Segmentation beats) {
    return beats.width <= Atoms.LONGEST && (long) beats.count() * beats.width <= 8L * beats.length;
  }

  public static int mostAtoms(Segmentation beats) {
    return Math.min(Atoms.MOST, MOST_COEFFICIENTS / beats.count());
  }

  /** The paper's recovery: undo the quantiser and the DCT, sum the atoms, assemble the beats. */
  @Override
  public double[] render() {
    double[] restored = new Quantiser(StepSizes.value(step)).restore(levels);
    int count = beats.count();
    double[][] columns = new double[atoms.count()][];
    Dct dct = Dct.ofLength(count);
    Arrays.setAll(
        columns, n -> dct.inverse(Arrays.copyOfRange(restored, n * count, (n + 1) * count)));
    double[][] coefficients = Matrices.transpose(columns, count);
    double[][] vectors = options.orthonormal() ? atoms.basis() : atoms.vectors();
    double[] signal = new double[beats.length];
    double[] row = new double[beats.width];
    for (int q = 0; q < beats.count(); q++) {
      Arrays.fill(row, 0);
      Vectors.addRows(row, beats.end(q), coefficients[q], vectors, 0, vectors.length);
      beats.place(q, row, signal);
    }
    return signal;
  }

  @Override
  public void write(BitWriter out) {
    out.flag(options.orthonormal());
    out.flag(options.arithmetic());
    out.bits(step, StepSizes.BITS);
    writeBeats(out);
    atoms.write(out);
    if (options.arithmetic()) {
      ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
      codeColumns(coder, levels, beats.count());
      out.bytes(coder.toBytes());
    } else {
      Symbols.of(levels).write(out);
    }
  }

  public static PaperContent read(BitReader in, int length, BitTally tally) {
    Options options = new Options(in.flag(), in.flag());
    int step = (int) in.bits(StepSizes.BITS);
    Segmentation beats = tally.count(Part.TIMING, in::position, () -> readBeats(in, length));
    Atoms atoms = tally.count(Part.BASIS, in::position, () -> Atoms.read(in, beats.width));
    require(atoms.count() <= mostAtoms(beats), "damaged data: too many coefficients");
    int count = beats.count() * atoms.count();
    int[] levels =
        tally.count(
            Part.COEFFICIENTS,
            in::position,
            () ->
                options.arithmetic()
                    ? codeColumns(ArithmeticCoder.reader(in.bytes()), new int[count], beats.count())
                    : Symbols.read(in, count).levels());
    return new PaperContent(beats, atoms, options, step, levels);
  }

  private static int[] codeColumns(ArithmeticCoder coder, int[] levels, int rows) {
    LevelModel model = new LevelModel(coder, false);
    for (int from = 0; from < levels.length; from += rows) {
      int[] column =
          model.code(new QuantisedSequence(0, Arrays.copyOfRange(levels, from, from + rows)));
      System.arraycopy(column, 0, levels, from, rows);
    }
    return levels;
  }

  /** The intervals go as they are or as differences, whichever is smaller. */
  private void writeBeats(BitWriter out) {
    int[] intervals = beats.intervals();
    int[] changes =
        IntStream.range(0, intervals.length)
            .map(q -> intervals[q] - (q == 0 ? 0 : intervals[q - 1]))
            .map(change -> change >= 0 ? 2 * change : -2 * change - 1)
            .toArray();
    boolean asChanges = Huffman.encode(changes).length < Huffman.encode(intervals).length;
    out.number(beats.lead);
    out.flag(asChanges);
    Huffman.write(out, asChanges ? changes : intervals);
  }

  private static Segmentation readBeats(BitReader in, int length) {
    int lead = in.number(length, "the place of a cut");
    boolean asChanges = in.flag();
    int[] values = Huffman.read(in, length);
    int[] peaks = new int[values.length];
    long interval = 0;
    for (int q = 0; q < peaks.length; q++) {
      int change = values[q] % 2 == 0 ? values[q] / 2 : -(values[q] / 2) - 1;
      interval = asChanges ? interval + change : values[q];
      long peak = (q == 0 ? 0 : peaks[q - 1]) + interval;
      require(interval >= Math.min(q, 1) && peak < length, "damaged data: a beat is out of place");
      peaks[q] = (int) peak;
    }
    Segmentation beats = new Segmentation(peaks, lead, length);
    require(beats.count() > 0 && fits(beats), "damaged data: the beats do not fit the block");
    return beats;
  }
}
