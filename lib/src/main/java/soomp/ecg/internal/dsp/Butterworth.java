package soomp.ecg.internal.dsp;

/** A second-order Butterworth filter, run forwards and backwards so that it delays nothing. */
public record Butterworth(double b0, double b1, double a1, double a2) {

  public static Butterworth lowPass(double hertz, double rate) {
    double k = warp(hertz, rate);
    return of(k, k * k, 2 * k * k);
  }

  public static Butterworth highPass(double hertz, double rate) {
    return of(warp(hertz, rate), 1, -2);
  }

  private static double warp(double hertz, double rate) {
    return StrictMath.tan(Math.PI * Math.min(0.45, hertz / rate));
  }

  private static Butterworth of(double k, double b0, double b1) {
    double a0 = 1 + Math.sqrt(2) * k + k * k;
    return new Butterworth(
        b0 / a0, b1 / a0, 2 * (k * k - 1) / a0, (1 - Math.sqrt(2) * k + k * k) / a0);
  }

  public double[] apply(double[] signal) {
    double[] out = signal.clone();
    if (out.length > 0) {
      run(out, 0, 1);
      run(out, out.length - 1, -1);
    }
    return out;
  }

  private void run(double[] values, int first, int direction) {
    // Start as if the first value had always been there, or the start would look like a step.
    double x1 = values[first];
    double x2 = x1;
    double y1 = b1 > 0 ? x1 : 0;
    double y2 = y1;
    for (int n = 0, i = first; n < values.length; n++, i += direction) {
      double y = b0 * (values[i] + x2) + b1 * x1 - a2 * y2 - a1 * y1;
      x2 = x1;
      x1 = values[i];
      y2 = y1;
      y1 = y;
      values[i] = y;
    }
  }
}
