package soomp.dictionary;

/** What a convolution finds beyond the edge of the samples a b c. */
public enum Border {
  /** … b c | a b c | a b …, which makes the convolution circular. */
  PERIODIC,
  /** … b a | a b c | c b …. */
  MIRROR,
  /** … a a | a b c | c c …. */
  NEAREST,
  /** … 0 0 | a b c | 0 0 …. */
  ZERO,
  /**
   * Nothing: the result has only the places at which the whole kernel fits, and so is smaller. A
   * camera works like this, as its blur reaches past the borders of the photo.
   */
  NONE;

  /** The sample that stands in for a place, or −1 for a zero. */
  int source(int place, int length) {
    int folded = Math.floorMod(place, 2 * length);
    return switch (this) {
      case PERIODIC -> folded % length;
      case MIRROR -> Math.min(folded, 2 * length - 1 - folded);
      case NEAREST -> Math.max(0, Math.min(length - 1, place));
      case ZERO, NONE -> place >= 0 && place < length ? place : -1;
    };
  }
}
