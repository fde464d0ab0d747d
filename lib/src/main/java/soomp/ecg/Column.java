package soomp.ecg;

/**
 * A sequence on its way into a {@link Strand}: transformed, but not yet quantised.
 *
 * @param cost its bits, and those that its error is worth; NaN if nobody asked
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record Column(int transform, double[] spectrum, double cost) {
  /** As in the paper: one DCT down the whole column, or as nearly as there is. */
  static final int WHOLE = Strand.TRANSFORMS - 1;

  static Column of(int transform, double[] values) {
    return new Column(transform, Strand.forward(transform, values), Double.NaN);
  }

  /** Tries these transforms. Of those that cut the values alike, only the first is tried. */
  static Column cheapest(double[] values, Grid grid, int... transforms) {
    Column best = new Column(0, values, Double.POSITIVE_INFINITY);
    int lastBlocks = 0;
    for (int transform : transforms) {
      int blocks = transform == 0 ? 0 : Strand.blocks(transform, values.length);
      if (transform == 0 || blocks != lastBlocks) {
        double[] spectrum = Strand.forward(transform, values);
        double cost = grid.cost(transform, spectrum);
        best = cost < best.cost ? new Column(transform, spectrum, cost) : best;
      }
      lastBlocks = blocks;
    }
    return best;
  }

  Strand quantise(Grid grid) {
    return new Strand(transform, grid.levels(spectrum));
  }

  /** The bits that coding it gains over leaving it out. */
  double gain(Grid grid) {
    return grid.worth(Series.energy(spectrum)) - cost;
  }
}
