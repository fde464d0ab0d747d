package soomp.ecg.internal.best;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import soomp.ecg.internal.dsp.Samples;
import soomp.linalg.Matrices;
import soomp.linalg.Vectors;

/**
 * The order in which to code some leads. The first explains the others best. Each next one is the
 * one that those so far explain least, which is Cholesky's factorisation with pivoting. A lead that
 * is a sum of others thus comes last, with small weights, so that their errors add up to little in
 * it.
 */
public final class LeadOrder {
  /** Leads are related if one of them explains this share of the others. */
  private static final double RELATED = 0.1;

  private LeadOrder() {}

  /** Each lead is given by some of its values, in units of the error that it may have. */
  public static List<Integer> of(double[][] leads) {
    double[][] left = Matrices.innerProducts(leads, leads);
    List<Integer> order = new ArrayList<>();
    ToDoubleFunction<Integer> explains = j -> Samples.energy(left[j]) / (left[j][j] + 1e-9);
    List<Integer> given = IntStream.range(0, leads.length).boxed().toList();
    double all = given.stream().mapToDouble(j -> left[j][j]).sum();
    if (given.stream()
        .allMatch(j -> explains.applyAsDouble(j) - left[j][j] <= RELATED * (all - left[j][j]))) {
      // The first lead with beats sets the rhythm, and a monitor lists its ECG before its pulse.
      return given;
    }
    while (order.size() < leads.length) {
      Comparator<Integer> by =
          Comparator.comparingDouble(order.isEmpty() ? explains : j -> left[j][j]);
      int next = given.stream().filter(j -> !order.contains(j)).max(by).orElseThrow();
      order.add(next);
      double[] pivot = left[next].clone();
      for (int j = 0; j < left.length && pivot[next] > 0; j++) {
        Vectors.addScaled(left[j], -pivot[j] / pivot[next], pivot);
      }
    }
    return order;
  }
}
