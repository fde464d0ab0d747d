package soomp.io.internal.edf;

import static soomp.signal.SoompException.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.IntSummaryStatistics;
import soomp.signal.Calibration;
import soomp.signal.Lead;

/**
 * How a lead's integers become EDF's: as they are if 16 bits hold them, else shifted, and only as a
 * last resort rounded. EDF gives the calibration as two pairs of numbers of eight characters each.
 *
 * @param min the digital minimum, which marks a gap if the lead has any
 * @param factor with {@code shift}, the way from a stored sample to a digital one
 */
record EdfScale(
    int min, int max, String physicalMin, String physicalMax, double factor, double shift) {
  private static final int FIELD = 8;

  /** The scale for a lead whose samples, gaps apart, have this range. */
  static EdfScale of(Calibration scale, IntSummaryStatistics range, boolean gaps) {
    long low = range.getCount() == 0 ? 0 : range.getMin();
    long high = Math.max(low + 1, range.getCount() == 0 ? 0 : range.getMax());
    int spare = gaps ? 1 : 0;
    long levels = 1L << scale.bits();
    // The ADC's whole range comes first, because it tells a reader the resolution.
    long bottom = low >= 0 && high >= levels / 2 ? 0 : -levels / 2;
    long[][] ranges = {
      {Math.min(low, bottom) - spare, Math.max(high, bottom + levels - 1)}, {low - spare, high}
    };
    for (long[] r : ranges) {
      long shift = r[0] < Short.MIN_VALUE || r[1] > Short.MAX_VALUE ? Short.MIN_VALUE - r[0] : 0;
      String from = field(physical(scale, r[0]), RoundingMode.HALF_EVEN);
      String to = field(physical(scale, r[1]), RoundingMode.HALF_EVEN);
      double error =
          Math.max(
              Math.abs(stored(scale, from) - (double) r[0]),
              Math.abs(stored(scale, to) - (double) r[1]));
      if (r[1] + shift <= Short.MAX_VALUE && error < 0.5) {
        return new EdfScale(
            (int) (r[0] + shift), (int) (r[1] + shift), from, to, 1, (double) shift);
      }
    }
    return rounded(scale, low, high);
  }

  private static EdfScale rounded(Calibration scale, long low, long high) {
    double a = physical(scale, low);
    double b = physical(scale, high);
    // The margin keeps every sample off the digital minimum.
    String from = field(Math.min(a, b) - Math.abs(b - a) / 30_000, RoundingMode.FLOOR);
    String to = field(Math.max(a, b), RoundingMode.CEILING);
    double factor = 65_535 / (stored(scale, to) - stored(scale, from));
    require(Double.isFinite(factor), "EDF cannot state a range from %s to %s", a, b);
    double shift = Short.MIN_VALUE - factor * stored(scale, from);
    return new EdfScale(Short.MIN_VALUE, Short.MAX_VALUE, from, to, factor, shift);
  }

  int digital(int stored) {
    return stored == Lead.GAP ? min : (int) Math.rint(stored * factor + shift);
  }

  /** The nearest number that eight characters can hold, with an exponent only if that is nearer. */
  static String field(double value, RoundingMode mode) {
    require(Double.isFinite(value), "EDF cannot state the value %s", value);
    BigDecimal exact = BigDecimal.valueOf(value);
    for (int digits = FIELD; ; digits--) {
      BigDecimal near = exact.round(new MathContext(digits, mode)).stripTrailingZeros();
      String plain = near.toPlainString();
      if (plain.length() <= FIELD) {
        return plain;
      }
      String scientific = near.unscaledValue() + "E" + -near.scale();
      if (scientific.length() <= FIELD && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e7)) {
        return scientific;
      }
    }
  }

  private static double physical(Calibration scale, long stored) {
    return ((double) stored - scale.baseline()) / scale.gain();
  }

  private static double stored(Calibration scale, String physical) {
    return Double.parseDouble(physical) * scale.gain() + scale.baseline();
  }
}
