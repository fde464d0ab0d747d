package soomp.ecg.internal.best;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.coding.ArithmeticCoder;
import soomp.dictionary.Dictionary;
import soomp.ecg.internal.dsp.Atoms;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.Logistic;
import soomp.ecg.internal.levels.Numbers;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.levels.SideInfo;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Matrices;
import soomp.linalg.internal.GramSchmidt;
import soomp.pursuit.Approximation;
import soomp.pursuit.Pursuit;

/** The orthonormal basis of a beat layer: some {@link TrainedShapes}, and then some atoms. */
public final class BeatBasis {
  /** The bits of an atom's index, and of each coordinate that is zero or is not. */
  private static final double INDEX_BITS = 11;

  private static final double ZERO_BITS = 0.5;
  private static final double LEVEL_BITS = 3.5;

  /** Trained shapes come in fours. */
  private static final int GROUP = 4;

  final int trained;
  final Atoms atoms;
  private final Windows windows;
  private final double rate;
  private double @Nullable [][] vectors;

  BeatBasis(int trained, Atoms atoms, Windows windows, double rate) {
    this.trained = trained;
    this.atoms = atoms;
    this.windows = windows;
    this.rate = rate;
  }

  /**
   * The trained shapes that save bits, if they are wanted, and SOOMP's atoms for what they leave.
   */
  static BeatBasis forShapes(
      double[][] shapes, boolean useTrained, Windows windows, double rate, RdoQuantiser quantiser) {
    int most = useTrained ? Math.min(TrainedShapes.COUNT, windows.width() / 2) : 0;
    double[][] trained = GramSchmidt.orthonormalise(TrainedShapes.first(most, windows, rate));
    // A trained shape has no index, and its zeros are expected.
    int worth = thatSaveBits(Matrices.innerProducts(trained, shapes), -ZERO_BITS, quantiser);
    trained = Arrays.copyOf(trained, Math.min(most / GROUP, (worth + GROUP - 1) / GROUP) * GROUP);
    double[][] left =
        Matrices.product(Matrices.innerProducts(shapes, trained), trained, windows.width());
    for (int n = 0; n < left.length; n++) {
      left[n] = Samples.minus(shapes[n], left[n]);
    }
    int[] indices = atomsFor(left, windows.width() - trained.length, rate, quantiser);
    Atoms atoms = new Atoms(windows.width(), Atoms.samplesPerUnit(rate), indices);
    return new BeatBasis(trained.length, atoms, windows, rate);
  }

  /** SOOMP, cut off where further atoms cost more bits than they save. */
  private static int[] atomsFor(double[][] shapes, int room, double rate, RdoQuantiser quantiser) {
    Pursuit soomp =
        Pursuit.soomp()
            .over(Dictionary.cdf97(shapes[0].length, Atoms.samplesPerUnit(rate)))
            .threads(1);
    for (int most = shapes.length > 8 ? 96 : 24; ; most *= 2) {
      Approximation fit = soomp.untilAtoms(most).run(shapes);
      double[][] coordinates = Matrices.transpose(fit.basisCoefficients(), fit.atomCount());
      int count = thatSaveBits(coordinates, INDEX_BITS, quantiser);
      if (count < 0.8 * most || 2 * most > Atoms.MOST) {
        return Arrays.copyOf(fit.indices(), Math.min(room, count));
      }
    }
  }

  /** How many vectors to keep, given a row of coordinates for each. */
  private static int thatSaveBits(
      double[][] coordinates, double indexBits, RdoQuantiser quantiser) {
    double step = quantiser.step();
    double bitsPerSquaredError = quantiser.errorInBits(1);
    double sum = 0;
    double largest = 0;
    int count = 0;
    for (int n = 0; n < coordinates.length; n++) {
      sum -= indexBits;
      for (double x : coordinates[n]) {
        double bits = LEVEL_BITS + StrictMath.log1p(Math.abs(x) / step) / Math.log(2);
        sum += Math.max(-ZERO_BITS, bitsPerSquaredError * x * x - bits);
      }
      count = sum > largest ? n + 1 : count;
      largest = Math.max(largest, sum);
    }
    return count;
  }

  /** The bits of these shapes in this basis, and those that their error is worth. */
  double cost(double[][] shapes, RdoQuantiser quantiser) {
    double cost = INDEX_BITS * atoms.count();
    double[][] coordinates = Matrices.innerProducts(shapes, vectors());
    for (int n = 0; n < shapes.length; n++) {
      double missed = Samples.energy(shapes[n]) - Samples.energy(coordinates[n]);
      cost += quantiser.cost(0, coordinates[n]) + quantiser.errorInBits(missed);
    }
    return cost;
  }

  int size() {
    return trained + atoms.count();
  }

  synchronized double[][] vectors() {
    if (vectors == null) {
      vectors =
          GramSchmidt.orthonormalise(
              Samples.stacked(TrainedShapes.first(trained, windows, rate), atoms.vectors()));
    }
    return vectors;
  }

  /** For the model of a shape: which coordinates belong to atoms, and to which of them. */
  SideInfo.Places places() {
    SideInfo.Places places =
        new SideInfo.Places(1, new int[size()], new int[size()], new int[size()]);
    for (int n = trained; n < size(); n++) {
      places.since()[n] = 2 * Logistic.ONE;
      places.until()[n] = Logistic.log(n - trained + 1L);
    }
    return places;
  }

  BeatBasis code(ArithmeticCoder coder) {
    int groups = Numbers.choice(coder, trained / GROUP, TrainedShapes.COUNT / GROUP + 1);
    return new BeatBasis(groups * GROUP, atoms.code(coder), windows, rate);
  }
}
