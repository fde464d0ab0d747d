package soomp.sensing;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.TDistribution;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Mean;
import soomp.signal.SoompException;

/**
 * The scores of an {@link Experiment}, with 95% confidence intervals for their means. If all scores
 * are 0 or 1, the intervals are Wilson's (1927), and else Student's. Immutable.
 *
 * <p>Throws a {@link SoompException} for a method or a value that the experiment did not have.
 */
public final class Outcomes {
  /** A mean, and the ends of its 95% confidence interval. */
  public record Estimate(double mean, double low, double high) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.4g (%.4g to %.4g)", mean, low, high);
    }
  }

  record Labels(String parameter, String score, String conditions, List<String> methods) {}

  /** 97.5% of a normal distribution lie below so many deviations. */
  private static final double Z = 1.959963984540054;

  private final Labels labels;
  private final List<Double> values;

  /** By method, value and trial. */
  private final double[][][] scores;

  private final boolean shares;

  Outcomes(Labels labels, List<Double> values, double[][][] scores) {
    this.labels = labels;
    this.values = values;
    this.scores = scores;
    shares =
        Arrays.stream(scores)
            .flatMap(Arrays::stream)
            .flatMapToDouble(Arrays::stream)
            .allMatch(it -> it == 0 || it == 1);
  }

  /** The name of the parameter. */
  public String parameter() {
    return labels.parameter;
  }

  /** The name of the score. */
  public String score() {
    return labels.score;
  }

  /** The conditions that were stated, and the number of trials. */
  public String conditions() {
    return (labels.conditions.isEmpty() ? "" : labels.conditions + ", ")
        + scores[0][0].length
        + " trials";
  }

  /** The names of the methods. */
  public List<String> methods() {
    return labels.methods;
  }

  /** The values of the parameter, in rising order. */
  public double[] values() {
    return values.stream().mapToDouble(it -> it).toArray();
  }

  /** The score of each trial. */
  public double[] scores(String method, double value) {
    require(methods().contains(method), "there is no method '%s' among %s", method, methods());
    require(values.contains(value), "%s was %s, but never %s", parameter(), values, value);
    return scores[methods().indexOf(method)][values.indexOf(value)].clone();
  }

  /** The mean score of a method. */
  public Estimate estimate(String method, double value) {
    double[] own = scores(method, value);
    return shares ? wilson(own) : student(own);
  }

  /**
   * By how much one method scores above another, trial by trial. They had the same problems, so
   * this can be sure where their own intervals overlap.
   */
  public Estimate difference(String method, String other, double value) {
    double[] gaps = scores(method, value);
    Vectors.addScaled(gaps, -1, scores(other, value));
    if (!shares) {
      return student(gaps);
    }
    // Half a trial of each of the four kinds keeps it honest when the two seldom differ. Source:
    // Agresti and Min (2005).
    double n = gaps.length + 2.0;
    double sum = Arrays.stream(gaps).sum();
    double reach = Z * Math.sqrt(Vectors.dot(gaps, gaps) + 1 - sum * sum / n) / n;
    double mean = sum / gaps.length;
    return new Estimate(mean, Math.max(-1, sum / n - reach), Math.min(1, sum / n + reach));
  }

  @Override
  public String toString() {
    return score()
        + " against "
        + parameter()
        + "; "
        + conditions()
        + ", with 95% confidence intervals";
  }

  private static Estimate student(double[] sample) {
    Mean mean = Mean.of(sample);
    double reach =
        mean.standardError()
            * new TDistribution(sample.length - 1).inverseCumulativeProbability(0.975);
    return new Estimate(mean.value(), mean.value() - reach, mean.value() + reach);
  }

  /** The shares p for which the one observed is within Z √(p (1 − p) / n). */
  private static Estimate wilson(double[] sample) {
    double n = sample.length;
    double share = Arrays.stream(sample).sum() / n;
    double middle = (n * share + Z * Z / 2) / (n + Z * Z);
    double reach = Z * Math.sqrt(n * share * (1 - share) + Z * Z / 4) / (n + Z * Z);
    return new Estimate(share, share == 0 ? 0 : middle - reach, share == 1 ? 1 : middle + reach);
  }
}
