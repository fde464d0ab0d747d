package soomp.ecg.internal.levels;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import soomp.ecg.internal.block.BitTally;

/**
 * Side information: what a sequence is for, and what both writer and reader know of it before it is
 * coded.
 *
 * @param rank its place among those of its kind: the same in each lead for the same thing
 * @param fact a logarithm that tells more, such as the frequency of a band
 * @param places asked for only if the sequence has no transform and is not all zero
 */
public record SideInfo(Kind kind, int rank, int fact, Supplier<Places> places) {
  /** Each kind has a model of its own. */
  public enum Kind {
    SHAPE(BitTally.Part.BASIS),
    COLUMN(BitTally.Part.COEFFICIENTS),
    BAND(BitTally.Part.WAVELET),
    PATCH(BitTally.Part.REPAIRS),
    MIX(BitTally.Part.COEFFICIENTS);

    final BitTally.Part part;

    Kind(BitTally.Part part) {
      this.part = part;
    }

    boolean hasTransform() {
      return this == COLUMN || this == BAND;
    }
  }

  /**
   * Where each level lies.
   *
   * @param groups the group of each; those of one group tend to be alike in size
   * @param since a logarithm for each, such as that of the time since the last beat
   * @param until another, such as that of the time until the next
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  public record Places(int groupCount, int[] groups, int[] since, int[] until) {
    /** Nothing is known but the block of the DCT that a level belongs to. */
    public static Places inBlocks(int blocks, int length) {
      int[] none = new int[length];
      return new Places(
          blocks, IntStream.range(0, length).map(i -> i % blocks).toArray(), none, none);
    }
  }

  public static SideInfo of(Kind kind, int rank, int fact, int length) {
    return new SideInfo(kind, rank, fact, () -> Places.inBlocks(1, length));
  }

  /** The logarithm of the values a second that a band has. */
  public static int frequency(double rate, int stride) {
    return Logistic.log((long) rate + 1) - Logistic.log(stride);
  }

  Places placesOf(int transform, int length) {
    return transform == 0
        ? places.get()
        : Places.inBlocks(QuantisedSequence.blocks(transform, length), length);
  }
}
