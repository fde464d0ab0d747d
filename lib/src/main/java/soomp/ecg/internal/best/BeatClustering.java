package soomp.ecg.internal.best;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.levels.RdoQuantiser;
import soomp.ecg.internal.rhythm.ClassModel;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/**
 * Sorts beats into classes by what saves bits, with no notion of what they mean. A class is split
 * in two by k-means, and the split stays if its halves cost less than the whole, labels included.
 *
 * <p>The two constants of that test are working values from development on 24 records of MIT-BIH.
 */
final class BeatClustering {
  private static final int SMALLEST_SPLIT = 8;
  private static final int LLOYD_ROUNDS = 5;
  private static final int[] TRANSFORMS = {0, 3};
  private static final int MOST = 8;

  /** Labels count for more than their bits: the estimate makes splits look better than they are. */
  private static final double LABEL_BITS_FACTOR = 1.3;

  /** What one more class is taken to cost, beside its labels, its mean and its axes. */
  private static final int CLASS_BITS = 50;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Group(int[] members, double cost) {}

  private final double[][] beats;
  private final Rhythm rhythm;
  private final RdoQuantiser quantiser;

  /** A row of coordinates for each beat. */
  BeatClustering(double[][] beats, Rhythm rhythm, RdoQuantiser quantiser) {
    this.beats = beats;
    this.rhythm = rhythm;
    this.quantiser = quantiser;
  }

  /** Splits the classes of the rhythm further. */
  int[] classes() {
    int[] classes = rhythm.classes.clone();
    int count = rhythm.classCount();
    Queue<Group> open = new ArrayDeque<>();
    IntStream.range(0, count).forEach(c -> open.add(group(rhythm.members(c))));
    while (!open.isEmpty() && count < MOST) {
      Group whole = open.remove();
      int[] apart = whole.members().length < SMALLEST_SPLIT ? new int[0] : split(whole.members());
      if (apart.length == 0 || apart.length == whole.members().length) {
        continue;
      }
      int[] proposed = classes.clone();
      for (int q : apart) {
        proposed[q] = count;
      }
      int added = count;
      Group stay =
          group(Arrays.stream(whole.members()).filter(q -> proposed[q] != added).toArray());
      Group leave = group(apart);
      double labels = labelBits(proposed, count + 1) - labelBits(classes, count);
      if (stay.cost() + leave.cost() + LABEL_BITS_FACTOR * labels + CLASS_BITS < whole.cost()) {
        classes = proposed;
        count++;
        open.add(stay);
        open.add(leave);
      }
    }
    return classes;
  }

  private Group group(int[] members) {
    double[][] known = rhythm.knownColumns(members);
    return new Group(
        members,
        new PrincipalAxes(Samples.picked(beats, members), known, quantiser, TRANSFORMS).cost);
  }

  private static long labelBits(int[] classes, int count) {
    ArithmeticCoder counter = ArithmeticCoder.writer();
    ClassModel.code(counter, classes, count);
    return counter.position();
  }

  /**
   * The smaller half. Lloyd's rounds start from the best cut across the direction of most spread.
   */
  private int[] split(int[] members) {
    double[][] rows = Samples.picked(beats, members);
    double[][] series =
        Arrays.stream(Matrices.transpose(rows, rows[0].length))
            .map(Samples::centred)
            .toArray(double[][]::new);
    double[] direction =
        PrincipalAxes.eigenvectors(Matrices.innerProducts(series, series)).stream()
            .findFirst()
            .orElse(rows[0]);
    double[] along = along(rows, direction);
    double cut = bestCut(along);
    for (int round = 0; round < LLOYD_ROUNDS; round++) {
      double[] low = meanOf(rows, along, cut, false);
      double[] high = meanOf(rows, along, cut, true);
      along = along(rows, Samples.minus(high, low));
      cut = (Samples.energy(high) - Samples.energy(low)) / 2;
    }
    double[] sides = along;
    double border = cut;
    boolean fewerAbove = 2 * Arrays.stream(sides).filter(x -> x > border).count() < rows.length;
    return IntStream.range(0, rows.length)
        .filter(n -> (sides[n] > border) == fewerAbove)
        .map(n -> members[n])
        .toArray();
  }

  private static double[] along(double[][] rows, double[] direction) {
    return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, direction)).toArray();
  }

  private static double[] meanOf(double[][] rows, double[] along, double cut, boolean above) {
    double[] weights = Arrays.stream(along).map(x -> (x > cut) == above ? 1 : 0).toArray();
    Vectors.scale(weights, 1 / Math.max(1, Arrays.stream(weights).sum()));
    return Matrices.product(new double[][] {weights}, rows, rows[0].length)[0];
  }

  /** Otsu's threshold: the one with the most variance between its two sides. */
  private static double bestCut(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double mean = Samples.mean(sorted);
    double[] between = new double[sorted.length - 1];
    double sum = 0;
    for (int n = 0; n < between.length; n++) {
      sum += sorted[n] - mean;
      between[n] = sum * sum / ((n + 1.0) * (between.length - n));
    }
    return sorted[Samples.argMax(between, 0, between.length)];
  }
}
