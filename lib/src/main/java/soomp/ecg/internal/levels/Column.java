package soomp.ecg.internal.levels;

import soomp.ecg.internal.dsp.Samples;

/**
 * A sequence on its way into a {@link QuantisedSequence}: transformed, but not yet quantised.
 *
 * @param cost its bits, and those that its error is worth; NaN if nobody asked
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
public record Column(int transform, double[] spectrum, double cost) {
  /** As in the paper: one DCT down the whole column, or as nearly as there is. */
  public static final int WHOLE = QuantisedSequence.TRANSFORMS - 1;

  public static Column of(int transform, double[] values) {
    return new Column(transform, QuantisedSequence.forward(transform, values), Double.NaN);
  }

  /** Tries these transforms. Of those that cut the values alike, only the first is tried. */
  public static Column cheapest(double[] values, RdoQuantiser quantiser, int... transforms) {
    Column best = new Column(0, values, Double.POSITIVE_INFINITY);
    int lastBlocks = 0;
    for (int transform : transforms) {
      int blocks = transform == 0 ? 0 : QuantisedSequence.blocks(transform, values.length);
      if (transform == 0 || blocks != lastBlocks) {
        double[] spectrum = QuantisedSequence.forward(transform, values);
        double cost = quantiser.cost(transform, spectrum);
        best = cost < best.cost ? new Column(transform, spectrum, cost) : best;
      }
      lastBlocks = blocks;
    }
    return best;
  }

  public QuantisedSequence quantise(RdoQuantiser quantiser) {
    return new QuantisedSequence(transform, quantiser.levels(spectrum));
  }

  /** The bits that coding it gains over leaving it out. */
  public double gain(RdoQuantiser quantiser) {
    return quantiser.errorInBits(Samples.energy(spectrum)) - cost;
  }
}
