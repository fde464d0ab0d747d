package soomp.datasets;

import static soomp.signal.SoompException.require;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import soomp.internal.Seeds;
import soomp.internal.Warnings;
import soomp.internal.files.Text;
import soomp.linalg.Grid;
import soomp.signal.Origin;
import soomp.signal.SoompException;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The diabetes data of Efron, Hastie, Johnstone and Tibshirani (2004), and a stand-in. */
final class Diabetes {
  static final String MEASURES = "diabetes_data_raw.csv.gz";
  static final String TARGET = "diabetes_target.csv.gz";

  private static final List<String> COLUMNS =
      List.of("age", "sex", "bmi", "bp", "s1", "s2", "s3", "s4", "s5", "s6");
  private static final int PATIENTS = 442;

  private Diabetes() {}

  static Table read(Path target) {
    return table(
        "diabetes (Efron and others, 2004)",
        columns(target.resolveSibling(MEASURES), COLUMNS.size()),
        columns(target, 1)[0]);
  }

  /** Columns that share one cause, of which bmi, bp and s5 make the target. */
  static Table madeUp(Origin origin) {
    Warnings.give(origin.warnings().get(0));
    Random random = Seeds.random(0);
    double[] shared = DoubleStream.generate(random::nextGaussian).limit(PATIENTS).toArray();
    double[][] x =
        Grid.of(
                PATIENTS,
                COLUMNS.size(),
                (i, j) -> (1 + j) * (8 + 0.5 * shared[(int) i] + random.nextGaussian()))
            .rows();
    double[] y =
        IntStream.range(0, PATIENTS)
            .mapToDouble(
                i -> 9 * x[2][i] + 4 * x[3][i] + 2.5 * x[8][i] - 370 + 50 * random.nextGaussian())
            .toArray();
    return table(origin.title(), x, y);
  }

  private static Table table(String name, double[][] x, double[] y) {
    return Table.create(
            name,
            IntStream.range(0, x.length).mapToObj(j -> DoubleColumn.create(COLUMNS.get(j), x[j])))
        .addColumns(DoubleColumn.create("progression", y));
  }

  private static double[][] columns(Path file, int count) {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      String[] numbers =
          new String(in.readNBytes(1 << 20), StandardCharsets.US_ASCII).strip().split("\\s+", -1);
      require(
          numbers.length == count * PATIENTS,
          "%s has %s numbers, not %s",
          file,
          numbers.length,
          count * PATIENTS);
      return Grid.of(
              PATIENTS,
              count,
              (i, j) -> Text.number(numbers[(int) (i * count + j)], "a value in " + file))
          .rows();
    } catch (IOException e) {
      throw SoompException.cannot("read", file, e);
    }
  }
}
