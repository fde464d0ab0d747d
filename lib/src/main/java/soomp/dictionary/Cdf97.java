package soomp.dictionary;

import static soomp.signal.SoompException.require;

import soomp.dictionary.ShortAtomDictionary.Placer;
import soomp.dictionary.ShortAtomDictionary.Shape;

/**
 * The scaling function φ and the wavelet ψ of the 9/7 pair of Cohen, Daubechies and Feauveau
 * (1992), from which {@link Dictionary#cdf97} is cut. Both are centred on 0 here.
 *
 * <p>Compressed files name these atoms by number, so their order and their values never change.
 */
public final class Cdf97 {
  /** The samples in one unit of x at which the prototypes are tabulated. */
  private static final int RESOLUTION = 512;

  /** φ(x) = Σ hₖ φ(2x − k), for k = −3 … 3. */
  static final double[] LOW = {
    -0.091271763114250,
    -0.057543526228500,
    0.591271763114250,
    1.115087052457000,
    0.591271763114250,
    -0.057543526228500,
    -0.091271763114250
  };

  /** ψ(x) = Σ gₖ φ(2x − k), for k = −4 … 4. */
  static final double[] HIGH = {
    0.053497514821620, 0.033728236885750, -0.156446533057980, -0.533728236885750,
    1.205898036472720, -0.533728236885750, -0.156446533057980, 0.033728236885750,
    0.053497514821620
  };

  private static final double[] PHI = cascade(LOW);
  private static final double[] PSI = cascade(HIGH);

  private Cdf97() {}

  /** The scaling function φ(x), which is 0 outside (−3, 3). */
  public static double phi(double x) {
    return valueAt(PHI, x);
  }

  /** The wavelet ψ(x), which is 0 outside (−3.5, 3.5). */
  public static double psi(double x) {
    return valueAt(PSI, x);
  }

  static Dictionary dictionary(int length, int samplesPerUnit) {
    require(
        samplesPerUnit >= 16 && samplesPerUnit <= 512 && Integer.bitCount(samplesPerUnit) == 1,
        "the samples per unit must be 16, 32, 64, 128, 256 or 512, not %s",
        samplesPerUnit);
    Placer placer = new Placer(length, 2.0 * length);
    addLevel(placer, length, "φ", PHI, samplesPerUnit);
    for (int level = 0; samplesPerUnit >> level >= 2; level++) {
      addLevel(placer, length, "ψ level " + level, PSI, samplesPerUnit >> level);
    }
    return placer.build("CDF97");
  }

  /** Adds a prototype, stretched to {@code unit} samples a unit, at every half unit. */
  private static void addLevel(
      Placer placer, int length, String name, double[] prototype, int unit) {
    int stride = RESOLUTION / unit;
    int middle = prototype.length / 2;
    int reach = middle / stride;
    double[] samples = new double[2 * reach + 1];
    for (int i = -reach; i <= reach; i++) {
      samples[reach + i] = prototype[middle + i * stride];
    }
    Shape shape = new Shape(name, samples);
    int shift = unit / 2;
    for (int position = -(reach / shift) * shift; position < length + reach; position += shift) {
      placer.add(shape, position);
    }
  }

  /** The cascade algorithm: each round doubles the resolution and smooths with the low-pass. */
  private static double[] cascade(double[] filter) {
    double[] values = filter;
    for (int resolution = 2; resolution < RESOLUTION; resolution *= 2) {
      double[] finer = new double[2 * values.length + LOW.length - 2];
      for (int i = 0; i < values.length; i++) {
        for (int k = 0; k < LOW.length; k++) {
          finer[2 * i + k] += values[i] * LOW[k];
        }
      }
      values = finer;
    }
    return values;
  }

  private static double valueAt(double[] prototype, double x) {
    int middle = prototype.length / 2;
    double index = Math.rint(x * RESOLUTION);
    return Math.abs(index) <= middle ? prototype[middle + (int) index] : 0;
  }
}
