package soomp.plot;

import static soomp.signal.SoompException.require;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import soomp.internal.files.Disk;
import soomp.plot.Series.Kind;
import soomp.signal.AtomicOutput;
import soomp.signal.SoompException;

/**
 * A picture in the house style, immutable: each method returns a new figure.
 *
 * <pre>{@code
 * Figure.of("Error", "atoms", "PRDN (%)")
 *     .curve("OMP", new double[] {1, 2, 3}, new double[] {60, 31, 17})
 *     .level("target", 20)
 *     .logY()
 *     .save("error.svg");
 * }</pre>
 *
 * <p>A series is listed in the legend under its name, unless that is empty, and series of one name
 * share a colour. Curves and points also differ in their markers; with more than six series, or in
 * {@link #grey}, so do lines, and in their dashes. A value that is not finite leaves a gap. However
 * long a line is, it is thinned to the screen without the loss of a peak. On a figure of several
 * panels, a method acts on each.
 *
 * <p>Throws a {@link SoompException} for data that do not fit each other or the axes, a size beyond
 * the limit, and a file that is not .png, .svg or .pdf, or cannot be written.
 */
public final class Figure {
  /** The size of a label unless it is set: 12 pixels. */
  private static final double USUAL_POINTS = 9;

  private final Sheet sheet;
  private final double zoom;

  /** Empty unless it is set. */
  private final String altText;

  private Figure(Sheet sheet, double zoom, String altText) {
    this.sheet = sheet;
    this.zoom = zoom;
    this.altText = altText;
  }

  /**
   * Empty axes. A label should name its unit, as "time (s)" does; any of the three may be empty.
   */
  public static Figure of(String title, String xLabel, String yLabel) {
    return new Figure(Sheet.EMPTY, 1, "").title(title).xLabel(xLabel).yLabel(yLabel);
  }

  /** Figures above each other, with their x axes lined up. */
  public static Figure column(Figure... panels) {
    return grid(1, List.of(panels));
  }

  /** Figures side by side. */
  public static Figure row(Figure... panels) {
    return grid(Math.max(1, panels.length), List.of(panels));
  }

  /**
   * Figures in lines of so many columns. Each keeps its height, and all get the font size of the
   * first.
   */
  public static Figure grid(int columns, List<Figure> panels) {
    return new Figure(
        Sheet.grid(columns, panels.stream().map(panel -> panel.sheet).toList()),
        panels.get(0).zoom,
        "");
  }

  /** Adds a line through (0, y₀), (1, y₁) and so on. */
  public Figure line(String name, double[] y) {
    return signal(name, y, 1);
  }

  /** Adds a line through the points (xᵢ, yᵢ). */
  public Figure line(String name, double[] x, double[] y) {
    return add(name, Series.of(Kind.LINE, x, y));
  }

  /** Adds samples taken so many times a second, as a line against time in seconds. */
  public Figure signal(String name, double[] samples, double rate) {
    return add(name, Series.sampled(Kind.LINE, samples, rate));
  }

  /** Adds many signals, one a row, as faint lines of one colour; a rate of 1 counts samples. */
  public Figure signals(String name, double[][] rows, double rate) {
    List<Layer> lines =
        Arrays.stream(rows).<Layer>map(row -> Series.sampled(Kind.FAINT, row, rate)).toList();
    return each(panel -> panel.plus(new Panel.Entry(name, null, lines)));
  }

  /** Adds a dashed line, as suits a bound. */
  public Figure dashed(String name, double[] x, double[] y) {
    return add(name, Series.of(Kind.DASHED, x, y));
  }

  /** Adds points joined by a line, as suits a few measurements. */
  public Figure curve(String name, double[] x, double[] y) {
    return add(name, Series.of(Kind.CURVE, x, y));
  }

  /** Adds points. */
  public Figure points(String name, double[] x, double[] y) {
    return add(name, Series.of(Kind.POINTS, x, y));
  }

  /** Adds points on stems that rise from 0, as suits sparse coefficients. */
  public Figure stems(String name, double[] x, double[] y) {
    return add(name, Series.of(Kind.STEMS, x, y));
  }

  /** Adds stems at 0, 1, 2 and so on. */
  public Figure stems(String name, double[] y) {
    return add(name, Series.sampled(Kind.STEMS, y, 1));
  }

  /** Adds one bar a category. Several series stand side by side, unless {@link #stacked}. */
  public Figure bars(String name, double... values) {
    return add(name, Bars.of(values));
  }

  /** Puts each series of bars on top of the one before. */
  public Figure stacked() {
    return each(Panel::withBarsStacked);
  }

  /** Adds the counts of the values in so many equal bins. */
  public Figure histogram(String name, double[] values, int bins) {
    return add(name, Bars.histogram(values, bins));
  }

  /** Adds a matrix as colours, with row 0 at the top. The label is that of the colour bar. */
  public Figure heatMap(String label, double[][] rows) {
    Tiles cells = Tiles.of(rows, -0.5, Tiles.columns(rows) - 0.5, -0.5, rows.length - 0.5, true);
    return addTiles(label, cells).each(panel -> panel.withY(panel.y().downwards()));
  }

  /** Adds a matrix as colours: its columns span x0 to x1, and its rows y0 to y1, upwards. */
  public Figure heatMap(String label, double[][] rows, double x0, double x1, double y0, double y1) {
    return addTiles(label, Tiles.of(rows, x0, x1, y0, y1, false));
  }

  /** Adds rectangles of one size, centred on the points (xᵢ, yᵢ) and coloured by their values. */
  public Figure tiles(
      String label, double[] x, double[] y, double[] values, double width, double height) {
    return addTiles(label, Tiles.at(x, y, values, width, height));
  }

  /** Adds a dashed horizontal line. */
  public Figure level(String name, double y) {
    return add(name, Colour.BLACK, new Marks.Rule(false, y));
  }

  /** Adds a dashed vertical line. */
  public Figure mark(String name, double x) {
    return add(name, Colour.BLACK, new Marks.Rule(true, x));
  }

  /** Tints a stretch of the x axis. */
  public Figure band(String name, double from, double to) {
    return add(name, Colour.GREY, new Marks.Band(from, to));
  }

  /** Adds an arrow from (x0, y0) to (x1, y1). */
  public Figure arrow(String name, double x0, double y0, double x1, double y1) {
    return add(name, new Marks.Arrow(x0, y0, x1, y1));
  }

  /** Writes words just above a point. */
  public Figure text(String text, double x, double y) {
    return add("", Colour.BLACK, new Marks.Text(text, x, y));
  }

  /** Gives what was added last this colour. */
  public Figure colour(Colour colour) {
    return each(panel -> panel.withLastIn(colour));
  }

  /** Gives the last series this shape of points. A line then gets a few of them. */
  public Figure marker(Marker marker) {
    return each(panel -> panel.withLastSeries("a marker", it -> List.of(it.marked(marker))));
  }

  /** Gives the last line or curve this pattern. */
  public Figure dash(Dash dash) {
    return each(panel -> panel.withLastSeries("a dash", it -> List.of(it.dashed(dash))));
  }

  /** Gives each point of the last series a bar, from its low to its high end. */
  public Figure errorBars(double[] low, double[] high) {
    return each(
        panel ->
            panel.withLastSeries("error bars", it -> List.of(Spread.of(it, low, high, false), it)));
  }

  /** Tints the space between a low and a high end of each point of the last series. */
  public Figure errorBand(double[] low, double[] high) {
    return each(
        panel -> panel.withLastSeries("a band", it -> List.of(Spread.of(it, low, high, true), it)));
  }

  /** For print without colour: lines differ by dashes and markers, and bars by their shade. */
  public Figure grey() {
    return each(Panel::inGrey);
  }

  /** Sets the title above the whole figure. */
  public Figure title(String title) {
    return with(sheet.titled(title));
  }

  /** Sets the label of the x axis. */
  public Figure xLabel(String label) {
    return each(panel -> panel.withX(panel.x().labelled(label)));
  }

  /** Sets the label of the y axis. */
  public Figure yLabel(String label) {
    return each(panel -> panel.withY(panel.y().labelled(label)));
  }

  /** Names the places 0, 1, 2 and so on of the x axis. */
  public Figure xCategories(String... names) {
    return each(panel -> panel.withX(panel.x().named(names)));
  }

  /** Names the places of the y axis, from the top. Bars then lie, as suits long names. */
  public Figure yCategories(String... names) {
    return each(panel -> panel.withY(panel.y().named(names).downwards()));
  }

  /** Shows only this part of the x axis. The y axis fits what is left. */
  public Figure xRange(double from, double to) {
    return each(panel -> panel.withX(panel.x().between(from, to)));
  }

  /** Zooms in on a stretch of time: {@link #xRange} for a figure against seconds. */
  public Figure seconds(double from, double to) {
    return xRange(from, to);
  }

  /** Shows only this part of the y axis. */
  public Figure yRange(double from, double to) {
    return each(panel -> panel.withY(panel.y().between(from, to)));
  }

  /** Sets the ends of the colour bar. From −a to a, it runs from blue through white to red. */
  public Figure colourRange(double from, double to) {
    return each(panel -> panel.withZ(panel.z().between(from, to)));
  }

  /** Makes the x axis logarithmic. Values that are not positive are left out. */
  public Figure logX() {
    return each(panel -> panel.withX(panel.x().logarithmic()));
  }

  /** Makes the y axis logarithmic. Values that are not positive are left out. */
  public Figure logY() {
    return each(panel -> panel.withY(panel.y().logarithmic()));
  }

  /** Makes a unit equally long on both axes, so that angles are true. */
  public Figure equalAxes() {
    return each(Panel::withEqualAxes);
  }

  /** Sets the size in pixels, which is 860 by 280 at first. */
  public Figure size(int width, int height) {
    return with(sheet.sized(width, height));
  }

  /** Sets the size on paper, from 2.2 to 105 cm. There are 96 pixels to an inch. */
  public Figure centimetres(double width, double height) {
    require(
        Math.min(width, height) >= 2.2 && Math.max(width, height) <= 105,
        "a figure is 2.2 to 105 cm wide and high, not %s by %s",
        width,
        height);
    return size(
        (int) Math.round(width * Export.PIXELS_PER_CM),
        (int) Math.round(height * Export.PIXELS_PER_CM));
  }

  /** Sets the size of the labels, from 4 to 36 points; it is 9 at first. Lines grow with them. */
  public Figure fontSize(double points) {
    require(points >= 4 && points <= 36, "a font has 4 to 36 points, not %s", points);
    return new Figure(sheet, points / USUAL_POINTS, altText);
  }

  /** Sets the words for those who cannot see the figure. */
  public Figure altText(String text) {
    return new Figure(sheet, zoom, text);
  }

  /** The words that were set, or else the title, the axes and the names of the series. */
  public String altText() {
    return altText.isEmpty() ? sheet.altText().collect(Collectors.joining("; ")) : altText;
  }

  /** Sets the height in pixels. */
  public Figure height(int height) {
    return size(width(), height);
  }

  /** The height in pixels. */
  public int height() {
    return sheet.height();
  }

  /** The width in pixels. */
  public int width() {
    return sheet.width();
  }

  /** The figure as a PNG file, with twice its width and height so that it is sharp. */
  public byte[] png() {
    return Export.png(sheet, zoom);
  }

  /** The figure as an SVG document. */
  public String svg() {
    return Export.svg(sheet, zoom, altText());
  }

  /** The figure as a PDF file of one page. Its letters are outlines, so it needs no font. */
  public byte[] pdf() {
    return Export.pdf(sheet, zoom);
  }

  /** Writes the figure to a file whose name ends in .png, .svg or .pdf, and returns that file. */
  public Path save(String file) {
    return save(Disk.path(file));
  }

  /** Writes the figure to a file whose name ends in .png, .svg or .pdf, and returns that file. */
  public Path save(Path file) {
    byte[] bytes =
        switch (Disk.extension(file)) {
          case "png" -> png();
          case "svg" -> svg().getBytes(StandardCharsets.UTF_8);
          case "pdf" -> pdf();
          default -> throw new SoompException(file + " must end in .png, .svg or .pdf");
        };
    AtomicOutput.write(file, List.of(), out -> out.write(bytes));
    return file;
  }

  @Override
  public String toString() {
    return "Figure: " + sheet.description();
  }

  Figure add(String name, Layer layer) {
    return add(name, null, layer);
  }

  Figure addTiles(String label, Tiles tiles) {
    return add("", Colour.GREY, tiles).each(panel -> panel.withZ(panel.z().labelled(label)));
  }

  private Figure add(String name, @Nullable Colour colour, Layer layer) {
    return each(panel -> panel.plus(new Panel.Entry(name, colour, List.of(layer))));
  }

  private Figure each(UnaryOperator<Panel> change) {
    return with(sheet.map(change));
  }

  private Figure with(Sheet other) {
    return new Figure(other, zoom, altText);
  }
}
