package soomp.ecg;

import java.util.ArrayList;
import java.util.List;
import soomp.coding.ArithmeticCoder;

/**
 * The beats of one class, quantised. Beat q is Σⱼ column j (q) · shape j, and each shape is given
 * by its coordinates in the orthonormal basis of the atoms.
 *
 * @param known the shapes of {@link Rhythm#knownColumns}; the first is the mean beat
 * @param axes the other shapes, of which only the directions count: they are made orthonormal
 * @param columns how much of each axis each beat has
 */
record BeatClass(List<Strand> known, List<Strand> axes, List<Strand> columns) {
  static final int MOST_AXES = 96;
  static final BeatClass BLANK = new BeatClass(List.of(), List.of(), List.of());

  /** The coordinates of the known shapes, then of the axes. */
  double[][] shapes(Grid grid) {
    double[][] directions = restored(axes, grid);
    return Rows.stacked(restored(known, grid), Atoms.orthonormalise(directions));
  }

  /** The known columns, then the stored ones. */
  double[][] columns(Grid grid, double[][] knownColumns) {
    return Rows.stacked(knownColumns, restored(columns, grid));
  }

  static double[][] restored(List<Strand> strands, Grid grid) {
    return strands.stream().map(strand -> strand.restore(grid)).toArray(double[][]::new);
  }

  BeatClass code(Streams streams, int atoms, int beats) {
    ArithmeticCoder coder = streams.coder;
    int count = coder.number(axes.size(), Math.min(atoms, MOST_AXES), "the number of axes");
    BeatClass coded = new BeatClass(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int n = 0; n < Rhythm.KNOWN; n++) {
      coded.known.add(streams.shape(Streams.at(known, n, atoms)));
    }
    for (int n = 0; n < count; n++) {
      coded.axes.add(streams.shape(Streams.at(axes, n, atoms)));
    }
    for (int n = 0; n < count; n++) {
      coded.columns.add(streams.column(Streams.at(columns, n, beats)));
    }
    return coded;
  }
}
