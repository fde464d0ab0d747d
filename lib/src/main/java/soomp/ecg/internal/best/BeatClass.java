package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.Logistic;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.SideInfo;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.internal.GramSchmidt;

/**
 * The beats of one class, quantised. Beat q is Σⱼ column j (q) · shape j, and each shape is given
 * by its coordinates in the orthonormal basis of the layer.
 *
 * @param known the shapes of {@link Rhythm#knownColumns}; the first is the mean beat
 * @param axes the other shapes, of which only the directions count: they are made orthonormal
 * @param columns how much of each axis each beat has
 */
record BeatClass(
    List<QuantisedSequence> known, List<QuantisedSequence> axes, List<QuantisedSequence> columns) {
  static final int MOST_AXES = 96;
  static final BeatClass BLANK = new BeatClass(List.of(), List.of(), List.of());

  /** The coordinates of the known shapes, then of the axes. */
  double[][] shapes(RdoQuantiser quantiser) {
    double[][] directions = restored(axes, quantiser);
    return Samples.stacked(restored(known, quantiser), GramSchmidt.orthonormalise(directions));
  }

  /** The known columns, then the stored ones. */
  double[][] columns(RdoQuantiser quantiser, double[][] knownColumns) {
    return Samples.stacked(knownColumns, restored(columns, quantiser));
  }

  static double[][] restored(List<QuantisedSequence> sequences, RdoQuantiser quantiser) {
    return sequences.stream().map(sequence -> sequence.restore(quantiser)).toArray(double[][]::new);
  }

  BeatClass code(EntropyCoder entropy, BeatBasis basis, int beats) {
    int size = basis.size();
    int count = entropy.coder.number(axes.size(), Math.min(size, MOST_AXES), "the number of axes");
    BeatClass coded = new BeatClass(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    IntFunction<SideInfo> shape =
        n -> new SideInfo(SideInfo.Kind.SHAPE, n, Logistic.log(beats + 1L) / 2, basis::places);
    for (int n = 0; n < Rhythm.KNOWN; n++) {
      coded.known.add(entropy.code(shape.apply(n), EntropyCoder.at(known, n, size)));
    }
    for (int n = 0; n < count; n++) {
      coded.axes.add(entropy.code(shape.apply(Rhythm.KNOWN + n), EntropyCoder.at(axes, n, size)));
    }
    for (int n = 0; n < count; n++) {
      // An axis is stored about as long as its column is.
      long length =
          Arrays.stream(coded.axes.get(n).levels).asLongStream().map(Math::abs).max().orElse(0);
      SideInfo side = SideInfo.of(SideInfo.Kind.COLUMN, n, Logistic.log(length + 1), beats);
      coded.columns.add(entropy.code(side, EntropyCoder.at(columns, n, beats)));
    }
    return coded;
  }
}
