package soomp.ecg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import soomp.signal.Annotation;
import soomp.signal.Annotations;

/**
 * Detected beats held against annotated ones. A pair matches within 150 ms, and episodes of
 * ventricular flutter, from a "[" label to a "]", are left out.
 *
 * @param matched annotated beats that were found
 * @param missed annotated beats that were not
 * @param invented detections with no annotated beat
 */
public record DetectionScore(int matched, int missed, int invented) {
  private static final double WINDOW = 0.150;

  /** Scores peaks against the beat labels. */
  public static DetectionScore of(Peaks peaks, Annotations reference) {
    List<double[]> flutter = flutter(reference);
    double[] found = outside(flutter, Arrays.stream(peaks.seconds()));
    double[] truth = outside(flutter, reference.beats().stream().mapToDouble(Annotation::seconds));
    int matched = 0;
    for (int f = 0, t = 0; f < found.length && t < truth.length; ) {
      if (Math.abs(found[f] - truth[t]) <= WINDOW) {
        matched++;
        f++;
        t++;
      } else if (found[f] < truth[t]) {
        f++;
      } else {
        t++;
      }
    }
    return new DetectionScore(matched, truth.length - matched, found.length - matched);
  }

  /** The share of the true beats that was found, in percent: matched / (matched + missed). */
  public double sensitivity() {
    return 100.0 * matched / (matched + missed);
  }

  /** The share of the detections that is true, in percent: matched / (matched + invented). */
  public double predictivity() {
    return 100.0 * matched / (matched + invented);
  }

  /** The score of two records together. */
  public DetectionScore plus(DetectionScore other) {
    return new DetectionScore(
        matched + other.matched, missed + other.missed, invented + other.invented);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "sensitivity %.2f%%, positive predictivity %.2f%% (%d matched, %d missed, %d invented)",
        sensitivity(),
        predictivity(),
        matched,
        missed,
        invented);
  }

  private static List<double[]> flutter(Annotations reference) {
    List<double[]> episodes = new ArrayList<>();
    double[] open = {};
    for (Annotation label : reference.all()) {
      if (label.label().equals("[") && open.length == 0) {
        open = new double[] {label.seconds(), Double.POSITIVE_INFINITY};
        episodes.add(open);
      } else if (label.label().equals("]") && open.length > 0) {
        open[1] = label.seconds();
        open = new double[0];
      }
    }
    return episodes;
  }

  private static double[] outside(List<double[]> episodes, DoubleStream times) {
    return times.filter(t -> episodes.stream().noneMatch(e -> t >= e[0] && t <= e[1])).toArray();
  }
}
