package soomp.plot;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.plot.Layer.Canvas;
import soomp.plot.Panel.Placed;
import soomp.plot.internal.ColourMap;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Scale;
import soomp.plot.internal.Scale.Tick;
import soomp.plot.internal.Style;

/** Lays out one panel: legend above, axes left and below, colour bar right, layers between. */
final class PanelPainter {
  private static final int LINE = 18;
  private static final int KEY = 26;
  private static final int COLOUR_BAR = 76;
  private static final int SMALLEST = 32;

  private final Panel panel;
  private final List<Placed> layers;
  private final Extent xs;
  private final Extent ys;
  private final Extent zs;
  private final boolean hasTiles;

  PanelPainter(Panel panel) {
    this.panel = panel;
    layers = panel.placed();
    xs = new Extent(panel.x());
    ys = new Extent(panel.y());
    zs = new Extent(panel.z());
    layers.forEach(placed -> placed.layer().measure(xs, ys));
    panel.layers(Tiles.class).forEach(tiles -> tiles.measureValues(zs));
    hasTiles = !panel.layers(Tiles.class).isEmpty();
  }

  /** The room that the y axis needs. Panels above each other all get the largest. */
  double leftMargin(Rectangle2D box) {
    double widest = widest(yTicks(ys.scale(box.getHeight(), 0)));
    return Math.min(0.45 * box.getWidth(), Math.max(24, widest) + 14 + room(panel.y().label()));
  }

  /** The room right of the frame. */
  double rightMargin() {
    return hasTiles ? COLOUR_BAR : 14;
  }

  void paint(Graphics2D g, Rectangle2D box, double left, double right) {
    double width = Math.max(SMALLEST, box.getWidth() - left - right);
    double top = box.getY() + 4 + paintLegend(g, box.getX() + left, box.getY(), width);
    double bottom = box.getMaxY() - LINE - 6 - room(panel.x().label());
    Rectangle2D area =
        new Rectangle2D.Double(
            (int) (box.getX() + left),
            (int) top,
            (int) width,
            (int) Math.max(SMALLEST, bottom - top));
    Scale x = xs.scale(area.getMinX(), area.getMaxX());
    Scale y = ys.scale(area.getMaxY(), area.getMinY());
    if (panel.equalAxes()) {
      double units = Math.max(x.unitsPerPixel(), y.unitsPerPixel());
      x = x.widened(units);
      y = y.widened(units);
    }
    Scale z = zs.scale(area.getMaxY(), area.getMinY());
    Canvas canvas = new Canvas(g, area, x, y, new ColourMap(z.low(), z.high()));
    paintXAxis(canvas);
    paintYAxis(canvas, box.getX());
    paintLayers(canvas);
    g.setColor(Style.FRAME);
    g.setStroke(Style.HAIRLINE);
    g.draw(area);
    if (hasTiles) {
      paintColourBar(canvas, z);
    }
  }

  private void paintLayers(Canvas canvas) {
    for (Placed placed : layers) {
      Graphics2D g = (Graphics2D) canvas.g().create();
      g.setClip(canvas.area());
      Canvas clipped = new Canvas(g, canvas.area(), canvas.x(), canvas.y(), canvas.colours());
      placed.layer().paint(clipped, placed.colour());
      g.dispose();
    }
  }

  /** Paints the names in as many lines as they need, and returns the height of those. */
  private double paintLegend(Graphics2D g, double left, double top, double width) {
    Map<String, Placed> named = new LinkedHashMap<>();
    layers.stream()
        .filter(it -> !(it.layer() instanceof Spread))
        .forEach(placed -> named.putIfAbsent(placed.name(), placed));
    named.remove("");
    double x = left;
    double y = top;
    for (Placed placed : named.values()) {
      String name = Style.fit(placed.name(), Style.LABEL, width - KEY - 5);
      double needed = KEY + 5 + Style.width(name, Style.LABEL);
      if (x > left && x + needed > left + width) {
        x = left;
        y += LINE;
      }
      placed.layer().paintKey(g, new Rectangle2D.Double(x, y + 4, KEY, 10), placed.colour());
      g.setColor(Style.INK);
      Style.write(g, name, Style.LABEL, x + KEY + 5, y + LINE / 2.0, 0);
      x += needed + 16;
    }
    return named.isEmpty() ? 0 : y + LINE - top;
  }

  private void paintXAxis(Canvas canvas) {
    Rectangle2D area = canvas.area();
    Scale x = canvas.x();
    boolean named = !x.axis().names().isEmpty();
    double spacing = named ? Math.min(40, widest(x.ticks(1)) + 4) : 80;
    for (Tick tick : x.ticks(spacing)) {
      double at = tick.pixel();
      paintTick(
          canvas.g(),
          new Line2D.Double(at, area.getMaxY(), at, named ? area.getMaxY() : area.getMinY()),
          new Line2D.Double(at, area.getMaxY(), at, area.getMaxY() + 3));
      double room = named ? Math.max(spacing, 1 / x.unitsPerPixel()) : area.getWidth();
      String text = Style.fit(tick.text(), Style.SMALL, room);
      Style.write(canvas.g(), text, Style.SMALL, at, area.getMaxY() + 12, 0.5);
    }
    canvas.g().setColor(Style.INK);
    Style.write(
        canvas.g(), x.axis().label(), Style.LABEL, area.getCenterX(), area.getMaxY() + 29, 0.5);
  }

  private void paintYAxis(Canvas canvas, double edge) {
    Rectangle2D area = canvas.area();
    String label = panel.y().label();
    boolean named = !panel.y().names().isEmpty();
    for (Tick tick : yTicks(canvas.y())) {
      double at = tick.pixel();
      paintTick(
          canvas.g(),
          new Line2D.Double(area.getX(), at, named ? area.getX() : area.getMaxX(), at),
          new Line2D.Double(area.getX() - 3, at, area.getX(), at));
      String text =
          named ? Style.fit(tick.text(), Style.SMALL, area.getX() - edge - 8) : tick.text();
      Style.write(canvas.g(), text, Style.SMALL, area.getX() - 6, at, 1);
    }
    canvas.g().setColor(Style.INK);
    Style.writeUpwards(canvas.g(), label, edge + 10, area.getCenterY());
  }

  private static void paintTick(Graphics2D g, Line2D gridLine, Line2D mark) {
    g.setStroke(Style.HAIRLINE);
    g.setColor(Style.GRID);
    g.draw(gridLine);
    g.setColor(Style.FRAME);
    g.draw(mark);
    g.setColor(Style.INK);
  }

  private static void paintColourBar(Canvas canvas, Scale z) {
    Graphics2D g = canvas.g();
    Rectangle2D area = canvas.area();
    double left = area.getMaxX() + 8;
    for (int y = 0; y < area.getHeight(); y += 2) {
      g.setColor(canvas.colours().colour(z.high() - y * z.unitsPerPixel()));
      g.fill(new Rectangle2D.Double(left, area.getY() + y, 10, Math.min(3, area.getHeight() - y)));
    }
    g.setColor(Style.INK);
    for (Tick tick : z.ticks(45)) {
      Style.write(g, tick.text(), Style.SMALL, left + 14, tick.pixel(), 0);
    }
    Style.writeUpwards(g, z.axis().label(), area.getMaxX() + COLOUR_BAR - 10, area.getCenterY());
  }

  private static List<Tick> yTicks(Scale y) {
    return y.ticks(y.axis().names().isEmpty() ? 45 : 11);
  }

  private static double widest(List<Tick> ticks) {
    return ticks.stream()
        .mapToDouble(tick -> Style.width(tick.text(), Style.SMALL))
        .max()
        .orElse(0);
  }

  private static int room(String label) {
    return label.isEmpty() ? 0 : LINE;
  }
}
