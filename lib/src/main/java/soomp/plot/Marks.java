package soomp.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Scale;
import soomp.plot.internal.Style;

/** The layers that point something out. */
final class Marks {
  private Marks() {}

  /** A dashed line across the whole panel. */
  record Rule(boolean upright, double at) implements Layer {
    @Override
    public void measure(Extent x, Extent y) {
      (upright ? x : y).add(at);
    }

    @Override
    public void paint(Canvas canvas, Color colour) {
      Rectangle2D area = canvas.area();
      double pixel = (upright ? canvas.x() : canvas.y()).pixel(at);
      dash(
          canvas.g(),
          upright
              ? new Line2D.Double(pixel, area.getMinY(), pixel, area.getMaxY())
              : new Line2D.Double(area.getMinX(), pixel, area.getMaxX(), pixel),
          colour);
    }

    @Override
    public void paintKey(Graphics2D g, Rectangle2D box, Color colour) {
      double y = box.getCenterY();
      dash(g, new Line2D.Double(box.getMinX(), y, box.getMaxX(), y), colour);
    }

    private static void dash(Graphics2D g, Line2D line, Color colour) {
      g.setColor(colour);
      g.setStroke(Dash.DASHED.stroke());
      g.draw(line);
    }
  }

  /** A tinted stretch of the x axis. */
  record Band(double from, double to) implements Layer {
    @Override
    public void measure(Extent x, Extent y) {
      x.addEdge(from);
      x.addEdge(to);
    }

    @Override
    public void paint(Canvas canvas, Color colour) {
      Rectangle2D box = new Rectangle2D.Double();
      box.setFrameFromDiagonal(
          canvas.x().foot(from),
          canvas.area().getMinY(),
          canvas.x().foot(to),
          canvas.area().getMaxY());
      paintKey(canvas.g(), box, colour);
    }

    @Override
    public void paintKey(Graphics2D g, Rectangle2D box, Color colour) {
      g.setColor(Style.faint(colour, 0.2));
      g.fill(box);
    }
  }

  /** Words just above a point. */
  record Text(String text, double x, double y) implements Layer {
    @Override
    public void measure(Extent xs, Extent ys) {
      xs.add(x);
      if (xs.axis().shows(x)) {
        ys.addLabelled(y);
      }
    }

    @Override
    public void paint(Canvas canvas, Color colour) {
      Rectangle2D area = canvas.area();
      double across = canvas.x().pixel(x);
      double down = canvas.y().pixel(y);
      if (across >= area.getMinX() && across <= area.getMaxX() && canvas.y().axis().shows(y)) {
        double half = Style.width(text, Style.LABEL) / 2 + 2;
        double middle = Math.max(area.getMinX() + half, Math.min(area.getMaxX() - half, across));
        canvas.g().setColor(colour);
        Style.write(
            canvas.g(), text, Style.LABEL, middle, Math.max(area.getY() + 7, down - 11), 0.5);
      }
    }
  }

  /** A vector. */
  record Arrow(double x0, double y0, double x1, double y1) implements Layer {
    @Override
    public void measure(Extent x, Extent y) {
      x.add(x0);
      x.add(x1);
      y.add(y0);
      y.add(y1);
    }

    @Override
    public void paint(Canvas canvas, Color colour) {
      Scale x = canvas.x();
      Scale y = canvas.y();
      draw(
          canvas.g(),
          new Line2D.Double(x.pixel(x0), y.pixel(y0), x.pixel(x1), y.pixel(y1)),
          colour);
    }

    @Override
    public void paintKey(Graphics2D g, Rectangle2D box, Color colour) {
      double y = box.getCenterY();
      draw(g, new Line2D.Double(box.getMinX(), y, box.getMaxX(), y), colour);
    }

    private static void draw(Graphics2D g, Line2D.Double line, Color colour) {
      double length = line.getP1().distance(line.getP2());
      if (length > 0) {
        double share = Math.min(1, 10 / length);
        double dx = (line.x2 - line.x1) * share;
        double dy = (line.y2 - line.y1) * share;
        Path2D head = new Path2D.Double();
        head.moveTo(line.x2, line.y2);
        head.lineTo(line.x2 - dx - 0.4 * dy, line.y2 - dy + 0.4 * dx);
        head.lineTo(line.x2 - dx + 0.4 * dy, line.y2 - dy - 0.4 * dx);
        head.closePath();
        g.setColor(colour);
        g.setStroke(Style.solid(2));
        g.draw(new Line2D.Double(line.x1, line.y1, line.x2 - dx, line.y2 - dy));
        g.fill(head);
      }
    }
  }
}
