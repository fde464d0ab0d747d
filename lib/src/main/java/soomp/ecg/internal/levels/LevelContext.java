package soomp.ecg.internal.levels;

import java.util.Arrays;

/**
 * What is known around the next level of a sequence: the features of the {@link Network}, mostly
 * logarithms of mean sizes. Sizes count in 256ths of a point of the trellis.
 */
final class LevelContext {
  static final int COUNT = 23;

  private static final int FRACTION = 8;
  private static final int LARGEST = 1 << 20;

  /** The running means reach back about 2, 8, 32 and 256 levels. */
  private static final int[] SHIFTS = {1, 3, 5, 8};

  /** Sizes that were coded earlier. */
  static final class Earlier {
    static final Earlier NONE = new Earlier(new int[1], -1);

    final int[] sizes;
    private final int meanLog;

    Earlier(int[] sizes) {
      this(sizes, Arrays.stream(sizes).asLongStream().sum() / sizes.length);
    }

    private Earlier(int[] sizes, long mean) {
      this.sizes = sizes;
      meanLog = mean < 0 ? -8 * Logistic.ONE : log(mean);
    }

    private long at(int i) {
      return sizes[Math.max(0, Math.min(sizes.length - 1, i))];
    }

    /** Its size at the matching place, next to it and ahead of it, and all over. */
    private void describe(int i, int length, int[] features, int first) {
      int there = (int) ((long) i * sizes.length / length);
      features[first] = log(at(there));
      features[first + 1] = log((at(there - 1) + at(there + 1)) / 2);
      features[first + 2] =
          log((at(there - 2) + at(there + 2) + at(there + 3) + at(there + 4)) / 4);
      features[first + 3] = meanLog;
    }
  }

  final int[] sizes;
  private final int[] features = new int[COUNT];
  private final SideInfo.Places places;
  private final Earlier parent;
  private final Earlier cousin;
  private final long[] means = new long[SHIFTS.length];
  private final long[] groupMeans;
  private final int[] groupCounts;

  /**
   * The parent is the sequence before this one in its lead, such as the coarser band. The cousin is
   * the same sequence in the leads before.
   */
  LevelContext(
      SideInfo side, int length, SideInfo.Places places, Earlier parent, Earlier cousin, int lead) {
    this.places = places;
    this.parent = parent;
    this.cousin = cousin;
    sizes = new int[length];
    groupMeans = new long[places.groupCount()];
    groupCounts = new int[places.groupCount()];
    features[0] = Logistic.ONE;
    features[1] = Logistic.log(side.rank() + 1L);
    features[2] = side.fact();
    features[3] = Logistic.log(length) / 2;
    features[4] = Logistic.log(lead + 1L);
  }

  int[] features(int i) {
    features[5] = Logistic.log(i + 1L) / 2;
    features[6] = places.since()[i];
    features[7] = places.until()[i];
    features[8] = log(i < 1 ? 0 : sizes[i - 1]);
    features[9] = log(i < 2 ? 0 : sizes[i - 2]);
    for (int n = 0; n < means.length; n++) {
      features[10 + n] = log(means[n] >> FRACTION);
    }
    int group = places.groups()[i];
    boolean known = groupMeans.length > 1 && groupCounts[group] >= 2;
    features[14] = known ? log(groupMeans[group] >> FRACTION) - features[13] : 0;
    parent.describe(i, sizes.length, features, 15);
    cousin.describe(i, sizes.length, features, 19);
    return features;
  }

  /** The logarithm of the size that the last levels suggest, in points. */
  int expected() {
    return log((means[0] + means[1]) >> (FRACTION + 1));
  }

  void learn(int i, long points) {
    sizes[i] = (int) Math.min(LARGEST, points) << FRACTION;
    long size = (long) sizes[i] << FRACTION;
    for (int n = 0; n < means.length; n++) {
      means[n] = ContextFeatures.follow(means[n], size, i + 1, SHIFTS[n]);
    }
    int group = places.groups()[i];
    groupMeans[group] = ContextFeatures.follow(groupMeans[group], size, ++groupCounts[group], 7);
  }

  /** With a 64th of a point added, so that zero has a logarithm. */
  private static int log(long size) {
    return Logistic.log(size + 4) - FRACTION * Logistic.ONE;
  }
}
