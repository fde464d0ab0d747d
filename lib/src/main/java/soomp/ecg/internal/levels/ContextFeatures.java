package soomp.ecg.internal.levels;

/**
 * What the levels coded so far say about the size of the next one: the inputs of the {@link
 * LevelModel}. Sizes count in points of the trellis, which are half a plain level, and their
 * running means in 65536ths of that.
 */
final class ContextFeatures {
  static final int COUNT = 4;

  private static final int FRACTION = 16;
  private static final int LARGEST = 1 << 20;

  /** Added before a logarithm is taken, so that a run of zeros has one. */
  private static final long FLOOR = 2;

  /** The sizes of this sequence, as far as it has been coded. */
  final int[] sizes;

  /** Those of the last sequence like it: the coarser wavelet band, or the column before. */
  private final int[] earlier;

  private final int[] groups;
  private final long[] groupMeans;
  private final int[] groupCounts;

  // Running means over about the last 2, 8, 64 and 1024 sizes.
  private long fast = 2L << FRACTION;
  private long medium = fast;
  private long slow = fast;
  private long overall = fast;

  // The place in the earlier sequence, and the running means there.
  private int there;
  private long earlierMedium;
  private long earlierSlow;

  /** Levels in one group tend to be alike: those at one point of the beat, or in one DCT block. */
  ContextFeatures(int[] earlier, int[] groups, int groupCount) {
    sizes = new int[groups.length];
    this.earlier = earlier.length == 0 ? new int[1] : earlier;
    this.groups = groups;
    groupMeans = new long[groupCount];
    groupCounts = new int[groupCount];
  }

  /** The logarithm of the expected size at place i. Each feature is the logarithm of a ratio. */
  int expect(int i, int[] features) {
    long expected = (fast + 3 * medium + 4 * slow) / 8 + overall / 16 + FLOOR;
    features[0] = logRatio(overall + expected / 4 + 1, expected);

    // Is the earlier sequence larger than usual here, or just ahead?
    there = (int) ((long) i * earlier.length / sizes.length);
    long usual = (earlierMedium + earlierSlow) / 2 + 4096;
    long here = (earlier(-1) + 2 * earlier(0) + earlier(1)) / 4;
    long ahead = (earlier(1) + earlier(2) + earlier(3) + earlier(4)) / 4;
    features[1] = i == 0 ? 0 : logRatio(here + usual, 2 * usual);
    features[2] = i == 0 ? 0 : logRatio(ahead + usual, 2 * usual);

    // Is this group larger than the rest?
    long base = overall / 4 + FLOOR;
    boolean known = groupMeans.length > 1 && groupCounts[groups[i]] >= 2;
    features[3] = known ? logRatio(groupMeans[groups[i]] + base, overall + base) : 0;
    return logRatio(expected, 1 << FRACTION);
  }

  void learn(int i, long points) {
    sizes[i] = (int) Math.min(LARGEST, points);
    long size = (long) sizes[i] << FRACTION;
    fast = follow(fast, size, i + 1, 1);
    medium = follow(medium, size, i + 1, 3);
    slow = follow(slow, size, i + 1, 6);
    overall = follow(overall, size, i + 1, 10);
    earlierMedium = follow(earlierMedium, earlier(0), i + 1, 3);
    earlierSlow = follow(earlierSlow, earlier(0), i + 1, 6);
    int group = groups[i];
    groupMeans[group] = follow(groupMeans[group], size, ++groupCounts[group], 8);
  }

  /** Moves a mean 2^−shift of the way to a value; further while the count is still low. */
  static long follow(long mean, long value, int count, int shift) {
    int age = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(count);
    return mean + ((value - mean) >> Math.min(age, shift));
  }

  private long earlier(int offset) {
    return (long) earlier[Math.max(0, Math.min(earlier.length - 1, there + offset))] << FRACTION;
  }

  private static int logRatio(long above, long below) {
    return Logistic.log(above) - Logistic.log(below);
  }
}
