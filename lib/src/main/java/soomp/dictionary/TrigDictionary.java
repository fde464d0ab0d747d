package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.BiConsumer;
import soomp.linalg.Sinusoids;
import soomp.signal.Limits;

/**
 * Cosines, sines, or the one after the other: a stretch of {@link Sinusoids}, correlated by FFT.
 */
final class TrigDictionary extends Dictionary {
  private final Sinusoids sinusoids;
  private final int each;
  private final int first;

  TrigDictionary(int length, int each, boolean hasCosines, boolean hasSines) {
    super(name(hasCosines, hasSines), length, size(length, each, hasCosines && hasSines));
    this.sinusoids = new Sinusoids(length, each);
    this.each = each;
    this.first = hasCosines ? 0 : each;
  }

  private static String name(boolean hasCosines, boolean hasSines) {
    return hasCosines && hasSines ? "cosine ∪ sine" : hasCosines ? "cosine" : "sine";
  }

  private static int size(int length, int each, boolean both) {
    long size = both ? 2L * each : each;
    requireShape(length, size);
    require(each >= length, "%s samples need at least as many frequencies, not %s", length, each);
    Limits.requireMemory(256.0 * each, "a dictionary of " + size + " atoms");
    return (int) size;
  }

  @Override
  public Correlator correlator() {
    BiConsumer<double[], double[]> products = sinusoids.products();
    if (size() == 2 * each) {
      return products::accept;
    }
    double[] both = new double[2 * each];
    return (vector, out) -> {
      products.accept(vector, both);
      System.arraycopy(both, first, out, 0, each);
    };
  }

  @Override
  void write(int index, double[] out) {
    sinusoids.write(first + index, out);
  }

  @Override
  double[] sum(int[] indices, double[] coefficients) {
    boolean few = (long) indices.length * length() <= 64L * each;
    return few
        ? super.sum(indices, coefficients)
        : sinusoids.sum(Arrays.stream(indices).map(n -> first + n).toArray(), coefficients);
  }

  @Override
  String labelOf(int index) {
    return (first + index < each ? "cos " : "sin ") + sinusoids.frequency(first + index);
  }
}
