package soomp.ecg.internal.best;

import java.util.List;
import soomp.ecg.internal.levels.Column;
import soomp.ecg.internal.levels.RdoQuantiser;

/**
 * Where the {@link LayerSearch} stands. Each of its steps takes one estimate to the next.
 *
 * @param beats the beat layer, as a signal
 * @param rest the wavelet layer, as a signal
 * @param quantiser the step Δ of both layers
 * @param columns for each class, the coordinates of its beats before they were quantised
 * @param bandTransforms the DCT of each wavelet band; empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record Estimate(
    Overlay beats,
    double[] rest,
    RdoQuantiser quantiser,
    List<List<Column>> columns,
    int[] bandTransforms) {

  Estimate with(Overlay other) {
    return new Estimate(other, rest, quantiser, columns, bandTransforms);
  }

  Estimate with(RdoQuantiser other) {
    return new Estimate(beats, rest, other, columns, bandTransforms);
  }

  Estimate withRest(double[] other) {
    return new Estimate(beats, other, quantiser, columns, bandTransforms);
  }

  Estimate withColumns(List<List<Column>> other) {
    return new Estimate(beats, rest, quantiser, other, bandTransforms);
  }

  Estimate withBandTransforms(int[] other) {
    return new Estimate(beats, rest, quantiser, columns, other);
  }
}
