package soomp.plot;

import java.awt.Color;

/** The palette of Okabe and Ito, which colour-blind readers can tell apart, in order of use. */
public enum Colour {
  /** The first series. */
  BLUE(0x0072B2),
  /** The second series: vermilion. */
  RED(0xD55E00),
  /** The third series. */
  GREEN(0x009E73),
  /** The fourth series. */
  PURPLE(0xCC79A7),
  /** The fifth series. */
  ORANGE(0xE69F00),
  /** The sixth series. */
  SKY(0x56B4E9),
  /** For bounds and thresholds. */
  BLACK(0x222222),
  /** For what is only background. */
  GREY(0x999999);

  private final int rgb;

  Colour(int rgb) {
    this.rgb = rgb;
  }

  Color awt() {
    return new Color(rgb);
  }
}
