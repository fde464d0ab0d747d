package soomp.regression;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import soomp.linalg.Matrices;
import soomp.linalg.internal.Mean;

/** How well the models of a path predict rows that they have not seen. Immutable. */
public final class CrossValidation {
  private final RegressionPath path;
  private final int folds;
  private final double[] errors;
  private final double[] standardErrors;

  /** Takes the mean squared errors of each fold, for each λ. */
  CrossValidation(RegressionPath path, List<double[]> byFold) {
    this.path = path;
    folds = byFold.size();
    List<Mean> means =
        Arrays.stream(Matrices.transpose(byFold.toArray(double[][]::new))).map(Mean::of).toList();
    errors = means.stream().mapToDouble(Mean::value).toArray();
    standardErrors = means.stream().mapToDouble(Mean::standardError).toArray();
  }

  /** The models that were fitted to all rows. */
  public RegressionPath path() {
    return path;
  }

  /** The mean squared error at each λ, averaged over the folds. */
  public double[] errors() {
    return errors.clone();
  }

  /** Their deviation among the folds, over the root of the number of folds. */
  public double[] standardErrors() {
    return standardErrors.clone();
  }

  /**
   * The model of the λ with the least error. That error is a little too hopeful, as it was chosen.
   */
  public LinearModel best() {
    return path.models().get(firstWithin(least()));
  }

  /** The model of the largest λ whose error is within one standard error of the least. */
  public LinearModel simplest() {
    return path.models().get(firstWithin(least() + standardErrors[firstWithin(least())]));
  }

  @Override
  public String toString() {
    boolean last = firstWithin(least()) == errors.length - 1 && errors.length > 1;
    return String.format(
        Locale.ROOT,
        "%s, with a mean squared error of %.4g in %d folds%s",
        best(),
        least(),
        folds,
        last ? "; that is the last λ, so a smaller one may do better" : "");
  }

  private double least() {
    return Arrays.stream(errors).min().orElseThrow();
  }

  private int firstWithin(double bound) {
    return IntStream.range(0, errors.length)
        .filter(n -> errors[n] <= bound)
        .findFirst()
        .orElseThrow();
  }
}
