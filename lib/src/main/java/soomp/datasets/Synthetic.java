package soomp.datasets;

import static soomp.signal.SoompException.require;

import java.util.Random;
import soomp.picture.Picture;
import soomp.signal.Origin;
import soomp.signal.SoompException;

/**
 * Made-up signals. The same settings give the same samples on every machine, and the result says
 * that it is synthetic wherever it goes.
 *
 * <pre>{@code
 * Recording ecg = Synthetic.ecg().seed(7).seconds(120).ectopic(0.1).make();
 * Audio tune = Synthetic.music().seed(7).seconds(6).make();
 * }</pre>
 */
public final class Synthetic {
  private Synthetic() {}

  /** A minute of a two-lead ECG at 360 Hz and 70 beats a minute, to be adjusted and made. */
  public static SyntheticEcg ecg() {
    return new SyntheticEcg(0, 60, 360, 70, 0.04, 0.05, 0.01, 0.03);
  }

  /** Ten seconds of stereo music at 44.1 kHz, to be adjusted and made. */
  public static SyntheticMusic music() {
    return new SyntheticMusic(0, 10, 44_100);
  }

  /**
   * A colour picture of shaded discs that cover each other.
   *
   * @throws SoompException unless each side has 1 to 8192 pixels, and the heap has room
   */
  public static Picture picture(int width, int height, long seed) {
    return Picture.of("", DeadLeaves.paint(width, height, 3, seed))
        .withOrigin(Origin.madeUp("synthetic picture"));
  }

  static double between(Random random, double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  static void requireWithin(double value, double low, double high, String what) {
    require(
        value >= low && value <= high, "%s must be from %s to %s, not %s", what, low, high, value);
  }
}
