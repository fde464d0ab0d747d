package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.List;
import soomp.ecg.internal.levels.EntropyCoder;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Matrices;
import soomp.signal.Progress;

/** The part of a signal that repeats with its beats, quantised. */
public record BeatLayer(
    Windows windows, BeatBasis basis, RdoQuantiser quantiser, List<BeatClass> classes) {

  /** The row of every beat, and their sum. */
  public Overlay overlay(int length) {
    Rhythm rhythm = windows.rhythm();

    double[][] rows = new double[rhythm.count()][];
    for (int c = 0; c < classes.size(); c++) {
      Progress.checkInterrupt();
      int[] members = rhythm.members(c);

      double[][] own =
          Matrices.product(
              Matrices.transpose(columns(c), members.length), shapes(c), windows.width());
      for (int n = 0; n < members.length; n++) {
        rows[members[n]] = own[n];
      }
    }
    return new Overlay(windows, rows, length);
  }

  /** The known shapes of a class and then its axes, as rows of samples. */
  public double[][] shapes(int c) {

    return Matrices.product(classes.get(c).shapes(quantiser), basis.vectors(), windows.width());
  }

  /** For each of those shapes, how much of it each beat of the class has. */
  public double[][] columns(int c) {
    Rhythm rhythm = windows.rhythm();
    return classes.get(c).columns(quantiser, rhythm.knownColumns(rhythm.members(c)));
  }

  /** The same with a rhythm that is coded otherwise. */
  BeatLayer with(Rhythm rhythm) {
    return new BeatLayer(
        new Windows(rhythm, windows.before(), windows.width()), basis, quantiser, classes);
  }

  BeatLayer code(EntropyCoder entropy) {
    List<BeatClass> coded = new ArrayList<>();
    for (int c = 0; c < windows.rhythm().classCount(); c++) {
      BeatClass known = c < classes.size() ? classes.get(c) : BeatClass.BLANK;
      coded.add(known.code(entropy, basis, windows.rhythm().members(c).length));
    }
    return new BeatLayer(windows, basis, quantiser, coded);
  }
}
