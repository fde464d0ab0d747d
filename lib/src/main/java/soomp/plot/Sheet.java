package soomp.plot;

import static soomp.signal.SoompException.require;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import soomp.plot.internal.Style;

/** The layout of a figure: a title above either one panel or a grid of further sheets. */
record Sheet(String title, int width, int height, Panel panel, int columns, List<Sheet> parts) {
  static final int WIDTH = 860;
  static final int LARGEST = 4000;
  static final Sheet EMPTY = new Sheet("", WIDTH, 280, Panel.EMPTY, 1, List.of());
  private static final int TITLE = 22;
  private static final int TITLE_LINE = 16;
  private static final int BORDER = 6;

  /** A grid in which each line is as high as its highest part. */
  static Sheet grid(int columns, List<Sheet> parts) {
    require(columns >= 1, "a grid has at least one column, not %s", columns);
    require(
        !parts.isEmpty() && parts.size() <= 100,
        "a grid has 1 to 100 panels, not %s",
        parts.size());
    Sheet grid = new Sheet("", WIDTH, 0, Panel.EMPTY, Math.min(columns, parts.size()), parts);
    return grid.sized(WIDTH, Math.min(LARGEST, grid.naturalHeight()));
  }

  Sheet titled(String text) {
    int more = parts.isEmpty() || !title.isEmpty() ? 0 : TITLE;
    return new Sheet(text, width, height + more, panel, columns, parts);
  }

  Sheet sized(int newWidth, int newHeight) {
    require(
        Math.min(newWidth, newHeight) >= 80 && Math.max(newWidth, newHeight) <= LARGEST,
        "a figure is 80 to %s pixels wide and high, not %s by %s",
        LARGEST,
        newWidth,
        newHeight);
    return new Sheet(title, newWidth, newHeight, panel, columns, parts);
  }

  /** This sheet with every panel changed. */
  Sheet map(UnaryOperator<Panel> change) {
    List<Sheet> changed = parts.stream().map(part -> part.map(change)).toList();
    return new Sheet(
        title, width, height, parts.isEmpty() ? change.apply(panel) : panel, columns, changed);
  }

  /** The title, or else those of the parts. */
  String description() {
    List<String> inner = parts.stream().map(Sheet::description).filter(t -> !t.isEmpty()).toList();
    return title.isEmpty() ? String.join("; ", inner) : title;
  }

  /** The title, and then what each panel shows, without repeats. */
  Stream<String> altText() {
    Stream<String> inner =
        parts.isEmpty() ? Stream.of(panel.altText()) : parts.stream().flatMap(Sheet::altText);
    return Stream.concat(Stream.of(title), inner).filter(it -> !it.isEmpty()).distinct();
  }

  /** Text, lines and margins all grow by the zoom. The size of the whole stays. */
  void paint(Graphics2D g, double zoom) {
    g.setColor(Style.PAPER);
    g.fillRect(0, 0, width, height);
    g.scale(zoom, zoom);
    List<Cell> cells = new ArrayList<>();
    layOut(
        g,
        new Rectangle2D.Double(
            BORDER, BORDER, width / zoom - 2 * BORDER, height / zoom - 2 * BORDER),
        cells);
    // Panels above each other share their margins, so that their x axes line up.
    for (Cell cell : cells) {
      double left = 0;
      double right = 0;
      for (Cell other : cells) {
        if (other.box().getX() == cell.box().getX()
            && other.box().getWidth() == cell.box().getWidth()) {
          left = Math.max(left, other.painter().leftMargin(other.box()));
          right = Math.max(right, other.painter().rightMargin());
        }
      }
      cell.painter().paint(g, cell.box(), left, right);
    }
  }

  private record Cell(Rectangle2D box, PanelPainter painter) {}

  /** Writes the titles, and gathers the panels with their places. */
  private void layOut(Graphics2D g, Rectangle2D box, List<Cell> cells) {
    double top = box.getY();
    if (!title.isEmpty()) {
      var font = box.getWidth() < WIDTH / 3.5 ? Style.LABEL : Style.TITLE;
      g.setColor(Style.INK);
      for (String line : Style.wrapped(title, font, box.getWidth())) {
        Style.write(g, line, font, box.getCenterX(), top + 10, 0.5);
        top += TITLE_LINE;
      }
      top += TITLE - TITLE_LINE;
    }
    double room = box.getMaxY() - top;
    if (parts.isEmpty()) {
      Rectangle2D rest = new Rectangle2D.Double(box.getX(), top, box.getWidth(), room);
      cells.add(new Cell(rest, new PanelPainter(panel)));
    }
    double cellWidth = box.getWidth() / columns;
    for (int first = 0; first < parts.size(); first += columns) {
      double cellHeight = room * lineHeight(first) / naturalHeight();
      for (int i = first; i < Math.min(parts.size(), first + columns); i++) {
        double x = box.getX() + (i - first) * cellWidth;
        parts.get(i).layOut(g, new Rectangle2D.Double(x, top, cellWidth, cellHeight), cells);
      }
      top += cellHeight;
    }
  }

  private int naturalHeight() {
    int sum = 0;
    for (int first = 0; first < parts.size(); first += columns) {
      sum += lineHeight(first);
    }
    return sum;
  }

  private int lineHeight(int first) {
    return parts.stream().skip(first).limit(columns).mapToInt(Sheet::height).max().orElseThrow();
  }
}
