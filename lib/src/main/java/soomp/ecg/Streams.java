package soomp.ecg;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.function.Supplier;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.BitBudget.Part;

/** One arithmetic coder, with a model each for shapes, columns and wavelet bands. */
final class Streams {
  private static final int TRANSFORM_BITS = 3;

  final ArithmeticCoder coder;
  private final BitBudget.Tally tally;
  private final LevelModel shapes;
  private final LevelModel columns;
  private final LevelModel bands;

  Streams(ArithmeticCoder coder, boolean trellis, BitBudget.Tally tally) {
    this.coder = coder;
    this.tally = tally;
    shapes = new LevelModel(coder, trellis);
    columns = new LevelModel(coder, trellis);
    bands = new LevelModel(coder, trellis);
  }

  /** Strand n of a writer; a reader has none yet, and gets room for one. */
  static Strand at(List<Strand> strands, int n, int length) {
    return n < strands.size() ? strands.get(n) : Strand.zeros(length);
  }

  Strand shape(Strand strand) {
    return new Strand(0, counted(Part.BASIS, () -> shapes.code(strand)));
  }

  Strand column(Strand strand) {
    Strand room = new Strand(transform(strand), strand.levels);
    return new Strand(room.transform, counted(Part.COEFFICIENTS, () -> columns.code(room)));
  }

  /** Without a DCT, a level is still at one time, and so at one of the phases of a beat. */
  Strand band(Strand strand, Supplier<int[]> phases) {
    Strand room = new Strand(transform(strand), strand.levels);
    Supplier<int[]> coding =
        () ->
            room.transform == 0 ? bands.code(room, phases, WaveletLayer.PHASES) : bands.code(room);
    return new Strand(room.transform, counted(Part.WAVELET, coding));
  }

  private int transform(Strand strand) {
    int transform = coder.bits(strand.transform, TRANSFORM_BITS);
    require(transform < Strand.TRANSFORMS, "damaged data: an unknown transform");
    return transform;
  }

  private int[] counted(Part part, Supplier<int[]> coding) {
    return tally.count(part, coder::position, coding);
  }
}
