package soomp.plot.internal;

import java.awt.Color;

/**
 * Colours for the values from low to high. A range that is symmetric about 0 runs from blue through
 * white to red. Any other runs along viridis, whose lightness rises evenly.
 */
public record ColourMap(double low, double high) {
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };
  private static final int[] SIGNED = {0x053061, 0x4393C3, 0xFFFFFF, 0xD6604D, 0x67001F};

  public boolean signed() {
    return low == -high;
  }

  /** Of two values that share a pixel, the one that should be seen. */
  public double stronger(double a, double b) {
    boolean first = signed() ? Math.abs(a) > Math.abs(b) : a > b;
    return first || Double.isNaN(b) ? a : b;
  }

  /** The colour of a value as ARGB; clear for NaN. */
  public int argb(double value) {
    if (Double.isNaN(value)) {
      return 0;
    }
    int[] stops = signed() ? SIGNED : VIRIDIS;
    double place = Math.max(0, Math.min(1, (value - low) / (high - low))) * (stops.length - 1);
    int stop = Math.min(stops.length - 2, (int) place);
    int argb = 0xFF000000;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[stop] >> shift) & 0xFF;
      int to = (stops[stop + 1] >> shift) & 0xFF;
      argb |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
    }
    return argb;
  }

  public Color colour(double value) {
    return new Color(argb(value), true);
  }
}
