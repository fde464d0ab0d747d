package soomp.dictionary;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import soomp.dictionary.ShortAtomDictionary.Placer;
import soomp.dictionary.ShortAtomDictionary.Shape;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * Builds {@link Dictionary#gabor}: by width, then by frequency, cosine before sine, by position.
 */
final class Gabor {
  /** The window ends two widths from its middle, where it has fallen to 3.5 · 10⁻⁶. */
  private static final int REACH = 2;

  private Gabor() {}

  static Dictionary dictionary(int length, int[] given) {
    int[] widths =
        given.length > 0
            ? given
            : IntStream.of(4, 16, 64, 256).filter(width -> width <= Math.max(4, length)).toArray();
    double samples = 0;
    for (int width : widths) {
      require(
          width >= 2 && width % 2 == 0 && width <= Math.max(4, length),
          "a width must be even and from 2 to the length, %s, not %s",
          length,
          width);
      samples += 2.0 * width * (2.0 * REACH * width + 1);
    }
    Limits.requireMemory(8 * samples, "a Gabor dictionary with windows this wide");
    Placer placer = new Placer(length, 4.0 * length * widths.length);
    for (int width : widths) {
      for (int k = 0; k <= width; k++) {
        Progress.checkInterrupt();
        place(placer, length, shape("cos", StrictMath::cos, width, k), width);
        if (k > 0 && k < width) {
          place(placer, length, shape("sin", StrictMath::sin, width, k), width);
        }
      }
    }
    return placer.build("Gabor");
  }

  private static Shape shape(String name, DoubleUnaryOperator wave, int width, int k) {
    double[] samples = new double[2 * REACH * width + 1];
    Arrays.setAll(
        samples,
        i -> {
          double t = (double) i / width - REACH;
          return StrictMath.exp(-Math.PI * t * t) * wave.applyAsDouble(Math.PI * k * t);
        });
    return new Shape(name + " " + k + "/" + 2 * width + ", width " + width + ",", samples);
  }

  private static void place(Placer placer, int length, Shape shape, int width) {
    for (int position = 0; position < length; position += width / 2) {
      placer.add(shape, position);
    }
  }
}
