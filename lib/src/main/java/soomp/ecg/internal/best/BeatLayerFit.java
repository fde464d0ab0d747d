package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import soomp.dictionary.Dictionary;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Series;
import soomp.ecg.internal.levels.Column;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.GramSchmidt;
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
final class BeatLayerFit {
  /** The bits of an atom's index, and of each of its coordinates that is zero or is not. */
  private static final double INDEX_BITS = 9.5;

  private static final double ZERO_BITS = 0.5;
  private static final double LEVEL_BITS = 3.5;

  final BeatLayer layer;

  /** For each class, its columns before they were quantised. */
  final List<List<Column>> columns = new ArrayList<>();

  private final RdoQuantiser quantiser;
  private final BestOptions options;
  private final double[][] basis;

  BeatLayerFit(
      Windows windows,
      double[][] rows,
      List<List<Column>> guides,
      int scale,
      RdoQuantiser quantiser,
      BestOptions options) {
    this.quantiser = quantiser;
    this.options = options;
    Rhythm rhythm = windows.rhythm();
    List<double[][]> shapes = new ArrayList<>();
    for (int c = 0; c < guides.size(); c++) {
      int[] members = rhythm.members(c);
      double[][] weights = weights(known(rhythm, members, options), guides.get(c));
      shapes.add(Matrices.product(weights, Series.picked(rows, members), windows.width()));
    }
    Atoms atoms = atomsFor(shapes.stream().flatMap(Arrays::stream).toArray(double[][]::new), scale);
    basis = atoms.basis();
    List<BeatClass> classes = new ArrayList<>();
    for (int c = 0; c < guides.size(); c++) {
      int[] members = rhythm.members(c);
      double[][] known = known(rhythm, members, options);
      classes.add(
          fit(
              Series.picked(rows, members),
              known,
              Matrices.innerProducts(shapes.get(c), basis),
              guides.get(c)));
    }
    layer = new BeatLayer(windows, atoms, quantiser, classes);
  }

  /** Without prediction, only the mean beat is used. */
  static double[][] known(Rhythm rhythm, int[] members, BestOptions options) {
    double[][] known = rhythm.knownColumns(members);
    for (int n = 1; n < known.length && !options.prediction(); n++) {
      Arrays.fill(known[n], 0);
    }
    return known;
  }

  private double[][] weights(double[][] known, List<Column> guides) {
    RdoQuantiser plain = quantiser.plain();
    List<QuantisedSequence> quantised =
        guides.stream().map(guide -> guide.quantise(plain)).toList();
    return GramSchmidt.orthonormalise(Series.stacked(known, BeatClass.restored(quantised, plain)));
  }

  /** SOOMP, cut off where further atoms cost more bits than they save. */
  private Atoms atomsFor(double[][] shapes, int scale) {
    int width = shapes[0].length;
    Pursuit soomp = Pursuit.soomp().over(Dictionary.cdf97(width, scale)).threads(1);
    for (int most = 96; ; most *= 2) {
      Approximation fit = soomp.untilAtoms(most).run(shapes);
      int count = atomsThatSaveBits(Matrices.transpose(fit.basisCoefficients(), fit.atomCount()));
      if (count < 0.9 * most || 2 * most > Atoms.MOST) {
        return new Atoms(width, scale, Arrays.copyOf(fit.indices(), count));
      }
    }
  }

  private int atomsThatSaveBits(double[][] coordinatesOfAtoms) {
    double step = quantiser.step();
    double bitsPerSquaredError = quantiser.errorInBits(1);
    double sum = 0;
    double largest = 0;
    int count = 0;
    for (int n = 0; n < coordinatesOfAtoms.length; n++) {
      sum -= INDEX_BITS;
      for (double x : coordinatesOfAtoms[n]) {
        sum +=
            Math.max(
                -ZERO_BITS,
                bitsPerSquaredError * x * x
                    - LEVEL_BITS
                    - StrictMath.log1p(Math.abs(x) / step) / Math.log(2));
      }
      count = sum > largest ? n + 1 : count;
      largest = Math.max(largest, sum);
    }
    return count;
  }

  private BeatClass fit(double[][] rows, double[][] known, double[][] shapes, List<Column> guides) {
    List<QuantisedSequence> all =
        Arrays.stream(shapes).map(s -> new QuantisedSequence(0, quantiser.levels(s))).toList();
    List<QuantisedSequence> knownShapes = all.subList(0, known.length);
    List<QuantisedSequence> axes =
        new ArrayList<>(
            all.subList(known.length, Math.min(all.size(), known.length + basis.length)));
    if (!options.principalAxes()) {
      axes = basisVectors();
    }
    double[][] knownCoordinates = BeatClass.restored(knownShapes, quantiser);
    double[][] directions = GramSchmidt.orthonormalise(BeatClass.restored(axes, quantiser));
    double[][] projections =
        Matrices.transpose(
            Matrices.innerProducts(rows, Matrices.product(directions, basis, rows[0].length)),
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
      fitted.columns().add(column.quantise(quantiser));
      if (savesBits(column, fitted.axes().get(j))) {
        kept.add(column);
      }
    }
    columns.add(kept);
    return fitted;
  }

  /** An axis that saves no bits is left out of the next round. */
  private boolean savesBits(Column column, QuantisedSequence axis) {
    double cost =
        quantiser.cost(column.transform(), column.spectrum())
            + quantiser.cost(0, axis.restore(quantiser)) / 2;
    return quantiser.errorInBits(Series.energy(column.spectrum())) > cost;
  }

  /** Axes that leave the basis as it is. */
  private List<QuantisedSequence> basisVectors() {
    List<QuantisedSequence> axes = new ArrayList<>();
    for (int n = 0; n < Math.min(basis.length, BeatClass.MOST_AXES); n++) {
      axes.add(QuantisedSequence.zeros(basis.length));
      axes.get(n).levels[n] = 1;
    }
    return axes;
  }
}
