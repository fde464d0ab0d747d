package soomp.datasets;

import static soomp.datasets.Synthetic.between;

import java.util.List;
import java.util.Random;

/** The shapes of one imaginary patient's beats: each wave is a bell curve, seen by two leads. */
record Heart(Wave p, List<Wave> normal, List<Wave> ventricular) {

  /**
   * A bell with its own width on either side.
   *
   * @param time of its peak, in seconds after the R peak
   * @param first its height in the first lead, in mV
   * @param late true for a T wave, which comes later and lasts longer when the heart is slow
   */
  record Wave(double time, double rise, double fall, double first, double second, boolean late) {
    private static final double REACH = 4.5;

    void addTo(double[][] leads, double rate, double beat, double size, double stretch) {
      double factor = late ? stretch : 1;
      double peak = beat + time * factor;
      int from = (int) Math.max(0, (peak - REACH * rise * factor) * rate);
      int to = (int) Math.min(leads[0].length, (peak + REACH * fall * factor) * rate + 1);
      for (int i = from; i < to; i++) {
        double offset = i / rate - peak;
        double x = offset / (factor * (offset < 0 ? rise : fall));
        double height = size * StrictMath.exp(-x * x / 2);
        leads[0][i] += first * height;
        leads[1][i] += second * height;
      }
    }
  }

  static Heart draw(Random random) {
    double qrs = between(random, 0.008, 0.012);
    double wide = between(random, 0.022, 0.030);
    double sign = random.nextInt(3) == 0 ? -1 : 1;
    return new Heart(
        wave(random, between(random, -0.19, -0.14), 0.022, 0.08, 0.17),
        List.of(
            wave(random, -2.4 * qrs, 0.8 * qrs, -0.20, -0.03),
            wave(random, 0, qrs, 0.9, 1.7),
            wave(random, 2.5 * qrs, qrs, -0.45, -0.08),
            tWave(random, between(random, 0.24, 0.31), 0.12, 0.42)),
        List.of(
            wave(random, 0, wide, 1.3 * sign, 2.0 * sign),
            wave(random, 2.4 * wide, 1.1 * wide, -0.2 * sign, -0.5 * sign),
            tWave(random, between(random, 0.27, 0.33), -0.3 * sign, -0.6 * sign)));
  }

  /** Adds one beat: "N" normal, "A" early with a reversed P wave, or "V" ventricular. */
  void addBeat(double[][] leads, double rate, String label, double time, double size, double rr) {
    if (!label.equals("V")) {
      p.addTo(leads, rate, time, label.equals("A") ? -0.7 * size : size, 1);
    }
    // Bazett's rule: the QT interval grows as the root of the RR interval.
    double stretch = Math.sqrt(rr / 0.85);
    for (Wave wave : label.equals("V") ? ventricular : normal) {
      wave.addTo(leads, rate, time, size, stretch);
    }
  }

  private static Wave wave(Random random, double time, double width, double low, double high) {
    double fall = width * between(random, 0.8, 1.1);
    return new Wave(
        time, width, fall, between(random, low, high), 0.7 * between(random, low, high), false);
  }

  private static Wave tWave(Random random, double time, double low, double high) {
    double rise = between(random, 0.045, 0.065);
    return new Wave(
        time, rise, 0.6 * rise, between(random, low, high), 0.7 * between(random, low, high), true);
  }
}
