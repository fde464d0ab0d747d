package soomp.ecg.internal.best;

import soomp.ecg.internal.dsp.Alignment;
import soomp.ecg.internal.dsp.Samples;
import soomp.ecg.internal.rhythm.Rhythm;

/**
 * Sets the time of each beat against the mean of its class, with a precision that matches the step
 * Δ.
 */
final class BeatTimes {
  private static final double LONGEST_TICK_SECONDS = 0.02;

  /**
   * A finer RR interval costs more bits than a finer coefficient, so its step is a little larger.
   */
  private static final double COARSER = 1.35;

  private BeatTimes() {}

  /**
   * A beat u that is off by δ has the error δ ‖u′‖. So its time is a coefficient like any other,
   * whose step is Δ / ‖u′‖: a fraction of a sample for sharp beats, or several for blunt ones.
   */
  static double tick(Overlay beats, double step, double rate) {
    Rhythm rhythm = beats.rhythm();
    double slopes = 0;
    for (int c = 0; c < rhythm.classCount(); c++) {
      int[] members = rhythm.members(c);
      double[] mean = Samples.meanOfRows(Samples.picked(beats.rows, members));
      int last = mean.length - 1;
      slopes +=
          members.length
              * Samples.distance(Samples.window(mean, 1, last), Samples.window(mean, 0, last));
    }
    double tick = COARSER * step / Math.sqrt(slopes / rhythm.count());
    return Math.min(LONGEST_TICK_SECONDS * rate, tick);
  }

  /** The rhythm that fits a signal without baseline best, on ticks of this many samples. */
  static Rhythm fit(Overlay beats, double[] signal, double tick, double rate) {
    Rhythm rhythm = beats.rhythm();
    double[] times = new double[rhythm.count()];
    for (int c = 0; c < rhythm.classCount(); c++) {
      int[] members = rhythm.members(c);
      double[] template =
          complex(
              Samples.meanOfRows(Samples.picked(beats.rows, members)),
              beats.windows.before(),
              rate);
      for (int q : members) {
        int guess = (rhythm.time(q) + Rhythm.FINE / 2) / Rhythm.FINE;
        double time = Alignment.bestTime(signal, guess, template, rate);
        times[q] = Math.max(0, Math.min(signal.length, time));
      }
    }
    return Rhythm.of(times, tick, rhythm.classes);
  }

  /** The QRS complex of a beat, faded at its ends, and blind to the level that it stands on. */
  private static double[] complex(double[] beat, int peak, double rate) {
    int half = Alignment.half(rate);
    double[] complex = Samples.centred(Samples.window(beat, peak - half, 2 * half + 1));
    for (int i = 0; i < complex.length; i++) {
      complex[i] *= Math.min(1, 3.0 * Math.min(i + 1, complex.length - i) / half);
    }
    return Samples.centred(complex);
  }
}
