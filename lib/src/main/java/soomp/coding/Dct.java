package soomp.coding;

import soomp.linalg.internal.FastDct;
import soomp.signal.SoompException;

/**
 * The orthonormal DCT-II of one length N: B(k) = s(k) Σₙ c(n) cos(π (2n + 1) k / 2N), where s(0) =
 * √(1/N) and every other s(k) = √(2/N).
 *
 * <p>It takes one complex FFT of length N (Makhoul, 1980), whatever the factors of N are.
 *
 * <p>Throws a {@link SoompException} unless the length is 1 to 2²², and each array has that length.
 */
public final class Dct {
  private final FastDct transform;

  private Dct(int length) {
    transform = FastDct.ofLength(length);
  }

  /** The transform of this length. */
  public static Dct ofLength(int length) {
    return new Dct(length);
  }

  /** The transform of these values. */
  public double[] forward(double[] values) {
    return transform.forward(values);
  }

  /** The values that have this transform: the transpose of {@link #forward}. */
  public double[] inverse(double[] spectrum) {
    return transform.inverse(spectrum);
  }
}
