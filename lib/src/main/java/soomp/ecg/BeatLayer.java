package soomp.ecg;

import java.util.ArrayList;
import java.util.List;
import soomp.signal.Progress;

/** The part of a signal that repeats with its beats, quantised. */
record BeatLayer(Windows windows, Atoms atoms, Grid grid, List<BeatClass> classes) {

  /** The row of every beat, and their sum. */
  Overlay overlay(int length) {
    Rhythm rhythm = windows.rhythm();
    double[][] basis = atoms.basis();
    double[][] rows = new double[rhythm.count()][];
    for (int c = 0; c < classes.size(); c++) {
      Progress.checkInterrupt();
      int[] members = rhythm.members(c);
      double[][] shapes = Rows.product(classes.get(c).shapes(grid), basis, windows.width());
      double[][] columns = classes.get(c).columns(grid, rhythm.knownColumns(members));
      double[][] own =
          Rows.product(Rows.transposed(columns, members.length), shapes, windows.width());
      for (int n = 0; n < members.length; n++) {
        rows[members[n]] = own[n];
      }
    }
    return new Overlay(windows, rows, length);
  }

  /** The same with a rhythm that is coded otherwise. */
  BeatLayer with(Rhythm rhythm) {
    return new BeatLayer(
        new Windows(rhythm, windows.before(), windows.width()), atoms, grid, classes);
  }

  BeatLayer code(Streams streams) {
    List<BeatClass> coded = new ArrayList<>();
    for (int c = 0; c < windows.rhythm().classCount(); c++) {
      BeatClass known = c < classes.size() ? classes.get(c) : BeatClass.BLANK;
      coded.add(known.code(streams, atoms.count(), windows.rhythm().members(c).length));
    }
    return new BeatLayer(windows, atoms, grid, coded);
  }
}
