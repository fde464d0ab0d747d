package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.Column;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;
import soomp.linalg.internal.GramSchmidt;

/**
 * One round of fitting a {@link BeatLayer} to the rows of its windows.
 *
 * <p>Given the columns, the best shape for each is the sum of the rows weighted by that column.
 * SOOMP finds common atoms for those shapes. This is SOOMP on the beats less their noise: its
 * choice depends only on Σ f fᵀ, which the shapes share with the part of the beats that is coded.
 * Given the quantised shapes, the best columns are projections, which the next round starts from.
 */
final class BeatLayerFit {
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
      Function<double[][], BeatBasis> basisFor,
      RdoQuantiser quantiser,
      BestOptions options) {
    this.quantiser = quantiser;
    this.options = options;
    Rhythm rhythm = windows.rhythm();
    List<double[][]> shapes = new ArrayList<>();
    for (int c = 0; c < guides.size(); c++) {
      int[] members = rhythm.members(c);
      double[][] weights = weights(known(rhythm, members, options), guides.get(c));
      shapes.add(Matrices.product(weights, Samples.picked(rows, members), windows.width()));
    }
    BeatBasis chosen =
        basisFor.apply(shapes.stream().flatMap(Arrays::stream).toArray(double[][]::new));
    basis = chosen.vectors();
    List<BeatClass> classes = new ArrayList<>();
    for (int c = 0; c < guides.size(); c++) {
      int[] members = rhythm.members(c);
      double[][] known = known(rhythm, members, options);
      classes.add(
          fit(
              Samples.picked(rows, members),
              known,
              Matrices.innerProducts(shapes.get(c), basis),
              guides.get(c)));
    }
    layer = new BeatLayer(windows, chosen, quantiser, classes);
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
    return GramSchmidt.orthonormalise(Samples.stacked(known, BeatClass.restored(quantised, plain)));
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
    return quantiser.errorInBits(Samples.energy(column.spectrum())) > cost;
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
