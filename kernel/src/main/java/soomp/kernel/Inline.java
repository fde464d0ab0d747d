package soomp.kernel;

/** How much a cell shows, so that a slip does not freeze the browser. What is left out is said. */
final class Inline {
  static final int TABLE_ROWS = 100;
  static final int TABLE_COLUMNS = 40;
  static final int CELL_CHARACTERS = 500;
  static final int TEXT_CHARACTERS = 100_000;
  static final int COMMENTS = 20;

  /** The rows or columns up to which a matrix is shown as numbers. */
  static final int MATRIX_SIDE = 16;

  /** Samples, of all channels together, in a player that was not asked for: 10 s of a CD. */
  static final int PREVIEW_SAMPLES = 882_000;

  /** Samples in a player that was asked for: 3 minutes of a CD. */
  static final int PLAYER_SAMPLES = 18 * PREVIEW_SAMPLES;

  /** Characters of HTML in one view; beyond this it is refused. */
  static final int VIEW_CHARACTERS = 64 << 20;

  private Inline() {}
}
