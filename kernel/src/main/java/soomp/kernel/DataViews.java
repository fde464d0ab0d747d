package soomp.kernel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;
import soomp.kernel.internal.Numbers;
import soomp.kernel.internal.Reflection;
import soomp.linalg.Matrices;
import soomp.plot.Figure;
import soomp.plot.Plots;
import soomp.plot.Tables;
import soomp.signal.Limits;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The views of figures, tables, matrices, arrays and lists. */
final class DataViews {
  private static final int LISTED_NUMBERS = 40;

  private DataViews() {}

  static void addTo(Renderers renderers) {
    renderers.add(View.class, view -> view);
    renderers.add(
        Figure.class, it -> View.picture(it.png(), it.width(), "Figure: " + it.altText()));
    renderers.add(Chart.class, DataViews::chart);
    renderers.add(Table.class, TableView::of);
    renderers.add(Column.class, column -> TableView.of(Table.create("", column)));
    renderers.add(double[][].class, DataViews::matrix);
    renderers.add(SimpleMatrix.class, matrix -> matrix(Matrices.rows(matrix)));
    renderers.add(DMatrixRMaj.class, matrix -> View.of(SimpleMatrix.wrap(matrix)));
    renderers.add(double[].class, DataViews::vector);
    renderers.add(int[].class, DataViews::integers);
    renderers.add(List.class, DataViews::list);
  }

  private static View chart(Chart<?, ?> chart) {
    Limits.requireMemory(20.0 * chart.getWidth() * chart.getHeight(), "this chart");
    try {
      byte[] png = BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG);
      return View.picture(png, chart.getWidth(), "Chart: " + chart.getTitle());
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    }
  }

  private static View matrix(double[][] rows) {
    int columns = Arrays.stream(rows).mapToInt(row -> row.length).max().orElse(0);
    String title = rows.length + " × " + columns + " matrix";
    if (rows.length == 0 || columns == 0) {
      return View.text(title);
    }
    if (Math.max(rows.length, columns) <= Inline.MATRIX_SIDE) {
      return TableView.ofMatrix(title, rows, columns);
    }
    Figure figure =
        Math.min(rows.length, columns) == 1
            ? Plots.of(Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray())
            : Plots.matrix(rows);
    return View.of(figure.title(title));
  }

  private static View vector(double[] values) {
    if (values.length > LISTED_NUMBERS) {
      return View.of(Plots.of(values));
    }
    Numbers format = Numbers.suiting(values);
    return View.text(Arrays.stream(values).mapToObj(format::of).toList().toString());
  }

  private static View integers(int[] values) {
    int shown = Math.min(values.length, 5 * LISTED_NUMBERS);
    String rest = shown < values.length ? " … (" + values.length + " values in all)" : "";
    return View.text(Arrays.toString(Arrays.copyOf(values, shown)) + rest);
  }

  /** Figures below each other; records of one type as the rows of a table; all else as text. */
  private static View list(List<?> items) {
    if (!items.isEmpty() && items.stream().allMatch(Figure.class::isInstance)) {
      return View.of(items.toArray());
    }
    if (!items.isEmpty()
        && items.get(0) instanceof Record first
        && first.getClass().getRecordComponents().length > 0
        && items.stream().allMatch(first.getClass()::isInstance)) {
      return records(items, first.getClass());
    }
    return View.text(items.toString());
  }

  private static View records(List<?> items, Class<?> type) {
    List<String> names =
        Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
    List<List<Object>> rows = new ArrayList<>();
    for (Object item : items) {
      rows.add(names.stream().map(name -> Reflection.call(item, name)).toList());
    }
    return TableView.of(Tables.of("", names, rows));
  }
}
