package soomp.kernel.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** A format that gives the numbers of a column the same decimals, so that they line up. */
public record Numbers(int decimals) {

  /** No decimals for whole numbers; else two, or more if a typical value needs them. */
  public static Numbers suiting(double... values) {
    double[] sizes =
        Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sorted().toArray();
    if (Arrays.stream(sizes).allMatch(size -> size == Math.rint(size))) {
      return new Numbers(0);
    }
    double[] plain = Arrays.stream(sizes).filter(size -> size >= 1e-4).toArray();
    double typical = plain.length == 0 ? 1 : plain[plain.length / 2];
    return new Numbers(Math.max(2, 2 - (int) Math.floor(Math.log10(typical))));
  }

  /** A number to six digits. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? String.valueOf(new BigDecimal(value).round(new MathContext(6)).doubleValue())
        : String.valueOf(value);
  }

  /** The number, with an exponent if it is huge or would pass for 0. */
  public String of(double value) {
    double size = Math.abs(value);
    boolean extreme = size >= 1e15 || (size > 0 && size < 0.5 * Math.pow(10, -decimals));
    return String.format(Locale.ROOT, extreme ? "%.1e" : "%." + decimals + "f", value + 0.0);
  }
}
