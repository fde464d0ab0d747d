package soomp.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import soomp.plot.internal.Style;

/** The shapes of points, in order of use. They differ in grey too. */
public enum Marker {
  /** ●. */
  CIRCLE(0, 0),
  /** □. */
  OPEN_SQUARE(4, 0.5),
  /** ▲. */
  TRIANGLE(3, 0),
  /** ◇. */
  OPEN_DIAMOND(4, 0),
  /** ×. */
  CROSS(4, 0.5),
  /** ▼. */
  WEDGE(3, 0.5),
  /** ○. */
  OPEN_CIRCLE(0, 0),
  /** ■. */
  SQUARE(4, 0.5),
  /** △. */
  OPEN_TRIANGLE(3, 0),
  /** ◆. */
  DIAMOND(4, 0),
  /** +. */
  PLUS(4, 0),
  /** ▽. */
  OPEN_WEDGE(3, 0.5);

  static final List<Marker> IN_ORDER = List.of(values());

  /** 0 for a circle. */
  private final int corners;

  /** The first corner lies this share of the way from the top to the next one. */
  private final double turn;

  Marker(int corners, double turn) {
    this.corners = corners;
    this.turn = turn;
  }

  void paint(Graphics2D g, double x, double y, double size, Color colour) {
    Shape shape = AffineTransform.getTranslateInstance(x, y).createTransformedShape(outline(size));
    boolean open = name().startsWith("OPEN");
    if (!isCrossed()) {
      g.setColor(open ? Style.PAPER : colour);
      g.fill(shape);
    }
    if (open || isCrossed()) {
      g.setColor(colour);
      g.setStroke(Style.solid(size / 5.5));
      g.draw(shape);
    }
  }

  private boolean isCrossed() {
    return this == CROSS || this == PLUS;
  }

  private Shape outline(double size) {
    if (corners == 0) {
      return new Ellipse2D.Double(-size / 2, -size / 2, size, size);
    }
    Path2D path = new Path2D.Double();
    double radius = size * (corners == 3 ? 0.7 : 0.62);
    for (int n = 0; n < corners; n++) {
      double angle = 2 * Math.PI * (n + turn) / corners;
      if (n == 0 || isCrossed()) {
        path.moveTo(
            isCrossed() ? 0 : radius * Math.sin(angle),
            isCrossed() ? 0 : -radius * Math.cos(angle));
      }
      path.lineTo(radius * Math.sin(angle), -radius * Math.cos(angle));
    }
    path.closePath();
    return path;
  }
}
