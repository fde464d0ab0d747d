package soomp.ecg.internal.training;

import static soomp.ecg.internal.best.TrainedShapes.POINTS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.ecg.PanTompkins;
import soomp.ecg.internal.best.BestEncoder;
import soomp.ecg.internal.best.TrainedShapes;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Rhythm;
import soomp.ecg.internal.rhythm.Windows;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Eigen;
import soomp.signal.Lead;
import soomp.signal.Recording;

/**
 * Finds the {@link TrainedShapes}: the principal axes of the mean beats of all leads of all
 * records.
 */
public final class ShapeTraining {
  /**
   * Few hearts stand for many if each also counts a little faster and slower, earlier and later.
   */
  private static final double[] STRETCHES = {0.8, 0.9, 1, 1.1, 1.25};

  private static final double[] SHIFTS = {-0.008, -0.003, 0, 0.003, 0.008};

  /** So many beats make one mean. */
  private static final int BEATS = 12;

  private static final int MEANS_A_LEAD = 10;
  private static final int LARGEST = 1000;

  private final double[][] products = new double[POINTS][POINTS];

  private ShapeTraining() {}

  public static int[][] train(List<Recording> records) {
    ShapeTraining training = new ShapeTraining();
    records.forEach(training::add);
    double[][] axes = new Eigen(training.products).vectors;
    return IntStream.range(0, TrainedShapes.COUNT)
        .mapToObj(n -> rounded(axes[POINTS - 1 - n]))
        .toArray(int[][]::new);
  }

  /** Any lead may set the times of the beats, so each is seen from the peaks of each. */
  private void add(Recording record) {
    for (Lead timing : record.leads()) {
      int[] peaks = PanTompkins.detect(timing).samples();
      int hop = Math.max(BEATS, peaks.length / MEANS_A_LEAD);
      for (int first = 0; first + 3 < peaks.length; first += hop) {
        double[] times = Arrays.stream(peaks).skip(first).limit(BEATS).asDoubleStream().toArray();
        Windows windows =
            BestEncoder.windows(Rhythm.of(times, 1, new int[times.length]), timing.rate());
        record.leads().forEach(lead -> add(meanBeat(lead.values(), windows), windows, lead.rate()));
      }
    }
  }

  private void add(double[] beat, Windows windows, double rate) {
    double[] points = TrainedShapes.points(windows, rate);
    for (int n = 0; n < STRETCHES.length; n++) {
      double[] shape = new double[POINTS];
      // Each stretch goes with another shift, in turn.
      double shift = SHIFTS[(n + windows.width()) % SHIFTS.length] * rate;
      for (int point = 0; point < POINTS; point++) {
        double at =
            windows.before() + shift + STRETCHES[n] * (sampleAt(points, point) - windows.before());
        shape[point] =
            Samples.between(beat, beat.length, (int) Math.floor(at), at - Math.floor(at));
      }
      double energy = Samples.energy(shape);
      for (int point = 0; point < POINTS && energy > 0; point++) {
        Vectors.addScaled(products[point], shape[point] / energy, shape);
      }
    }
  }

  /** The inverse of a rising function, which goes on straight beyond its ends. */
  private static double sampleAt(double[] points, double point) {
    int found = Arrays.binarySearch(points, point);
    int i = Math.max(0, Math.min(points.length - 2, found < 0 ? -found - 2 : found));
    return i + (point - points[i]) / (points[i + 1] - points[i]);
  }

  /** Less the straight line between its ends. */
  private static double[] meanBeat(double[] values, Windows windows) {
    double[] sum = new double[windows.width()];
    for (int q = 0; q < windows.rhythm().count(); q++) {
      Vectors.addScaled(sum, 1, Samples.window(values, windows.start(q), sum.length));
    }
    double first = sum[0];
    double slope = (sum[sum.length - 1] - first) / (sum.length - 1);
    Arrays.setAll(sum, i -> sum[i] - first - slope * i);
    return sum;
  }

  /** With its largest value positive, since an eigenvector has no sign of its own. */
  private static int[] rounded(double[] axis) {
    double largest =
        Arrays.stream(axis).reduce((a, b) -> Math.abs(b) > Math.abs(a) ? b : a).orElseThrow();
    return Arrays.stream(axis)
        .mapToInt(value -> (int) Math.rint(LARGEST * value / largest))
        .toArray();
  }
}
