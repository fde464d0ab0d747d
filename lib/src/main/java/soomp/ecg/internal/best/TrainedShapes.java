package soomp.ecg.internal.best;

import java.util.Arrays;
import soomp.ecg.internal.dsp.Priors;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Windows;

/**
 * The principal axes of many hearts' mean beats. A few dozen of them come close to any usual beat,
 * and unlike an atom they need no index. {@code soomp train} writes their table.
 */
public final class TrainedShapes {
  public static final int COUNT = 48;

  /** The table has so many points a second, and the peak of the beat at this one. */
  public static final int RATE = 200;

  public static final int PEAK = 70;
  public static final int POINTS = 210;

  /** The QRS complex ends so many seconds after its peak, whatever the heart rate. */
  private static final double FIXED = 0.06;

  private static final double USUAL_SECONDS = 0.9;

  private static final double[][] TABLE =
      Arrays.stream(Priors.table("shapes.txt"))
          .map(row -> Arrays.stream(row).asDoubleStream().toArray())
          .toArray(double[][]::new);

  private TrainedShapes() {}

  /**
   * Where in the table each sample of a window lies. After the QRS complex, time goes with the
   * square root of the window's width, as the QT interval does with the RR interval.
   */
  public static double[] points(Windows windows, double rate) {
    double pace = Math.sqrt(USUAL_SECONDS * rate / windows.width());
    double[] points = new double[windows.width()];
    for (int i = 0; i < points.length; i++) {
      double seconds = (i - windows.before()) / rate;
      points[i] = PEAK + RATE * (seconds > FIXED ? FIXED + (seconds - FIXED) * pace : seconds);
    }
    return points;
  }

  /** The first so many, sampled in these windows. */
  static double[][] first(int count, Windows windows, double rate) {
    double[] points = points(windows, rate);
    double[][] shapes = new double[count][points.length];
    for (int i = 0; i < points.length; i++) {
      double point = Math.max(-3, Math.min(POINTS + 2, points[i]));
      for (int n = 0; n < count; n++) {
        shapes[n][i] =
            Samples.between(TABLE[n], POINTS, (int) Math.floor(point), point - Math.floor(point));
      }
    }
    return shapes;
  }
}
