package soomp.ecg.internal.levels;

import static soomp.signal.SoompException.require;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.BitTally;

/**
 * Models that start out knowing nothing. Files of version 1 are read with them, and the encoder
 * weighs its choices with them, so that the levels do not depend on what was trained on them.
 */
public final class PlainCoder extends EntropyCoder {
  private static final int TRANSFORM_BITS = 3;

  private final Map<SideInfo.Kind, LevelModel> models = new EnumMap<>(SideInfo.Kind.class);

  public PlainCoder(ArithmeticCoder coder, boolean trellis, BitTally tally) {
    super(coder, trellis, tally);
  }

  /** The bits that something takes in these models. */
  public static long bits(boolean trellis, Consumer<EntropyCoder> coding) {
    PlainCoder counter = new PlainCoder(ArithmeticCoder.writer(), trellis, new BitTally());
    coding.accept(counter);
    return counter.coder.position();
  }

  @Override
  QuantisedSequence levels(SideInfo side, QuantisedSequence sequence) {
    int transform = side.kind().hasTransform() ? coder.bits(sequence.transform, TRANSFORM_BITS) : 0;
    require(transform < QuantisedSequence.TRANSFORMS, "damaged data: an unknown transform");
    LevelModel model =
        models.computeIfAbsent(side.kind(), kind -> new LevelModel(coder, hasTrellis(kind)));
    QuantisedSequence room = new QuantisedSequence(transform, sequence.levels);
    return new QuantisedSequence(
        transform, model.code(room, () -> side.placesOf(transform, room.levels.length)));
  }
}
