package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.List;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.dsp.Series;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.internal.GramSchmidt;

/**
 * The beats of one class, quantised. Beat q is Σⱼ column j (q) · shape j, and each shape is given
 * by its coordinates in the orthonormal basis of the atoms.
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
    return Series.stacked(restored(known, quantiser), GramSchmidt.orthonormalise(directions));
  }

  /** The known columns, then the stored ones. */
  double[][] columns(RdoQuantiser quantiser, double[][] knownColumns) {
    return Series.stacked(knownColumns, restored(columns, quantiser));
  }

  static double[][] restored(List<QuantisedSequence> sequences, RdoQuantiser quantiser) {
    return sequences.stream().map(sequence -> sequence.restore(quantiser)).toArray(double[][]::new);
  }

  BeatClass code(EntropyCoder entropy, int atoms, int beats) {
    ArithmeticCoder coder = entropy.coder;
    int count = coder.number(axes.size(), Math.min(atoms, MOST_AXES), "the number of axes");
    BeatClass coded = new BeatClass(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < Rhythm.KNOWN; n++) {
      coded.known.add(entropy.shape(EntropyCoder.at(known, n, atoms)));
    }
    for (int n = 0; n < count; n++) {
      coded.axes.add(entropy.shape(EntropyCoder.at(axes, n, atoms)));
    }
    for (int n = 0; n < count; n++) {
      coded.columns.add(entropy.column(EntropyCoder.at(columns, n, beats)));
    }
    return coded;
  }
}
