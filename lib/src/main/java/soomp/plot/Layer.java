package soomp.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import soomp.plot.internal.ColourMap;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Scale;

/** One thing drawn between a panel's axes. */
interface Layer {

  /** Tells the axes what they must show. */
  void measure(Extent x, Extent y);

  void paint(Canvas canvas, Color colour);

  /** Draws the sample beside this layer's name in the legend. */
  default void paintKey(Graphics2D g, Rectangle2D box, Color colour) {
    g.setColor(colour);
    g.fill(box);
  }

  /** The area between the axes, and the colours that stand for values in it. */
  record Canvas(Graphics2D g, Rectangle2D area, Scale x, Scale y, ColourMap colours) {

    /** The rectangle between two corners that are given as data. */
    Rectangle2D box(double x0, double x1, double y0, double y1) {
      Rectangle2D box = new Rectangle2D.Double();
      box.setFrameFromDiagonal(x.foot(x0), y.foot(y0), x.foot(x1), y.foot(y1));
      return box;
    }
  }
}
