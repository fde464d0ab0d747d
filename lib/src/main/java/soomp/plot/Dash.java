package soomp.plot;

import java.awt.BasicStroke;
import soomp.plot.internal.Style;

/** The patterns of lines, in order of use. */
public enum Dash {
  /** No gaps. */
  SOLID(0, 0),
  /** Dashes. */
  DASHED(5, 0),
  /** Dots. */
  DOTTED(0, 1),
  /** A dash and a dot in turn. */
  DASH_DOT(8, 1),
  /** Long dashes. */
  LONG(12, 0);

  private final float length;
  private final int dots;

  Dash(float length, int dots) {
    this.length = length;
    this.dots = dots;
  }

  BasicStroke stroke() {
    if (this == SOLID) {
      return Style.solid(1.7);
    }
    float[] pattern =
        dots == 0
            ? new float[] {length, 4}
            : length == 0 ? new float[] {1.5f, 2.5f} : new float[] {length, 3, 1.5f, 3};
    return new BasicStroke(1.4f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }
}
