package soomp.ecg.internal.best;

import static soomp.signal.SoompException.require;

import java.util.List;
import java.util.function.Supplier;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.block.BitTally.Part;
import soomp.ecg.internal.levels.LevelModel;
import soomp.ecg.internal.levels.QuantisedSequence;

/** One arithmetic coder, with a model each for shapes, columns and wavelet bands. */
final class EntropyCoder {
  private static final int TRANSFORM_BITS = 3;

  final ArithmeticCoder coder;
  private final BitTally tally;
  private final LevelModel shapes;
  private final LevelModel columns;
  private final LevelModel bands;

  EntropyCoder(ArithmeticCoder coder, boolean trellis, BitTally tally) {
    this.coder = coder;
    this.tally = tally;
    shapes = new LevelModel(coder, trellis);
    columns = new LevelModel(coder, trellis);
    bands = new LevelModel(coder, trellis);
  }

  /** Sequence n of a writer; a reader has none yet, and gets room for one. */
  static QuantisedSequence at(List<QuantisedSequence> sequences, int n, int length) {
    return n < sequences.size() ? sequences.get(n) : QuantisedSequence.zeros(length);
  }

  QuantisedSequence shape(QuantisedSequence sequence) {
    return new QuantisedSequence(0, counted(Part.BASIS, () -> shapes.code(sequence)));
  }

  QuantisedSequence column(QuantisedSequence sequence) {
    QuantisedSequence room = new QuantisedSequence(transform(sequence), sequence.levels);
    return new QuantisedSequence(
        room.transform, counted(Part.COEFFICIENTS, () -> columns.code(room)));
  }

  /** Without a DCT, a level is still at one time, and so at one of the phases of a beat. */
  QuantisedSequence band(QuantisedSequence sequence, Supplier<int[]> phases) {
    QuantisedSequence room = new QuantisedSequence(transform(sequence), sequence.levels);
    Supplier<int[]> coding =
        () ->
            room.transform == 0 ? bands.code(room, phases, WaveletLayer.PHASES) : bands.code(room);
    return new QuantisedSequence(room.transform, counted(Part.WAVELET, coding));
  }

  private int transform(QuantisedSequence sequence) {
    int transform = coder.bits(sequence.transform, TRANSFORM_BITS);
    require(transform < QuantisedSequence.TRANSFORMS, "damaged data: an unknown transform");
    return transform;
  }

  private int[] counted(Part part, Supplier<int[]> coding) {
    return tally.count(part, coder::position, coding);
  }
}
