package soomp.plot;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import soomp.plot.Layer.Canvas;

/** A series in pixels, thinned to the points that make a difference to the picture. */
final class Pixels {
  private final double[] x;
  private final double[] y;

  private Pixels(DoubleStream.Builder x, DoubleStream.Builder y) {
    this.x = x.build().toArray();
    this.y = y.build().toArray();
  }

  /**
   * Of the points that follow each other in one column of pixels, keeps the first, the lowest, the
   * highest and the last. The line through those covers the same pixels, so no peak is lost. A y of
   * NaN marks a gap.
   */
  static Pixels ofLine(Series series, Canvas canvas) {
    Column column = new Column();
    boolean gap = false;
    for (int i = 0; i < series.count(); i++) {
      double x = canvas.x().pixel(series.x().applyAsDouble(i));
      double y = canvas.y().pixel(series.y().applyAsDouble(i));
      if (Double.isNaN(x + y)) {
        gap = true;
        continue;
      }
      // All that lies off one side counts as one column.
      double within = Math.max(canvas.area().getX() - 1, Math.min(canvas.area().getMaxX() + 1, x));
      column.add((int) within, x, y, gap);
      gap = false;
    }
    column.close();
    return new Pixels(column.xs, column.ys);
  }

  /** Keeps one point of those that fall on the same pixel. */
  static Pixels ofPoints(Series series, Canvas canvas) {
    Rectangle2D area = canvas.area();
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    BitSet taken = new BitSet();
    int rows = (int) area.getHeight() + 21;
    for (int i = 0; i < series.count(); i++) {
      double x = canvas.x().pixel(series.x().applyAsDouble(i));
      double y = canvas.y().pixel(series.y().applyAsDouble(i));
      if (x >= area.getX() && x <= area.getMaxX() && !Double.isNaN(y)) {
        int row = (int) Math.max(0, Math.min(rows - 1, y - area.getY() + 10));
        int pixel = ((int) x) * rows + row;
        if (!taken.get(pixel)) {
          taken.set(pixel);
          xs.add(x);
          ys.add(y);
        }
      }
    }
    return new Pixels(xs, ys);
  }

  double[] x() {
    return x;
  }

  double[] y() {
    return y;
  }

  /** The largest distance in x between neighbours inside an area. */
  double widestStep(Rectangle2D area) {
    double widest = 0;
    for (int i = 1; i < x.length; i++) {
      if (Math.min(x[i - 1], x[i]) >= area.getX() && Math.max(x[i - 1], x[i]) <= area.getMaxX()) {
        widest = Math.max(widest, Math.abs(x[i] - x[i - 1]));
      }
    }
    return widest;
  }

  /** The y for a chart, whose axis points up where that of the screen points down. */
  double[] upwards() {
    return Arrays.stream(y).map(down -> -down).toArray();
  }

  /** The column of pixels that a line is passing through, and what is kept of those before. */
  private static final class Column {
    final DoubleStream.Builder xs = DoubleStream.builder();
    final DoubleStream.Builder ys = DoubleStream.builder();
    private int index = Integer.MIN_VALUE;
    private int count;
    private double lastX;
    private double lastY;
    private double topX;
    private double topY;
    private double bottomX;
    private double bottomY;

    void add(int column, double x, double y, boolean afterGap) {
      if (column != index) {
        close();
        if (afterGap) {
          keep(x, Double.NaN);
        }
        keep(x, y);
        index = column;
        count = 0;
      }
      if (count == 0 || y < topY) {
        topX = x;
        topY = y;
      }
      if (count == 0 || y > bottomY) {
        bottomX = x;
        bottomY = y;
      }
      lastX = x;
      lastY = y;
      count++;
    }

    void close() {
      if (count > 2) {
        boolean topFirst = topX <= bottomX;
        keep(topFirst ? topX : bottomX, topFirst ? topY : bottomY);
        keep(topFirst ? bottomX : topX, topFirst ? bottomY : topY);
      }
      if (count > 1) {
        keep(lastX, lastY);
      }
    }

    private void keep(double x, double y) {
      xs.add(x);
      ys.add(y);
    }
  }
}
