package soomp.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;

/**
 * One round of fitting a {@link BeatLayer} to the rows of its windows.
 *
 * <p>Given the columns, the best shape for each is the sum of the rows weighted by that column.
 * SOOMP finds common atoms for those shapes. This is SOOMP on the beats less their noise: its
 * choice depends only on Σ f fᵀ, which the shapes share with the part of the beats that is coded.
 * Given the quantised shapes, the best columns are projections, which the next round starts from.
 */
final class BeatFit {
  /** The bits of an atom's index, and of each of its coordinates that is zero or is not. */
  private static final double INDEX_BITS = 9.5;

  private static final double ZERO_BITS = 0.5;
  private static final double LEVEL_BITS = 3.5;

  final BeatLayer layer;

  /** For each class, its columns before they were quantised. */
  final List<List<Column>> columns = new ArrayList<>();

  private final Grid grid;
  private final Set<Rung> rungs;
  private final double[][] basis;

  BeatFit(
      Windows windows,
      double[][] rows,
      List<List<Column>> guides,
      int scale,
      Grid grid,
      Set<Rung> rungs) {
    this.grid = grid;
    this.rungs = rungs;
    Rhythm rhythm = windows.rhythm();
    List<double[][]> shapes = new ArrayList<>();
    for (int c = 0; c < guides.size(); c++) {
      int[] members = rhythm.members(c);
      double[][] weights = weights(known(rhythm, members, rungs), guides.get(c));
      shapes.add(Rows.product(weights, Rows.picked(rows, members), windows.width()));
    }
    Atoms atoms = atomsFor(shapes.stream().flatMap(Arrays::stream).toArray(double[][]::new), scale);
    basis = atoms.basis();
    List<BeatClass> classes = new ArrayList<>();
    for (int c = 0; c < guides.size(); c++) {
      int[] members = rhythm.members(c);
      double[][] known = known(rhythm, members, rungs);
      classes.add(
          fit(
              Rows.picked(rows, members),
              known,
              Rows.coordinates(shapes.get(c), basis),
              guides.get(c)));
    }
    layer = new BeatLayer(windows, atoms, grid, classes);
  }

  /** Without {@link Rung#PREDICTION}, only the mean beat is used. */
  static double[][] known(Rhythm rhythm, int[] members, Set<Rung> rungs) {
    double[][] known = rhythm.knownColumns(members);
    for (int n = 1; n < known.length && !rungs.contains(Rung.PREDICTION); n++) {
      Arrays.fill(known[n], 0);
    }
    return known;
  }

  private double[][] weights(double[][] known, List<Column> guides) {
    Grid plain = grid.plain();
    List<Strand> quantised = guides.stream().map(guide -> guide.quantise(plain)).toList();
    return Atoms.orthonormalise(Rows.stacked(known, BeatClass.restored(quantised, plain)));
  }

  /** SOOMP, cut off where further atoms no longer repay their bits. */
  private Atoms atomsFor(double[][] shapes, int scale) {
    int width = shapes[0].length;
    Pursuit soomp = Pursuit.soomp().over(Dictionary.cdf97(width, scale)).threads(1);
    for (int most = 96; ; most *= 2) {
      Approximation fit = soomp.untilAtoms(most).run(shapes);
      int count = paying(Rows.transposed(fit.basisCoefficients(), fit.atomCount()));
      if (count < 0.9 * most || 2 * most > Atoms.MOST) {
        return new Atoms(width, scale, Arrays.copyOf(fit.indices(), count));
      }
    }
  }

  private int paying(double[][] coordinatesOfAtoms) {
    double step = grid.step();
    double worthOfOne = grid.worth(1);
    double sum = 0;
    double largest = 0;
    int count = 0;
    for (int n = 0; n < coordinatesOfAtoms.length; n++) {
      sum -= INDEX_BITS;
      for (double x : coordinatesOfAtoms[n]) {
        sum +=
            Math.max(
                -ZERO_BITS,
                worthOfOne * x * x
                    - LEVEL_BITS
                    - StrictMath.log1p(Math.abs(x) / step) / Math.log(2));
      }
      count = sum > largest ? n + 1 : count;
      largest = Math.max(largest, sum);
    }
    return count;
  }

  private BeatClass fit(double[][] rows, double[][] known, double[][] shapes, List<Column> guides) {
    List<Strand> all = Arrays.stream(shapes).map(s -> new Strand(0, grid.levels(s))).toList();
    List<Strand> knownShapes = all.subList(0, known.length);
    List<Strand> axes =
        new ArrayList<>(
            all.subList(known.length, Math.min(all.size(), known.length + basis.length)));
    if (!rungs.contains(Rung.PRINCIPAL_AXES)) {
      axes = basisVectors();
    }
    double[][] knownCoordinates = BeatClass.restored(knownShapes, grid);
    double[][] directions = Atoms.orthonormalise(BeatClass.restored(axes, grid));
    double[][] projections =
        Rows.transposed(
            Rows.coordinates(rows, Rows.product(directions, basis, rows[0].length)),
            directions.length);
    BeatClass fitted = new BeatClass(knownShapes, new ArrayList<>(), new ArrayList<>());
    List<Column> kept = new ArrayList<>();
    for (int j = 0; j < directions.length; j++) {
      for (int n = 0; n < known.length; n++) {
        Vectors.addScaled(
            projections[j], -Vectors.dot(knownCoordinates[n], directions[j]), known[n]);
      }
      Column column =
          Column.of(
              guides.isEmpty() ? 0 : guides.get(Math.min(j, guides.size() - 1)).transform(),
              projections[j]);
      fitted.axes().add(axes.get(j));
      fitted.columns().add(column.quantise(grid));
      if (pays(column, fitted.axes().get(j))) {
        kept.add(column);
      }
    }
    columns.add(kept);
    return fitted;
  }

  /** An axis that does not pay is left out of the next round. */
  private boolean pays(Column column, Strand axis) {
    double cost =
        grid.cost(column.transform(), column.spectrum()) + grid.cost(0, axis.restore(grid)) / 2;
    return grid.worth(Series.energy(column.spectrum())) > cost;
  }

  /** Axes that leave the basis as it is. */
  private List<Strand> basisVectors() {
    List<Strand> axes = new ArrayList<>();
    for (int n = 0; n < Math.min(basis.length, BeatClass.MOST_AXES); n++) {
      axes.add(Strand.zeros(basis.length));
      axes.get(n).levels[n] = 1;
    }
    return axes;
  }
}
