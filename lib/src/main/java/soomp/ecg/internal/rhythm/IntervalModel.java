package soomp.ecg.internal.rhythm;

import java.util.Arrays;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.levels.Logistic;

/**
 * The probability model of the RR intervals. At a high CR these are the largest part of a file.
 *
 * <p>A linear predictor follows the sinus rhythm, which rises and falls with breathing. The
 * probabilities are a mixture of logistic distributions, one for each thing that may happen: the
 * prediction holds, it holds roughly, the interval is like the last ones of its kind, it makes up
 * for an early beat, or anything at all. Each gains weight as it proves right. Times count in
 * 256ths of a tick.
 */
final class IntervalModel {
  static final int MOST_ORDER = 24;
  static final int UNITY = 32;

  private static final int PRECISION = 8;
  private static final int INTERVAL_BITS = 27;

  /**
   * Where the weights of the five distributions start, in 65536ths: a guess that the prediction
   * mostly holds. They are part of the file format. Learning soon replaces them, so equal weights
   * do almost as well.
   */
  private static final int[] FIRST_WEIGHTS = {40000, 12000, 6000, 3000, 4536};

  private static final int PARTS = FIRST_WEIGHTS.length;
  private static final int TICK = 1 << PRECISION;

  /** An interval this many spreads from its prediction is a surprise, and is not learnt from. */
  private static final int SURPRISE = 4;

  /**
   * What the encoder chooses.
   *
   * @param taps the weights of the predictor, in 32nds
   * @param ectopic a bit for each class whose beats come out of turn
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  record Plan(int[] taps, int ectopic) {
    static final Plan NONE = new Plan(new int[0], 0);

    int ectopic(int beatClass) {
      return (ectopic >> beatClass) & 1;
    }

    Plan code(ArithmeticCoder coder, int classCount) {
      int[] coded = Arrays.copyOf(taps, coder.number(taps.length, MOST_ORDER, "an order"));
      for (int n = 0; n < coded.length; n++) {
        int size =
            4 * coder.number(Math.abs(coded[n]) / 4, UNITY, "a tap")
                + coder.bits(Math.abs(coded[n]), 2);
        coded[n] = coder.bits(coded[n] < 0 ? 1 : 0, 1) == 1 ? -size : size;
      }
      return new Plan(coded, coder.bits(ectopic, classCount));
    }
  }

  /**
   * The intervals of one kind: between, into, out of or among ectopic beats; or after a surprise.
   */
  private static final class Kind {
    final int[] weights = FIRST_WEIGHTS.clone();
    int count;
    long mean;
    long spread;

    void follow(long interval) {
      long limit = count == 1 ? Long.MAX_VALUE : SURPRISE * spread + TICK;
      long miss = Math.max(-limit, Math.min(limit, interval - mean));
      mean += miss / Math.min(8, count);
      spread += (Math.abs(miss) - spread) / Math.min(16, count + 1);
    }
  }

  /** Sees each regular interval with the past that predicts it. */
  interface Observer {
    void saw(long[] past, long interval, long mean, long spread);
  }

  private final Plan plan;
  private final Kind[] kinds = new Kind[8];
  private final long[] regular = new long[MOST_ORDER];
  private final long[] centres = new long[PARTS];
  private final long[] scales = new long[PARTS];
  private long mean;
  private long spread;
  private long last;
  private int seen;
  private boolean surprised;
  Observer observer = (past, interval, centre, scale) -> {};

  IntervalModel(Plan plan) {
    this.plan = plan;
    Arrays.setAll(kinds, n -> new Kind());
  }

  /** Codes the intervals, in ticks, and returns them. A reader passes zeros. */
  int[] code(ArithmeticCoder coder, int[] intervals, int[] classes) {
    int[] coded = new int[intervals.length];
    for (int q = 0; q < 2; q++) {
      coded[q] = 1 + coder.number(intervals[q] - 1, (1 << INTERVAL_BITS) - 1, "an interval");
    }
    last = (long) coded[1] << PRECISION;
    mean = last;
    spread = last / 16;
    Arrays.fill(regular, last);
    for (int q = 2; q < coded.length; q++) {
      int ectopy = 2 * plan.ectopic(classes[q - 1]) + plan.ectopic(classes[q]);
      Kind kind = kinds[2 * ectopy + (surprised ? 1 : 0)];
      predict(kind);
      coded[q] = bisect(coder, intervals[q], kind);
      reweigh(kind, coded[q]);
      last = (long) coded[q] << PRECISION;
      kind.follow(last);
      surprised = ectopy == 0 && Math.abs(last - centres[0]) > SURPRISE * spread + TICK;
      // An ectopic beat says nothing of the sinus rhythm, which is taken to go on as predicted.
      long taken = ectopy == 0 ? followSinus(last - centres[0]) : 0;
      System.arraycopy(regular, 0, regular, 1, MOST_ORDER - 1);
      regular[0] = Math.max(TICK, centres[0] + taken);
    }
    return coded;
  }

  private void predict(Kind kind) {
    long sum = 0;
    for (int n = 0; n < plan.taps().length; n++) {
      sum += plan.taps()[n] * (regular[n] - mean);
    }
    long expected =
        Math.max(
            mean / 4,
            Math.min(Math.min(4 * mean, (long) TICK << INTERVAL_BITS), mean + sum / UNITY));
    if (kind.count == 0) {
      kind.mean = expected;
      kind.spread = expected / 8;
    }
    set(0, expected, spread * 7 / 16);
    set(1, expected, spread * 3 / 2);
    set(2, kind.mean, kind.spread * 7 / 16);
    set(3, 2 * expected - last, spread * 3 / 2);
    set(4, expected, expected / 5);
  }

  private void set(int part, long centre, long scale) {
    centres[part] = centre;
    scales[part] = scale + 16;
  }

  /**
   * Halves the range of intervals until one is left, each time with the probabilities of the two
   * halves.
   */
  private int bisect(ArithmeticCoder coder, int interval, Kind kind) {
    int low = 0;
    long below = atMost(low, kind);
    long above = atMost(1 << INTERVAL_BITS, kind);
    for (int half = 1 << (INTERVAL_BITS - 1); half > 0; half /= 2) {
      long middle = atMost(low + half, kind);
      int probability = (int) (((middle - below) << 16) / (above - below));
      if (coder.bit(interval <= low + half, probability)) {
        above = middle;
      } else {
        below = middle;
        low += half;
      }
    }
    return low + 1;
  }

  /** The mixture's share of the intervals up to this one, and a little more for each of them. */
  private long atMost(int interval, Kind kind) {
    long sum = 0;
    for (int part = 0; part < PARTS; part++) {
      sum += kind.weights[part] * atMost(interval, part);
    }
    return (sum >> 4) + interval;
  }

  private long atMost(int interval, int part) {
    long edge = ((long) interval << PRECISION) + TICK / 2;
    return Logistic.cumulative(((edge - centres[part]) << 14) / scales[part]);
  }

  /** Each weight moves towards the part's share in the probability of what came. */
  private void reweigh(Kind kind, int interval) {
    long[] shares = new long[PARTS];
    Arrays.setAll(
        shares, p -> kind.weights[p] * (atMost(interval, p) - atMost(interval - 1, p)) / 16 + 1);
    long total = Arrays.stream(shares).sum();
    kind.count++;
    for (int part = 0; part < PARTS; part++) {
      int share = (int) ((shares[part] << 16) / total) + 64;
      kind.weights[part] += (share - kind.weights[part]) / Math.min(48, kind.count + 2);
    }
  }

  /** Learns from the error of a prediction, and returns as much of it as is believed. */
  private long followSinus(long error) {
    if (!surprised) {
      observer.saw(regular, last, mean, spread);
    }
    long taken = surprised ? Long.signum(error) * spread : error;
    long size = surprised ? (SURPRISE * spread + TICK) / 2 : Math.abs(error);
    seen++;
    spread += (size - spread) / Math.min(16, seen + 1);
    mean = Math.max(TICK, mean + (centres[0] + taken - mean) / Math.min(32, seen + 1));
    return taken;
  }
}
