package soomp.ecg.internal.container;

import java.util.List;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.levels.Numbers;
import soomp.ecg.internal.rhythm.Windows;

/**
 * Some leads of a block that the method best codes together, in one stream. They share a rhythm and
 * their probability models, and each may build on those before it.
 *
 * @param order the leads in the order of the stream, numbered within the joint stream
 * @param sections in that order. Their content is all layered, or all predicted.
 */
public record JointLeads(
    boolean trellis, Windows windows, List<Integer> order, List<Section> sections) {
  /** A reader needs all leads of a joint stream at once, so there are no more than this. */
  public static final int MOST_LEADS = 16;

  public byte[] toBytes(int length, double rate) {
    ArithmeticCoder.Writer coder = ArithmeticCoder.writer();
    new JointCoder(coder, Container.LARGEST, length, rate, new BitTally()).code(this, order.size());
    return Numbers.padded(coder);
  }

  /** The sections of so many leads, in the order of the recording. */
  static List<Section> read(byte[] bytes, int leads, int length, double rate, BitTally tally) {
    JointLeads together =
        new JointCoder(ArithmeticCoder.reader(bytes), bytes.length, length, rate, tally)
            .code(new JointLeads(false, Windows.NONE, List.of(), List.of()), leads);
    return IntStream.range(0, leads)
        .mapToObj(lead -> together.sections.get(together.order.indexOf(lead)))
        .toList();
  }
}
