package soomp.ecg.internal.levels;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.BitTally;
import soomp.ecg.internal.levels.LevelContext.Earlier;

/**
 * Models that start from what ECGs are like, and go on from one lead to the next. That matters most
 * for a short strip, whose sequences end before a plain model has learnt anything.
 */
public final class TrainedCoder extends EntropyCoder {
  // The questions: whether any level is not zero, whether there is a transform, signs, and sizes.
  private static final int ANY = 0;
  private static final int TRANSFORMED = 1;
  private static final int SIGNS = 2;
  private static final int SIZES = SIGNS + 7;
  private static final int SIZES_A_GRID = 6;
  static final int QUESTIONS = SIZES + 2 * SIZES_A_GRID;

  private record Key(SideInfo.Kind kind, int transform, int rank) {}

  private final Map<SideInfo.Kind, Network> networks = new EnumMap<>(SideInfo.Kind.class);
  private final Map<Key, Earlier> parents = new HashMap<>();
  private final Map<Key, Earlier> cousins = new HashMap<>();
  private int[] lastLevels = {0};
  private int lead;

  public TrainedCoder(ArithmeticCoder coder, boolean trellis, BitTally tally) {
    super(coder, trellis, tally);
  }

  public void nextLead() {
    lead++;
    parents.clear();
  }

  @Override
  QuantisedSequence levels(SideInfo side, QuantisedSequence sequence) {
    int length = sequence.levels.length;
    if (length == 0) {
      return sequence;
    }
    Network network = networks.computeIfAbsent(side.kind(), kind -> new Network(kind, this));
    network.see(opening(side, length));
    if (!network.ask(ANY, 0, !sequence.isZero())) {
      remember(side, 0, new int[1]);
      lastLevels = new int[1];
      return QuantisedSequence.zeros(length);
    }
    int transform =
        side.kind().hasTransform() && network.ask(TRANSFORMED, 0, sequence.transform > 0)
            ? 1 + Numbers.choice(coder, cut(sequence.transform, length) - 1, cuts(length))
            : 0;
    LevelContext around = context(side, transform, length, side.placesOf(transform, length));
    lastLevels = levels(sequence.levels, network, around, hasTrellis(side.kind()));
    remember(side, transform, around.sizes);
    return new QuantisedSequence(transform, lastLevels);
  }

  private int[] levels(int[] truth, Network network, LevelContext around, boolean withTrellis) {
    int[] levels = new int[truth.length];
    for (int i = 0, state = 0; i < levels.length; i++) {
      network.see(around.features(i));
      int size = size(Math.abs(truth[i]), network, around.expected(), state & 1);
      levels[i] = size == 0 ? 0 : size * sign(truth[i], network, levels, i);
      around.learn(i, Trellis.point(state, size));
      state = withTrellis ? Trellis.next(state, size) : 0;
    }
    return levels;
  }

  private int size(int truth, Network network, int expected, int grid) {
    return LevelModel.size(
        coder,
        truth,
        question -> {
          int asked = LevelModel.threshold(question + 1);
          int number = SIZES + grid * SIZES_A_GRID + Math.min(question, SIZES_A_GRID - 1);
          return network.ask(number, expected - Logistic.log(asked), truth >= asked);
        });
  }

  /** Is it that of the nearest level that has one: of the last two, or in the last sequence? */
  private int sign(int truth, Network network, int[] levels, int i) {
    int last = i < 1 ? 0 : Integer.signum(levels[i - 1]);
    int second = i < 2 ? 0 : Integer.signum(levels[i - 2]);
    int above = Integer.signum(lastLevels[(int) ((long) i * lastLevels.length / levels.length)]);
    int guess = last != 0 ? last : second != 0 ? second : above != 0 ? above : 1;
    int question = last != 0 ? 1 + last * second : second != 0 ? 3 : above != 0 ? 4 + i % 2 : 6;
    return network.ask(SIGNS + question, 0, Integer.signum(truth) == guess) ? guess : -guess;
  }

  /** The features of a sequence as a whole: those of its first level, without a place. */
  private int[] opening(SideInfo side, int length) {
    int[] features = context(side, 0, 1, SideInfo.Places.inBlocks(1, 1)).features(0);
    features[3] = Logistic.log(length) / 2;
    return features;
  }

  private LevelContext context(SideInfo side, int transform, int length, SideInfo.Places places) {
    return new LevelContext(
        side,
        length,
        places,
        parents.getOrDefault(new Key(side.kind(), transform, 0), Earlier.NONE),
        cousins.getOrDefault(new Key(side.kind(), transform, side.rank()), Earlier.NONE),
        lead);
  }

  private void remember(SideInfo side, int transform, int[] sizes) {
    Earlier latest = new Earlier(sizes);
    parents.put(new Key(side.kind(), transform, 0), latest);
    cousins.merge(new Key(side.kind(), transform, side.rank()), latest, TrainedCoder::blended);
  }

  /** The latest counts for a quarter, on the longer of the two. */
  private static Earlier blended(Earlier old, Earlier latest) {
    int[] sizes = new int[Math.max(old.sizes.length, latest.sizes.length)];
    Arrays.setAll(sizes, i -> (3 * at(old, i, sizes.length) + at(latest, i, sizes.length)) / 4);
    return new Earlier(sizes);
  }

  private static int at(Earlier earlier, int i, int length) {
    return earlier.sizes[(int) ((long) i * earlier.sizes.length / length)];
  }

  /** The transforms that differ on this length: the first with a single block is the last. */
  private static int cuts(int length) {
    int count = 1;
    while (count < Column.WHOLE && QuantisedSequence.blocks(count, length) > 1) {
      count++;
    }
    return count;
  }

  private static int cut(int transform, int length) {
    return Math.min(transform, cuts(length));
  }
}
