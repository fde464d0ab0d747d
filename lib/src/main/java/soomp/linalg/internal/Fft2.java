package soomp.linalg.internal;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import soomp.internal.Fourier;

/**
 * The Fourier transform of a picture of any size, by FFTs along its rows and then down its columns.
 * Neither direction is scaled. Real pictures have only the columns of frequencies 0 to width / 2,
 * as the others mirror them.
 */
public final class Fft2 {
  /** The pixels from which on other threads are worth waking. */
  private static final int SHARED = 1 << 16;

  private static final int BANDS = 8;

  private final int width;
  private final int height;
  private final boolean complex;
  private final DoubleFFT_1D along;
  private final DoubleFFT_1D down;

  /** The frequencies along a row that are stored. */
  public final int columns;

  /** A power of two here would put all columns into the same few lines of the cache. */
  private final int stride;

  public Fft2(int width, int height, boolean complex) {
    this.width = width;
    this.height = height;
    this.complex = complex;
    along = Fourier.ofLength(width);
    down = Fourier.ofLength(height);
    columns = complex ? width : width / 2 + 1;
    stride = 2 * height + (height % 32 == 0 ? 8 : 0);
  }

  /** The least length from this one on that is even and has no prime factor above 5. */
  public static int fastLength(int least) {
    if (least == 1) {
      return 1;
    }
    for (int length = least + least % 2; ; length += 2) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  /** The length of the array for a spectrum. */
  public int size() {
    return columns * stride;
  }

  /** Where a spectrum has the real part of a frequency. The imaginary part follows it. */
  public int place(int column, int row) {
    return column * stride + 2 * row;
  }

  /** Transforms the picture that starts at an index. Its imaginary parts follow the real ones. */
  public void forward(double[] picture, int start, double[] spectrum) {
    eachLine(height, (line, y) -> forwardRow(picture, start + y * width, line, spectrum, y));
    eachLine(height == 1 ? 0 : columns, (line, k) -> down.complexForward(spectrum, k * stride));
  }

  /** The picture, times its number of pixels. It uses the spectrum up. */
  public void inverse(double[] spectrum, double[] picture, int start) {
    eachLine(
        height == 1 ? 0 : columns, (line, k) -> down.complexInverse(spectrum, k * stride, false));
    eachLine(height, (line, y) -> inverseRow(spectrum, y, line, picture, start + y * width));
  }

  /** A large picture shares its lines among the threads of the common pool. Each has a buffer. */
  private void eachLine(int count, ObjIntConsumer<double[]> action) {
    int bands = Math.min((long) width * height < SHARED ? 1 : BANDS, count);
    IntStream all = IntStream.range(0, bands);
    (bands > 1 ? all.parallel() : all)
        .forEach(
            band -> {
              double[] line = new double[2 * columns];
              int end = (int) ((band + 1L) * count / bands);
              for (int n = (int) ((long) band * count / bands); n < end; n++) {
                action.accept(line, n);
              }
            });
  }

  private void forwardRow(double[] picture, int at, double[] line, double[] spectrum, int y) {
    if (complex) {
      for (int x = 0; x < width; x++) {
        line[2 * x] = picture[at + x];
        line[2 * x + 1] = picture[at + width * height + x];
      }
      along.complexForward(line);
    } else {
      System.arraycopy(picture, at, line, 0, width);
      Arrays.fill(line, width, line.length, 0);
      along.realForward(line);
      swapPacked(line);
    }
    for (int k = 0, to = 2 * y; k < columns; k++, to += stride) {
      spectrum[to] = line[2 * k];
      spectrum[to + 1] = line[2 * k + 1];
    }
  }

  private void inverseRow(double[] spectrum, int y, double[] line, double[] picture, int at) {
    for (int k = 0, from = 2 * y; k < columns; k++, from += stride) {
      line[2 * k] = spectrum[from];
      line[2 * k + 1] = spectrum[from + 1];
    }
    if (complex) {
      along.complexInverse(line, false);
      for (int x = 0; x < width; x++) {
        picture[at + x] = line[2 * x];
        picture[at + width * height + x] = line[2 * x + 1];
      }
    } else {
      swapPacked(line);
      // JTransforms scales this one rightly only if it is asked to divide by the length.
      along.realInverse(line, true);
      for (int x = 0; x < width; x++) {
        picture[at + x] = width * line[x];
      }
    }
  }

  /** JTransforms keeps the last number of a real transform where frequency 0 has only a zero. */
  private void swapPacked(double[] line) {
    double last = line[1];
    line[1] = line[width];
    line[width] = last;
  }
}
