package soomp.plot;

import static soomp.signal.SoompException.require;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.stream.IntStream;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Style;

/** How uncertain the points of a series are: a bar through each, or a band along them all. */
record Spread(Series low, Series high, boolean band) implements Layer {
  private static final int CAP = 3;

  static Spread of(Series series, double[] low, double[] high, boolean band) {
    require(
        low.length == series.count() && high.length == series.count(),
        "%s points need as many low and high ends, not %s and %s",
        series.count(),
        low.length,
        high.length);
    for (int i = 0; i < low.length; i++) {
      require(
          !(low[i] > high[i]),
          "at point %s the low end, %s, is above the high end, %s",
          i,
          low[i],
          high[i]);
    }
    double[] x = IntStream.range(0, low.length).mapToDouble(series.x()).toArray();
    return new Spread(Series.of(series.kind(), x, low), Series.of(series.kind(), x, high), band);
  }

  @Override
  public void measure(Extent x, Extent y) {
    low.measure(x, y);
    high.measure(x, y);
  }

  @Override
  public void paint(Canvas canvas, Color colour) {
    Path2D path = new Path2D.Double();
    for (int from = 0, to = 0; from < low.count(); from = ++to) {
      while (to < low.count()
          && !Double.isNaN(x(canvas, to) + y(canvas, low, to) + y(canvas, high, to))) {
        to++;
      }
      if (band) {
        addBand(path, canvas, from, to);
      } else {
        IntStream.range(from, to).forEach(i -> addBar(path, canvas, i));
      }
    }
    canvas.g().setColor(band ? Style.faint(colour, 0.2) : colour);
    canvas.g().setStroke(Style.HAIRLINE);
    canvas.g().fill(band ? path : Style.HAIRLINE.createStrokedShape(path));
  }

  /** Along the high ends, and back along the low ones. */
  private void addBand(Path2D path, Canvas canvas, int from, int to) {
    if (from < to) {
      path.moveTo(x(canvas, from), y(canvas, low, from));
      IntStream.range(from, to).forEach(i -> path.lineTo(x(canvas, i), y(canvas, high, i)));
      IntStream.iterate(to - 1, i -> i >= from, i -> i - 1)
          .forEach(i -> path.lineTo(x(canvas, i), y(canvas, low, i)));
    }
  }

  private void addBar(Path2D path, Canvas canvas, int i) {
    double x = x(canvas, i);
    path.append(new Line2D.Double(x, y(canvas, low, i), x, y(canvas, high, i)), false);
    for (Series end : List.of(low, high)) {
      path.append(new Line2D.Double(x - CAP, y(canvas, end, i), x + CAP, y(canvas, end, i)), false);
    }
  }

  private double x(Canvas canvas, int i) {
    return canvas.x().pixel(low.x().applyAsDouble(i));
  }

  private static double y(Canvas canvas, Series end, int i) {
    return canvas.y().foot(end.y().applyAsDouble(i));
  }
}
