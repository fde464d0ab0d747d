package soomp.ecg.internal.levels;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import soomp.ecg.internal.dsp.Samples;
import soomp.signal.Progress;

/** The quantiser steps Δ that a file can hold, each named by a code, and the search among them. */
public final class StepSizes {
  public static final int BITS = 18;
  public static final int PER_OCTAVE = 4096;

  /** A search may stop this share short of its budget: 0.01 in PRDN at PRDN 50. */
  public static final double CLOSE = 4e-4;

  public static final int UNREACHABLE = -1;

  private static final int LARGEST = (1 << BITS) - 1;
  private static final int SMALLEST_EXPONENT = -8;
  private static final int GUIDED_TRIES = 6;

  private StepSizes() {}

  /** Δ = 2^(code / 4096 − 8). */
  public static double value(int code) {
    return StrictMath.pow(2, (double) code / PER_OCTAVE + SMALLEST_EXPONENT);
  }

  /** The code of the nearest step. */
  public static int code(double step) {
    double octaves = StrictMath.log(step) / StrictMath.log(2) - SMALLEST_EXPONENT;
    return (int) Math.max(0, Math.min(LARGEST, Math.round(octaves * PER_OCTAVE)));
  }

  /** The codes worth trying on these values: from levels that just fit an int to none but 0. */
  public static Range rangeFor(double[] values) {
    double largest = Samples.largestSize(values);
    return new Range(code(largest / (1 << 28)), code(4 * largest));
  }

  /** The codes from one to another, both included. */
  public record Range(int finest, int coarsest) {

    /** Bisection: the coarsest code whose error is within the budget, or else the finest. */
    public int bisect(DoubleUnaryOperator errorOfStep, double budget) {
      int low = finest;
      int high = coarsest;
      while (low < high) {
        int middle = (low + high + 1) / 2;
        if (errorOfStep.applyAsDouble(value(middle)) <= budget) {
          low = middle;
        } else {
          high = middle - 1;
        }
      }
      return low;
    }

    /**
     * The code whose true error is within the budget and close to it, or {@link #UNREACHABLE}.
     *
     * <p>A true error takes a whole decoding. So the bisection runs on a cheap estimate, and each
     * decoding corrects the estimate: a straight line through the last two says what the estimate
     * reads when the truth is on target.
     */
    public int search(
        DoubleUnaryOperator estimate, IntToDoubleFunction truth, double budget, double close) {
      int good = finest - 1;
      int bad = coarsest + 1;
      double aim = budget * (1 - close / 2);
      double reading = aim;
      double[] last = {0, 0};
      for (int tries = 0; bad - good > 1; tries++) {
        Progress.checkInterrupt();
        Range open = new Range(good + 1, bad - 1);
        int code = tries < GUIDED_TRIES ? open.bisect(estimate, reading) : (good + bad) / 2;
        double[] now = {estimate.applyAsDouble(value(code)), truth.applyAsDouble(code)};
        if (now[1] > budget) {
          bad = code;
        } else if (now[1] < budget * (1 - close)) {
          good = code;
        } else {
          return code;
        }
        double slope = (now[1] - last[1]) / (now[0] - last[0]);
        reading = now[0] + (aim - now[1]) / (slope > 0.05 && slope < 20 ? slope : 1);
        last = now;
      }
      return good < finest ? UNREACHABLE : good;
    }
  }
}
