package soomp.linalg.internal;

import java.util.Arrays;
import soomp.linalg.Vectors;

/** The mean of at least two values, and their deviation over the root of their number. */
public record Mean(double value, double standardError) {
  public static Mean of(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double spread = Vectors.norm(Arrays.stream(values).map(it -> it - mean).toArray());
    return new Mean(mean, spread / Math.sqrt(values.length * (values.length - 1.0)));
  }
}
