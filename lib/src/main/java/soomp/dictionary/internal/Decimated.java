package soomp.dictionary.internal;

import soomp.linalg.Grid.Shape;

/**
 * The fast wavelet transform. Each level splits the smooth part again, so the work is linear in the
 * samples. The smooth part stays at the top left, with the details to its right and below it.
 *
 * <p>The last sample of an odd line has no partner. It joins the smooth part as it is, which keeps
 * the transform orthogonal at any size.
 */
public final class Decimated extends Operator {
  private final FilterBank bank;
  private final int levels;

  public Decimated(String name, Shape shape, FilterBank bank, int levels) {
    super(name, shape, shape);
    this.bank = bank;
    this.levels = levels;
  }

  /** The samples of a side that are still smooth after so many levels. */
  public static int smooth(int side, int levels) {
    return ((side - 1) >> levels) + 1;
  }

  @Override
  public void forward(double[] x, double[] y, Scratch scratch) {
    System.arraycopy(x, 0, y, 0, x.length);
    double[] buffer = scratch.take(bank.reach(Math.max(in.width(), in.height()), 1));
    for (int level = 0; level < levels; level++) {
      pass(y, level, true, true, buffer);
      pass(y, level, false, true, buffer);
    }
    scratch.give(buffer);
  }

  @Override
  public void adjoint(double[] y, double[] x, Scratch scratch) {
    System.arraycopy(y, 0, x, 0, y.length);
    double[] buffer = scratch.take(bank.reach(Math.max(in.width(), in.height()), 1));
    for (int level = levels - 1; level >= 0; level--) {
      pass(x, level, false, false, buffer);
      pass(x, level, true, false, buffer);
    }
    scratch.give(buffer);
  }

  @Override
  public double gain() {
    return bank.orthogonal() ? 1 : Double.NaN;
  }

  /** Splits or merges all rows, or all columns, of the smooth part. */
  private void pass(double[] values, int level, boolean rows, boolean split, double[] buffer) {
    int length = smooth(rows ? in.width() : in.height(), level);
    int lines = smooth(rows ? in.height() : in.width(), level);
    if (length > 1) {
      new Strips(in.width(), rows, length, lines)
          .change(values, line -> transform(line[0], split, buffer), 0);
    }
  }

  private void transform(double[] line, boolean split, double[] buffer) {
    int pairs = line.length / 2;
    double single = line[split ? line.length - 1 : pairs];
    if (split) {
      bank.split(line, 2 * pairs, 2, 1, line, line.length - pairs, buffer);
    } else {
      bank.merge(line, 2 * pairs, 2, 1, line, line.length - pairs, buffer);
    }
    if (line.length % 2 == 1) {
      line[split ? pairs : line.length - 1] = single;
    }
  }
}
