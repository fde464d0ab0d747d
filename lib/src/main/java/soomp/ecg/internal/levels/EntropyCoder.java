package soomp.ecg.internal.levels;

import java.util.List;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.BitTally;

/** One arithmetic coder, with a probability model for each kind of sequence. */
public abstract class EntropyCoder {
  public final ArithmeticCoder coder;
  public final boolean trellis;
  public final BitTally tally;

  EntropyCoder(ArithmeticCoder coder, boolean trellis, BitTally tally) {
    this.coder = coder;
    this.trellis = trellis;
    this.tally = tally;
  }

  /** Sequence n of a writer; a reader has none yet, and gets room for one. */
  public static QuantisedSequence at(List<QuantisedSequence> sequences, int n, int length) {
    return n < sequences.size() ? sequences.get(n) : QuantisedSequence.zeros(length);
  }

  /** Codes a sequence with its transform, and returns it. */
  public final QuantisedSequence code(SideInfo side, QuantisedSequence sequence) {
    return tally.count(side.kind().part, coder::position, () -> levels(side, sequence));
  }

  abstract QuantisedSequence levels(SideInfo side, QuantisedSequence sequence);

  /** Only the layers go through the trellis. */
  final boolean hasTrellis(SideInfo.Kind kind) {
    return trellis && kind != SideInfo.Kind.PATCH && kind != SideInfo.Kind.MIX;
  }
}
