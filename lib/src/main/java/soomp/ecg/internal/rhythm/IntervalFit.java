package soomp.ecg.internal.rhythm;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.rhythm.IntervalModel.Plan;
import soomp.linalg.Vectors;

/** Chooses the {@link Plan} with which the RR intervals of a block take the fewest bits. */
final class IntervalFit {
  private static final int[] ORDERS = {2, 6, 12, IntervalModel.MOST_ORDER};

  private final int[] intervals;
  private final int[] classes;
  private final int classCount;
  private Plan best = Plan.NONE;
  private long fewestBits = Long.MAX_VALUE;

  private IntervalFit(int[] intervals, int[] classes, int classCount) {
    this.intervals = intervals;
    this.classes = classes;
    this.classCount = classCount;
  }

  static Plan plan(int[] intervals, int[] classes, int classCount) {
    IntervalFit fit = new IntervalFit(intervals, classes, classCount);
    fit.offer(Plan.NONE);
    fit.offer(new Plan(new int[] {IntervalModel.UNITY / 2}, 0));
    fit.offer(new Plan(fit.best.taps(), fit.earlyClasses()));
    for (int beatClass = 0; classCount > 1 && beatClass < classCount; beatClass++) {
      fit.offer(new Plan(fit.best.taps(), fit.best.ectopic() ^ (1 << beatClass)));
    }
    // Which intervals count as regular depends on the predictor, so it is fitted twice.
    fit.fitTaps();
    fit.fitTaps();
    return fit.best;
  }

  /** The classes whose beats are mostly followed by a longer interval than they follow. */
  private int earlyClasses() {
    int[] votes = new int[classCount];
    for (int q = 1; q + 1 < intervals.length; q++) {
      votes[classes[q]] += intervals[q + 1] > 1.15 * intervals[q] ? 1 : -1;
    }
    int early = 0;
    for (int beatClass = 0; beatClass < classCount; beatClass++) {
      early |= votes[beatClass] > 0 ? 1 << beatClass : 0;
    }
    return early;
  }

  /** Least squares, with each error measured in the spread of its time. */
  private void fitTaps() {
    int most = IntervalModel.MOST_ORDER;
    double[][] products = new double[most][most + 1];
    IntervalModel model = new IntervalModel(best);
    model.observer =
        (past, interval, mean, spread) -> {
          double[] row = new double[most + 1];
          Arrays.setAll(row, n -> ((n < most ? past[n] : interval) - mean) / (spread + 64.0));
          for (int n = 0; n < most; n++) {
            Vectors.addScaled(products[n], row[n], row);
          }
        };
    model.code(ArithmeticCoder.writer(), intervals, classes);
    SimpleMatrix all = new SimpleMatrix(products);
    for (int order : ORDERS) {
      SimpleMatrix square = all.extractMatrix(0, order, 0, order);
      SimpleMatrix ridge = SimpleMatrix.identity(order).scale(1 + 1e-9 * square.trace());
      SimpleMatrix taps = square.plus(ridge).solve(all.extractMatrix(0, order, most, most + 1));
      int[] rounded = new int[order];
      Arrays.setAll(
          rounded,
          n -> (int) Math.rint(IntervalModel.UNITY * Math.max(-4, Math.min(4, taps.get(n)))));
      offer(new Plan(rounded, best.ectopic()));
    }
  }

  private void offer(Plan plan) {
    ArithmeticCoder counter = ArithmeticCoder.writer();
    new IntervalModel(plan.code(counter, classCount)).code(counter, intervals, classes);
    if (counter.position() < fewestBits) {
      fewestBits = counter.position();
      best = plan;
    }
  }
}
