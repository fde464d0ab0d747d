package soomp.plot;

import static soomp.signal.SoompException.require;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import soomp.plot.internal.Extent;
import soomp.plot.internal.Style;

/** Bars that stand on the x axis or, if the y axis has categories, lie along it. */
record Bars(List<Bar> bars, boolean numbered) implements Layer {
  private static final double FILL = 0.8;

  /** Covers {@code left} to {@code right} of the categories, and rises from base to top. */
  record Bar(double left, double right, double base, double top) {}

  /** One bar for each of the categories 0, 1, 2 and so on. */
  static Bars of(double[] values) {
    return new Bars(
        IntStream.range(0, values.length)
            .mapToObj(i -> new Bar(i - FILL / 2, i + FILL / 2, 0, values[i]))
            .toList(),
        true);
  }

  /** How many of the finite values fall in each of so many equal bins. */
  static Layer histogram(double[] values, int bins) {
    require(bins >= 1 && bins <= 10_000, "a histogram has 1 to 10000 bins, not %s", bins);
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics all = Arrays.stream(finite).summaryStatistics();
    double width = all.getMax() > all.getMin() ? (all.getMax() - all.getMin()) / bins : 1.0 / bins;
    int[] counts = new int[bins];
    for (double value : finite) {
      counts[Math.min(bins - 1, (int) ((value - all.getMin()) / width))]++;
    }
    double min = all.getMin();
    return new Histogram(
        new Bars(
            IntStream.range(0, bins)
                .mapToObj(i -> new Bar(min + i * width, min + (i + 1) * width, 0, counts[i]))
                .toList(),
            false));
  }

  /** These bars in one of several places side by side. */
  Bars beside(int place, int places) {
    double width = FILL / places;
    List<Bar> moved = new ArrayList<>();
    for (Bar bar : bars) {
      double left = bar.left() + place * width;
      moved.add(new Bar(left, left + width, bar.base(), bar.top()));
    }
    return new Bars(moved, numbered);
  }

  /** These bars on top of others. Only the last of a stack is numbered, with the total. */
  Bars above(List<Bars> below, boolean last) {
    List<Bar> raised = new ArrayList<>();
    for (int i = 0; i < bars.size(); i++) {
      double base = 0;
      for (Bars under : below) {
        base += under.height(i);
      }
      raised.add(new Bar(bars.get(i).left(), bars.get(i).right(), base, base + height(i)));
    }
    return new Bars(raised, last);
  }

  private double height(int index) {
    return index < bars.size() && Double.isFinite(bars.get(index).top())
        ? bars.get(index).top()
        : 0;
  }

  @Override
  public void measure(Extent x, Extent y) {
    boolean lying = !y.axis().names().isEmpty();
    Extent across = lying ? y : x;
    Extent along = lying ? x : y;
    for (Bar bar : bars) {
      across.add(bar.left());
      across.add(bar.right());
      along.addEdge(bar.base());
      if (bar.top() != 0) {
        along.add(bar.top() * (numbered ? 1.08 : 1));
        along.addEdge(bar.top() / 2); // On a log axis, the shortest bar needs a length too.
      }
    }
  }

  @Override
  public void paint(Canvas canvas, Color colour) {
    boolean lying = !canvas.y().axis().names().isEmpty();
    for (Bar bar : bars) {
      if (Double.isFinite(bar.top())) {
        Rectangle2D box =
            lying
                ? canvas.box(bar.base(), bar.top(), bar.left(), bar.right())
                : canvas.box(bar.left(), bar.right(), bar.base(), bar.top());
        canvas.g().setColor(colour);
        canvas.g().fill(box);
        if (numbered) {
          number(canvas, box, bar.top(), lying);
        }
      }
    }
  }

  /** Writes a bar's value at its end, if there is room. */
  private static void number(Canvas canvas, Rectangle2D box, double value, boolean lying) {
    String text =
        Math.abs(value) >= 100 ? Style.number(Math.rint(value), 7) : Style.number(value, 3);
    canvas.g().setColor(Style.INK);
    if (lying && box.getHeight() >= 10) {
      Style.write(canvas.g(), text, Style.SMALL, box.getMaxX() + 4, box.getCenterY(), 0);
    } else if (!lying && box.getWidth() >= Math.max(24, Style.width(text, Style.SMALL))) {
      Style.write(canvas.g(), text, Style.SMALL, box.getCenterX(), box.getMinY() - 8, 0.5);
    }
  }

  /** Bars that keep their places, and let those of another histogram show through. */
  private record Histogram(Bars bins) implements Layer {
    @Override
    public void measure(Extent x, Extent y) {
      bins.measure(x, y);
    }

    @Override
    public void paint(Canvas canvas, Color colour) {
      bins.paint(canvas, Style.faint(colour, 0.75));
    }
  }
}
