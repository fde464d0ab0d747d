package soomp.internal;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/** The FFTs of JTransforms, on the caller's thread. */
public final class Fourier {
  static {
    // The threads of JTransforms swallow interrupts, and keep a program from ending.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
    CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
  }

  private Fourier() {}

  public static DoubleFFT_1D ofLength(int length) {
    return new DoubleFFT_1D(length);
  }
}
