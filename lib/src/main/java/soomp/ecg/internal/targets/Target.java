package soomp.ecg.internal.targets;

import static soomp.signal.SoompException.require;

import java.util.function.DoubleFunction;

/**
 * What a codec aims at.
 *
 * @param beatBound the largest prdn of any beat; infinite if there is none
 */
public record Target(Kind kind, double value, double beatBound) {
  public static final Target NONE = new Target(Kind.NONE, 0, Double.POSITIVE_INFINITY);

  private static final double FINEST = 0.01;
  private static final double COARSEST = 100;

  /** A file this near to its size is close enough. */
  private static final double FULL = 0.99;

  private static final int MOST_TRIES = 12;

  /** What the value is. */
  public enum Kind {
    NONE,
    PRDN,
    CR,
    BYTES
  }

  public Target prdn(double percent) {
    return new Target(Kind.PRDN, checkedPercent(percent, "PRDN"), beatBound);
  }

  public Target cr(double ratio) {
    require(ratio >= 1 && Double.isFinite(ratio), "the CR must be at least 1, not %s", ratio);
    return new Target(Kind.CR, ratio, beatBound);
  }

  public Target size(long bytes) {
    require(bytes > 0, "the size must be above 0 bytes, not %s", bytes);
    return new Target(Kind.BYTES, (double) bytes, beatBound);
  }

  public Target maxBeatPrdn(double percent) {
    return new Target(kind, value, checkedPercent(percent, "the prdn of a beat"));
  }

  public void requireSet() {
    require(kind != Kind.NONE, "this codec has no target yet: call prdn(…), cr(…) or size(…)");
  }

  /** The file that meets this target, given a way to make the file for any PRDN. */
  public byte[] meet(DoubleFunction<byte[]> fileAtPrdn, double uncompressedBytes) {
    return kind == Kind.PRDN
        ? fileAtPrdn.apply(value)
        : fit(fileAtPrdn, kind == Kind.CR ? uncompressedBytes / value : value);
  }

  /** The secant method on logarithms, in which size against PRDN is nearly a straight line. */
  private byte[] fit(DoubleFunction<byte[]> fileAtPrdn, double room) {
    byte[] fitting = {};
    double tooFine = 0;
    double fine = Double.POSITIVE_INFINITY;
    double[] last = {Double.NaN, Double.NaN};
    double prdn = 10;
    for (int tries = 1; ; tries++) {
      byte[] file = fileAtPrdn.apply(prdn);
      if (file.length <= room) {
        fitting = file;
        fine = prdn;
      } else {
        require(
            prdn < COARSEST,
            "cannot reach %s: that is %.0f bytes, and the smallest file has %s",
            this,
            Math.floor(room),
            file.length);
        tooFine = prdn;
      }
      boolean settled = tries >= MOST_TRIES || fine <= Math.max(FINEST, 1.001 * tooFine);
      if (fitting.length >= FULL * room || (settled && fitting.length > 0)) {
        return fitting;
      }
      double[] now = {Math.log(prdn), Math.log(file.length / (room * (1 + FULL) / 2))};
      double slope = (now[1] - last[1]) / (now[0] - last[0]);
      double guess = Math.exp(now[0] - now[1] / (slope < -0.05 ? slope : -1));
      guess = guess > tooFine && guess < fine ? guess : Math.sqrt(tooFine * fine);
      prdn = settled ? COARSEST : Math.max(FINEST, Math.min(COARSEST, guess));
      last = now;
    }
  }

  private static double checkedPercent(double percent, String what) {
    require(
        percent >= FINEST && percent <= COARSEST,
        "%s must be from %s to %.0f percent, not %s",
        what,
        FINEST,
        COARSEST,
        percent);
    return percent;
  }

  @Override
  public String toString() {
    String aim =
        switch (kind) {
          case NONE -> "no target";
          case BYTES -> (long) value + " bytes";
          case PRDN, CR -> kind + " " + value;
        };
    return Double.isFinite(beatBound) ? aim + " with no beat above " + beatBound : aim;
  }
}
