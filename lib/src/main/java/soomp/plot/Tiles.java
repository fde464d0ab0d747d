package soomp.plot;

import static soomp.signal.SoompException.require;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.Consumer;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Style;
import soomp.signal.Limits;
import soomp.signal.Progress;

/**
 * Rectangles coloured by a value: the cells of a heat map, or the atoms of a time-frequency map.
 * Each covers at least a pixel, and where several share one the strongest shows, so that an
 * isolated value in a large array is still seen.
 */
record Tiles(Consumer<Sink> tiles, boolean counted) implements Layer {

  /** Takes the tiles one by one. */
  interface Sink {
    void tile(double x0, double x1, double y0, double y1, double value);
  }

  /** The cells of a matrix between four edges; row 0 lies at y0, and column 0 at x0. */
  static Tiles of(double[][] rows, double x0, double x1, double y0, double y1, boolean counted) {
    int columns = columns(rows);
    Limits.requireMemory(8.0 * rows.length * columns, "a heat map");
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    double dx = (x1 - x0) / columns;
    double dy = (y1 - y0) / rows.length;
    return new Tiles(
        sink -> {
          for (int r = 0; r < copy.length; r++) {
            Progress.checkInterrupt();
            for (int c = 0; c < copy[r].length; c++) {
              sink.tile(x0 + c * dx, x0 + (c + 1) * dx, y0 + r * dy, y0 + (r + 1) * dy, copy[r][c]);
            }
          }
        },
        counted);
  }

  /** Tiles of one size about given centres. */
  static Tiles at(double[] x, double[] y, double[] values, double width, double height) {
    require(
        x.length == y.length && x.length == values.length,
        "tiles need as many x as y and values, not %s, %s and %s",
        x.length,
        y.length,
        values.length);
    double[] xs = x.clone();
    double[] ys = y.clone();
    double[] zs = values.clone();
    return new Tiles(
        sink -> {
          for (int i = 0; i < xs.length; i++) {
            sink.tile(
                xs[i] - width / 2,
                xs[i] + width / 2,
                ys[i] - height / 2,
                ys[i] + height / 2,
                zs[i]);
          }
        },
        false);
  }

  static int columns(double[][] rows) {
    return Arrays.stream(rows).mapToInt(row -> row.length).max().orElse(0);
  }

  void measureValues(Extent values) {
    tiles.accept((x0, x1, y0, y1, value) -> values.addEdge(value));
  }

  @Override
  public void measure(Extent x, Extent y) {
    tiles.accept(
        (x0, x1, y0, y1, value) -> {
          x.addEdge(x0);
          x.addEdge(x1);
          y.addEdge(y0);
          y.addEdge(y1);
        });
    if (counted) {
      x.counts();
      y.counts();
    }
  }

  @Override
  public void paint(Canvas canvas, Color unused) {
    Rectangle2D area = canvas.area();
    int width = Style.DENSITY * (int) area.getWidth();
    int height = Style.DENSITY * (int) area.getHeight();
    double[] shown = new double[width * height];
    Arrays.fill(shown, Double.NaN);
    tiles.accept(
        (x0, x1, y0, y1, value) -> {
          Rectangle2D box = canvas.box(x0, x1, y0, y1);
          int left = dot(box.getMinX() - area.getX());
          int top = dot(box.getMinY() - area.getY());
          int right = Math.min(width, Math.max(left + 1, dot(box.getMaxX() - area.getX())));
          int bottom = Math.min(height, Math.max(top + 1, dot(box.getMaxY() - area.getY())));
          for (int row = Math.max(0, top); row < bottom; row++) {
            for (int i = row * width + Math.max(0, left); i < row * width + right; i++) {
              shown[i] = canvas.colours().stronger(shown[i], value);
            }
          }
        });
    int[] argb = Arrays.stream(shown).mapToInt(canvas.colours()::argb).toArray();
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, width, height, argb, 0, width);
    Rectangle at = area.getBounds();
    canvas.g().drawImage(image, at.x, at.y, at.width, at.height, null);
  }

  private static int dot(double pixels) {
    return (int) Math.floor(Style.DENSITY * pixels + 1e-6);
  }
}
