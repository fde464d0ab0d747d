package soomp.plot;

import static soomp.signal.SoompException.require;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Style;
import soomp.signal.Progress;

/** Points (x(i), y(i)), joined or not. They are functions, so a long signal needs no array of x. */
record Series(
    Kind kind,
    int count,
    IntToDoubleFunction x,
    IntToDoubleFunction y,
    @Nullable Marker marker,
    @Nullable Dash dash)
    implements Layer {
  private static final Color CLEAR = new Color(0, true);
  private static final int DENSE = 400;

  /** The pixels between two markers on a line. */
  private static final int APART = 70;

  enum Kind {
    LINE,
    FAINT,
    DASHED,
    CURVE,
    POINTS,
    STEMS;

    boolean joined() {
      return this != POINTS && this != STEMS;
    }

    boolean marked() {
      return this == CURVE || !joined();
    }
  }

  Series(Kind kind, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
    this(kind, count, x, y, null, kind == Kind.DASHED ? Dash.DASHED : null);
  }

  Series marked(Marker shape) {
    return new Series(kind, count, x, y, shape, dash);
  }

  Series dashed(Dash pattern) {
    return new Series(kind, count, x, y, marker, pattern);
  }

  static Series of(Kind kind, double[] x, double[] y) {
    require(x.length == y.length, "x has %s values, but y has %s", x.length, y.length);
    double[] xs = x.clone();
    double[] ys = y.clone();
    return new Series(kind, ys.length, i -> xs[i], i -> ys[i]);
  }

  static Series sampled(Kind kind, double[] y, double rate) {
    require(rate > 0 && Double.isFinite(rate), "the sampling rate must be above 0, not %s", rate);
    double[] ys = y.clone();
    return new Series(kind, ys.length, i -> i / rate, i -> ys[i]);
  }

  @Override
  public void measure(Extent xs, Extent ys) {
    for (int i = 0; i < count; i++) {
      double at = x.applyAsDouble(i);
      if (kind.marked()) {
        xs.add(at);
      } else {
        xs.addEdge(at);
      }
      if (xs.axis().shows(at)) {
        ys.add(y.applyAsDouble(i));
      }
    }
    if (kind == Kind.STEMS) {
      ys.addEdge(0);
    }
  }

  @Override
  public void paint(Canvas canvas, Color colour) {
    Progress.checkInterrupt();
    if (kind.joined() && dash != null && dash != Dash.SOLID) {
      canvas.g().setStroke(dash.stroke());
      paintDashes(canvas, Pixels.ofLine(this, canvas), colour);
    } else if (kind.joined()) {
      Color ink = kind == Kind.FAINT ? Style.faint(colour, 0.3) : colour;
      plot(canvas, Pixels.ofLine(this, canvas), ink);
    }
    if (kind.marked() || marker != null) {
      Pixels points = Pixels.ofPoints(this, canvas);
      if (kind == Kind.STEMS) {
        paintStems(canvas, points, colour);
      }
      paintMarkers(canvas.g(), points, colour);
    }
  }

  @Override
  public void paintKey(Graphics2D g, Rectangle2D box, Color colour) {
    g.setColor(colour);
    if (kind.joined()) {
      g.setStroke(Objects.requireNonNullElse(dash, Dash.SOLID).stroke());
      g.draw(new Line2D.Double(box.getMinX(), box.getCenterY(), box.getMaxX(), box.getCenterY()));
    }
    if (kind.marked() || marker != null) {
      shape().paint(g, box.getCenterX(), box.getCenterY(), 7, colour);
    }
  }

  private Marker shape() {
    return Objects.requireNonNullElse(marker, Marker.CIRCLE);
  }

  /** A line has only a few, and each shape starts at another place, so that they hide no others. */
  private void paintMarkers(Graphics2D g, Pixels points, Color colour) {
    int shown = kind.marked() ? points.x().length : 0;
    double last = shown == 0 && points.x().length > 0 ? points.x()[0] : Double.NaN;
    double gap = APART * (Marker.IN_ORDER.indexOf(shape()) + 0.5) / Marker.IN_ORDER.size();
    for (int i = 0; i < points.x().length; i++) {
      if (kind.marked() || Math.abs(points.x()[i] - last) >= gap) {
        shape()
            .paint(g, points.x()[i], points.y()[i], shown > DENSE ? 3 : shown > 40 ? 5 : 7, colour);
        last = points.x()[i];
        gap = APART;
      }
    }
  }

  private static void paintStems(Canvas canvas, Pixels tops, Color colour) {
    Path2D stems = new Path2D.Double();
    for (int i = 0; i < tops.x().length; i++) {
      stems.moveTo(tops.x()[i], canvas.y().foot(0));
      stems.lineTo(tops.x()[i], tops.y()[i]);
    }
    canvas.g().setColor(colour);
    canvas.g().setStroke(Style.HAIRLINE);
    canvas.g().draw(stems);
  }

  /** One path, since XChart would start the dashes anew on each of many short segments. */
  private static void paintDashes(Canvas canvas, Pixels line, Color colour) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < line.x().length; i++) {
      if (Double.isNaN(line.y()[i])) {
        continue;
      }
      if (i == 0 || Double.isNaN(line.y()[i - 1])) {
        path.moveTo(line.x()[i], line.y()[i]);
      } else {
        path.lineTo(line.x()[i], line.y()[i]);
      }
    }
    canvas.g().setColor(colour);
    canvas.g().draw(path);
  }

  /** Has XChart draw a line, in a chart without margins that covers the area exactly. */
  private void plot(Canvas canvas, Pixels pixels, Color colour) {
    int shown = pixels.x().length;
    if (shown == 0) {
      return;
    }
    Rectangle2D area = canvas.area();
    XYChart chart = bareChart(area);
    XYSeries series = chart.addSeries("series", pixels.x(), pixels.upwards());
    series.setMarker(SeriesMarkers.NONE);
    series.setLineStyle(stroke(shown));
    series.setLineColor(colour);
    // Draws one path in place of many short segments. It bends each into an S, which shows on a
    // long one.
    series.setSmooth(shown > DENSE && pixels.widestStep(area) < 8);
    Graphics2D g = (Graphics2D) canvas.g().create();
    g.translate(area.getX(), area.getY());
    chart.paint(g, chart.getWidth(), chart.getHeight());
    g.dispose();
  }

  private BasicStroke stroke(int shown) {
    boolean thin = kind == Kind.FAINT || shown > 5 * DENSE;
    return Style.solid(thin ? 0.8 : shown > DENSE ? 1.2 : 1.7);
  }

  private static XYChart bareChart(Rectangle2D area) {
    XYChart chart = new XYChart((int) area.getWidth(), (int) area.getHeight());
    var styler = chart.getStyler();
    styler.setXAxisMin(area.getMinX()).setXAxisMax(area.getMaxX());
    styler.setYAxisMin(-area.getMaxY()).setYAxisMax(-area.getMinY());
    styler.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    // Even hidden ticks are laid out, which is most of the work, unless there is no room for one.
    styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setPlotMargin(0).setPlotTicksMarksVisible(false);
    styler.setChartPadding(0).setPlotContentSize(1).setPlotBorderVisible(false);
    styler.setChartTitleVisible(false).setLegendVisible(false);
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR);
    return chart;
  }
}
