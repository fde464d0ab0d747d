package soomp.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import soomp.audio.GaborCode;
import soomp.linalg.Matrices;
import soomp.regression.LinearModel;
import soomp.regression.RegressionPath;
import soomp.sensing.Outcomes;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The tables of regressions, of experiments and of Gabor codes. */
final class ModelTables {
  private ModelTables() {}

  static Table model(LinearModel model) {
    return Table.create(
        model.toString(),
        StringColumn.create(
            "column", Stream.concat(Stream.of("(intercept)"), model.columns().stream())),
        DoubleColumn.create(
            "coefficient",
            DoubleStream.concat(
                DoubleStream.of(model.intercept()), Arrays.stream(model.coefficients()))),
        DoubleColumn.create(
            "per deviation",
            DoubleStream.concat(DoubleStream.of(Double.NaN), Arrays.stream(model.effects()))));
  }

  static Table path(RegressionPath path) {
    List<String> names = path.models().get(0).columns();
    double[][] columns =
        Matrices.transpose(
            path.models().stream().map(LinearModel::coefficients).toArray(double[][]::new));
    Table table =
        Table.create(
            path.toString(),
            DoubleColumn.create("(λ)", path.penalties()),
            DoubleColumn.create(
                "(intercept)", path.models().stream().mapToDouble(LinearModel::intercept)));
    path.entries()
        .forEach(name -> table.addColumns(DoubleColumn.create(name, columns[names.indexOf(name)])));
    return table;
  }

  /** A row for each value, and a column for each method. All cells have one count of decimals. */
  static Table outcomes(Outcomes found) {
    double reach =
        found.methods().stream()
            .flatMap(
                method ->
                    Arrays.stream(found.values()).mapToObj(value -> found.estimate(method, value)))
            .mapToDouble(
                it -> it.high() > it.low() ? it.high() - it.low() : Math.abs(it.mean()) / 100)
            .filter(it -> it > 0)
            .sorted()
            .findFirst()
            .orElse(1);
    String number = "%." + Math.max(0, Math.min(12, 1 + (int) Math.ceil(-Math.log10(reach)))) + "f";
    String cell = number + " [" + number + ", " + number + "]";
    return Tables.ofEach(
        found.toString(),
        Stream.concat(Stream.of(found.parameter()), found.methods().stream()).toList(),
        Arrays.stream(found.values()).boxed().toList(),
        value ->
            Stream.<Object>concat(
                    Stream.of(value),
                    found.methods().stream()
                        .map(method -> found.estimate(method, value))
                        .map(
                            it ->
                                String.format(Locale.ROOT, cell, it.mean(), it.low(), it.high())
                                    .replace('-', '−')))
                .toList());
  }

  static Table gabor(GaborCode code) {
    List<GaborCode.Atom> atoms = code.atoms();
    double all = atoms.stream().mapToDouble(GaborCode.Atom::energy).sum();
    return Tables.ofEach(
        code.toString(),
        List.of("length", "duration (ms)", "atoms", "share of the atoms' energy (%)"),
        atoms.stream().map(GaborCode.Atom::length).distinct().sorted().toList(),
        length -> {
          var energies =
              atoms.stream()
                  .filter(it -> it.length() == length)
                  .mapToDouble(GaborCode.Atom::energy)
                  .summaryStatistics();
          return List.of(
              length,
              1000 * length / code.original().rate(),
              (int) energies.getCount(),
              100 * energies.getSum() / all);
        });
  }
}
