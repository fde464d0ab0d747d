package soomp.convex;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import soomp.linalg.Grid;
import soomp.linalg.Grid.Shape;
import soomp.linalg.Vectors;
import soomp.linalg.internal.Soft;

/**
 * Σ λ(G) ‖x(G)‖ + ½ μ ‖x‖², over groups G. The prox shortens each group by t λ(G), or makes it 0,
 * and then divides by 1 + t μ. For groups of one value that is soft thresholding.
 */
final class Shrinkage implements Prox {
  /** λ(G). */
  private final double[] prices;

  private final double mu;

  /** The group of each value. If null, value i is in group i mod the number of groups. */
  private final int @Nullable [] labels;

  private final double[] scratch;

  private Shrinkage(double[] prices, double mu, int @Nullable [] labels) {
    this.prices = prices;
    this.mu = mu;
    this.labels = labels;
    scratch = new double[prices.length];
  }

  static Shrinkage each(Shape shape, double lambda, double mu) {
    return new Shrinkage(filled(numbers(shape), lambda), mu, null);
  }

  static Shrinkage acrossLayers(Shape shape, double lambda) {
    return new Shrinkage(filled(shape.width() * shape.height(), lambda), 0, null);
  }

  static Shrinkage weighted(Shape shape, double lambda, Grid weights) {
    double[] prices = weights.values();
    require(
        prices.length == numbers(shape) && !weights.shape().complex(),
        "the shapes do not fit: %s need a real weight each, not %s",
        shape,
        weights.shape());
    double least = Arrays.stream(prices).min().orElseThrow();
    require(least >= 0, "a weight must be at least 0, not %s", least);
    Vectors.scale(prices, lambda);
    return new Shrinkage(prices, 0, null);
  }

  static Shrinkage labelled(Shape shape, double lambda, int[] labels) {
    require(
        labels.length == numbers(shape),
        "the shapes do not fit: %s need a label each, not %s",
        shape,
        labels.length);
    int[] names = Arrays.stream(labels).sorted().distinct().toArray();
    int[] groups = new int[shape.size()];
    Arrays.setAll(groups, i -> Arrays.binarySearch(names, labels[i % labels.length]));
    return new Shrinkage(filled(names.length, lambda), 0, groups);
  }

  /** With λ(G) times ε / (‖x(G)‖ + ε), where ε is a share of the largest ‖x(G)‖. */
  Shrinkage reweighted(double[] x, double share) {
    double[] sizes = Arrays.stream(squares(x)).map(Math::sqrt).toArray();
    double epsilon = share * Arrays.stream(sizes).max().orElseThrow();
    Arrays.setAll(sizes, g -> prices[g] * (epsilon > 0 ? epsilon / (sizes[g] + epsilon) : 1));
    return new Shrinkage(sizes, mu, labels);
  }

  @Override
  public void apply(double[] v, double step) {
    double ridge = 1 / (1 + step * mu);
    if (labels == null && prices.length == v.length) {
      for (int i = 0; i < v.length; i++) {
        v[i] = ridge * Soft.shrink(v[i], step * prices[i]);
      }
      return;
    }
    double[] factors = squares(v);
    for (int g = 0; g < factors.length; g++) {
      double size = Math.sqrt(factors[g]);
      factors[g] = ridge * Math.max(0, size - step * prices[g]) / (size + Double.MIN_NORMAL);
    }
    if (labels != null) {
      int[] groups = labels;
      Arrays.setAll(v, i -> v[i] * factors[groups[i]]);
      return;
    }
    for (int start = 0; start < v.length; start += factors.length) {
      for (int g = 0; g < factors.length; g++) {
        v[start + g] *= factors[g];
      }
    }
  }

  @Override
  public double value(double[] x) {
    double[] sizes = squares(x);
    for (int g = 0; g < sizes.length; g++) {
      sizes[g] = Math.sqrt(sizes[g]);
    }
    return Vectors.dot(prices, sizes) + (mu == 0 ? 0 : mu * Vectors.dot(x, x) / 2);
  }

  /** ‖x(G)‖², in an array that the next call writes over. */
  private double[] squares(double[] x) {
    Arrays.fill(scratch, 0);
    for (int i = 0; labels != null && i < x.length; i++) {
      scratch[labels[i]] += x[i] * x[i];
    }
    for (int start = 0; labels == null && start < x.length; start += scratch.length) {
      for (int g = 0; g < scratch.length; g++) {
        scratch[g] += x[start + g] * x[start + g];
      }
    }
    return scratch;
  }

  /** A complex number counts once. */
  private static int numbers(Shape shape) {
    return shape.layers() * shape.width() * shape.height();
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
