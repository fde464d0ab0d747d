package soomp.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.linalg.Grid;

/** The figure of a grid: a line or a heat map for each layer. */
final class GridPlots {
  private static final int MOST_LAYERS = 12;

  /** A peak that is so many times the mean, as in k-space, would leave all the rest dark. */
  private static final double STEEP = 100;

  private GridPlots() {}

  static Figure of(Grid grid) {
    int layers = grid.shape().layers();
    if (layers == 1) {
      return layer(grid, 420).title(grid.toString());
    }
    String rest = layers > MOST_LAYERS ? " (" + layers + " in all)" : "";
    List<Figure> panels =
        IntStream.range(0, Math.min(layers, MOST_LAYERS))
            .mapToObj(n -> layer(grid.layer(n), 260).title("layer " + n + rest))
            .toList();
    return Figure.grid(grid.shape().height() == 1 ? 1 : 2, panels);
  }

  static Figure matrix(double[][] rows, String label) {
    var values =
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    Figure figure = Figure.of("", "column", "row").heatMap(label, rows).height(340);
    double largest = Math.max(values.getMax(), -values.getMin());
    return values.getMin() < 0 && values.getMax() > 0
        ? figure.colourRange(-largest, largest)
        : figure;
  }

  private static Figure layer(Grid grid, int height) {
    boolean complex = grid.shape().complex();
    Grid shown = complex ? grid.magnitude() : grid;
    String label = complex ? "magnitude" : "value";
    if (grid.shape().height() == 1) {
      return Figure.of("", "sample", label).line("", shown.values());
    }
    var sizes = Arrays.stream(shown.values()).filter(it -> it != 0).summaryStatistics();
    double[][] rows = shown.rows();
    if (complex && sizes.getMax() > STEEP * sizes.getAverage()) {
      rows = shown.map(size -> Math.log10(Math.max(size, 1e-5 * sizes.getMax()))).rows();
      Figure figure = Figure.of("", "column", "row").heatMap("log₁₀ magnitude", rows);
      return fitted(figure, grid, height);
    }
    return fitted(matrix(rows, label), grid, height);
  }

  /** Square pixels, unless the grid is as narrow as a sinogram. */
  private static Figure fitted(Figure figure, Grid grid, int height) {
    double aspect = (double) grid.shape().width() / grid.shape().height();
    return aspect > 0.6 && aspect < 1.7
        ? figure.size((int) (aspect * (height - 75)) + 170, height).equalAxes()
        : figure.size(height + 100, height);
  }
}
