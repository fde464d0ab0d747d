package soomp.regression;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import soomp.internal.Seeds;
import soomp.internal.Warnings;
import soomp.pursuit.internal.Signals;
import soomp.signal.Parallel;
import soomp.signal.Progress;
import soomp.signal.SoompException;
import tech.tablesaw.api.Table;

/**
 * Predicts one column y of a table from the others, by the intercept b and the coefficients w with
 * the least
 *
 * <pre>
 * ‖y − b − X w‖² / 2n + λ (r ‖w‖₁ + (1 − r) ‖w‖² / 2).
 * </pre>
 *
 * <p>This λ is scikit-learn's {@code alpha}, and r is its {@code l1_ratio}. {@code Lasso.penalty}
 * does not divide by the n rows, so it takes n λ. Immutable.
 *
 * <pre>{@code
 * CrossValidation tried = Regression.lasso().crossValidate(patients, "progression");
 * double[] expected = tried.best().predict(newPatients);
 * }</pre>
 *
 * <p>Each column is first scaled to deviation 1, as by scikit-learn's {@code StandardScaler}, so
 * that its unit does not matter. The results are in the table's own units. A constant column gets
 * 0. Sources: Zou and Hastie (2005); Friedman, Hastie and Tibshirani (2010).
 *
 * <p>Throws a {@link SoompException} for a number outside its range, and for a column that is
 * unknown, holds text, or has a missing or infinite value. True and false count as 1 and 0.
 */
public final class Regression {
  private static final int USUAL_PENALTIES = 100;
  private static final int USUAL_FOLDS = 10;

  private final double ratio;
  private final boolean standardise;
  private final boolean intercept;
  private final double precision;

  // Empty until they are set.
  private final List<String> columns;
  private final List<Double> penalties;

  private Regression(
      double ratio,
      boolean standardise,
      boolean intercept,
      double precision,
      List<String> columns,
      List<Double> penalties) {
    this.ratio = ratio;
    this.standardise = standardise;
    this.intercept = intercept;
    this.precision = precision;
    this.columns = columns;
    this.penalties = penalties;
  }

  /** The lasso: r = 1. */
  public static Regression lasso() {
    return elasticNet(1);
  }

  /** The elastic net, for r above 0 and at most 1. It keeps columns that are alike together. */
  public static Regression elasticNet(double ratio) {
    require(
        ratio > 0 && ratio <= 1, "the ratio of ℓ₁ must be above 0 and at most 1, not %s", ratio);
    return new Regression(ratio, true, true, 1e-7, List.of(), List.of());
  }

  /** Predicts from these columns only. */
  public Regression columns(String... names) {
    require(names.length > 0, "name at least one column");
    return new Regression(ratio, standardise, intercept, precision, List.of(names), penalties);
  }

  /** Leaves the columns in their own units, as scikit-learn does. */
  public Regression withoutStandardising() {
    return new Regression(ratio, false, intercept, precision, columns, penalties);
  }

  /** Keeps b at 0. No mean is then taken off, and a column is scaled by its root mean square. */
  public Regression withoutIntercept() {
    return new Regression(ratio, standardise, false, precision, columns, penalties);
  }

  /**
   * Sets the values of λ on a path. Unless set, 100 values fall by equal factors from where the
   * first column enters, to a thousandth of that; to a hundredth if the columns outnumber the rows.
   */
  public Regression penalties(double... lambdas) {
    require(lambdas.length > 0, "give at least one penalty");
    Arrays.stream(lambdas).forEach(lambda -> Signals.requireMagnitude(lambda, "a penalty"));
    List<Double> falling =
        Arrays.stream(lambdas).boxed().distinct().sorted(Comparator.reverseOrder()).toList();
    return new Regression(ratio, standardise, intercept, precision, columns, falling);
  }

  /**
   * No column may miss its condition for the optimum by more than this share of λ r; 10⁻⁷ unless
   * set.
   */
  public Regression precision(double share) {
    Signals.requireMagnitude(share, "the precision");
    return new Regression(ratio, standardise, intercept, share, columns, penalties);
  }

  /** The model for one λ. */
  public LinearModel fit(Table table, String target, double lambda) {
    return penalties(lambda).path(table, target).models().get(0);
  }

  /** The models for falling λ. Each starts from the one before it. */
  public RegressionPath path(Table table, String target) {
    return path(Variables.of(table, target, columns));
  }

  /** Cross-validation in 10 folds, with the seed 0. */
  public CrossValidation crossValidate(Table table, String target) {
    return crossValidate(table, target, Math.max(2, Math.min(USUAL_FOLDS, table.rowCount())), 0);
  }

  /** Cross-validation in so many folds, among which the rows are dealt at random. */
  public CrossValidation crossValidate(Table table, String target, int folds, long seed) {
    int rows = table.rowCount();
    require(
        folds >= 2 && folds <= rows,
        "%s rows cannot make %s folds: take 2 or more, each with a row",
        rows,
        folds);
    return crossValidate(
        table,
        target,
        Arrays.stream(Seeds.shuffled(rows, Seeds.random(seed))).map(n -> n % folds).toArray());
  }

  /**
   * Cross-validation in your own folds: a number for each row, such as that of its patient. Each
   * fold is predicted by a path that has not seen it, not even for the means and the deviations.
   */
  public CrossValidation crossValidate(Table table, String target, int[] foldOfRow) {
    Variables all = Variables.of(table, target, columns);
    int[] folds = Arrays.stream(foldOfRow).distinct().toArray();
    require(
        foldOfRow.length == table.rowCount(),
        "%s rows need as many folds, not %s",
        table.rowCount(),
        foldOfRow.length);
    require(folds.length >= 2, "there must be at least two different folds");
    RegressionPath whole = path(all.rows(i -> true));
    Regression same = penalties(whole.penalties());
    return new CrossValidation(
        whole,
        Parallel.map(
            "Cross-validation",
            folds.length,
            all.threads(),
            n -> {
              Variables unseen = all.rows(i -> foldOfRow[i] == folds[n]);
              return same.path(all.rows(i -> foldOfRow[i] != folds[n])).models().stream()
                  .mapToDouble(model -> model.error(unseen))
                  .toArray();
            }));
  }

  @Override
  public String toString() {
    return ratio == 1 ? "Lasso" : "Elastic net (r = " + ratio + ")";
  }

  private RegressionPath path(Variables data) {
    Design design = new Design(data, intercept, standardise);
    PathDescent descent = new PathDescent(design, ratio, precision);
    double[] lambdas =
        penalties.isEmpty()
            ? usualPenalties(descent.highestPenalty(), data)
            : penalties.stream().mapToDouble(it -> it).toArray();
    List<LinearModel> models = new ArrayList<>();
    try (Progress progress = Progress.start(toString(), lambdas.length)) {
      for (double lambda : lambdas) {
        if (!descent.moveTo(lambda)) {
          Warnings.give(
              "the model at λ = "
                  + lambda
                  + " is not yet the optimum, as some columns are too alike: take a larger λ, or less precision()");
        }
        models.add(new LinearModel(toString(), lambda, design.scales, descent.coefficients()));
        progress.advance();
      }
    }
    return new RegressionPath(models);
  }

  private static double[] usualPenalties(double highest, Variables data) {
    require(
        highest > 0,
        "no column goes with '%s', so there is no path: is it, or is every column, constant?",
        data.target());
    double fall = data.names().size() > data.y().length ? 1e-2 : 1e-3;
    return IntStream.range(0, USUAL_PENALTIES)
        .mapToDouble(n -> highest * Math.pow(fall, n / (USUAL_PENALTIES - 1.0)))
        .toArray();
  }
}
