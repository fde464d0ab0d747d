package soomp.ecg.internal.rhythm;

import static soomp.signal.SoompException.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.LeadBlock;
import soomp.linalg.internal.GramSchmidt;

/** When the beats of a block come, and of which class each is. All its leads share it. */
public final class Rhythm {
  /** Times count in 64ths of a sample. */
  public static final int FINE = 64;

  static final int MOST_CLASSES = 16;
  public static final Rhythm NONE =
      new Rhythm(FINE, new int[0], new int[0], IntervalModel.Plan.NONE);

  /** The columns that follow from the rhythm alone; see {@link #knownColumns}. */
  public static final int KNOWN = 3;

  private static final int LONGEST_TICK = 1 << 12;
  private static final int SHORTEST_BEAT = 4;

  /** Beats come at whole numbers of ticks; this is the length of one. */
  public final int tick;

  public final int[] ticks;
  public final int[] classes;
  private final IntervalModel.Plan plan;

  private Rhythm(int tick, int[] ticks, int[] classes, IntervalModel.Plan plan) {
    this.tick = tick;
    this.ticks = ticks;
    this.classes = classes;
    this.plan = plan;
  }

  /** Beats at the ticks nearest to these times, which are in samples and well apart. */
  public static Rhythm of(double[] times, double samplesPerTick, int[] classes) {
    int tick = (int) Math.max(1, Math.min(LONGEST_TICK, Math.rint(samplesPerTick * FINE)));
    int[] ticks = new int[times.length];
    for (int q = 0; q < times.length; q++) {
      ticks[q] = Math.max(q == 0 ? 1 : ticks[q - 1] + 1, (int) Math.rint(times[q] * FINE / tick));
    }
    return new Rhythm(tick, ticks, classes, IntervalModel.Plan.NONE);
  }

  /** The same beats in other classes. */
  public Rhythm sorted(int[] otherClasses) {
    return new Rhythm(tick, ticks, otherClasses, plan);
  }

  /** The same beats, with a predictor fitted to them. */
  public Rhythm predicted() {
    return new Rhythm(tick, ticks, classes, IntervalFit.plan(intervals(), classes, classCount()));
  }

  public int count() {
    return ticks.length;
  }

  public boolean isEmpty() {
    return count() == 0;
  }

  public int classCount() {
    return Arrays.stream(classes).max().orElse(-1) + 1;
  }

  /** The time of beat q, in 64ths of a sample. */
  public int time(int q) {
    return ticks[q] * tick;
  }

  public int[] members(int beatClass) {
    return IntStream.range(0, count()).filter(q -> classes[q] == beatClass).toArray();
  }

  /**
   * Three orthonormal columns over some beats, which the decoder has for free: a constant, and the
   * heart rate before and after each beat. The shape that goes with the first is the mean beat; the
   * other two stretch it, as a T wave stretches when the heart slows.
   */
  public double[][] knownColumns(int[] members) {
    double[][] columns = new double[KNOWN][members.length];
    for (int n = 0; n < members.length; n++) {
      columns[0][n] = 1;
      columns[1][n] = rateBefore(members[n]);
      columns[2][n] = rateBefore(members[n] + 1);
    }
    return GramSchmidt.orthonormalise(columns);
  }

  private double rateBefore(int q) {
    int inside = Math.max(1, Math.min(count() - 1, q));
    return 1.0 / (ticks[inside] - ticks[inside - 1]);
  }

  private int[] intervals() {
    return IntStream.range(0, count()).map(q -> ticks[q] - (q == 0 ? 0 : ticks[q - 1])).toArray();
  }

  public long bits() {
    ArithmeticCoder counter = ArithmeticCoder.writer();
    code(counter, LeadBlock.LONGEST);
    return counter.position();
  }

  /** Codes the rhythm of a block, and returns it. A reader calls this on {@link #NONE}. */
  public Rhythm code(ArithmeticCoder coder, int length) {
    int count = coder.number(count(), length / SHORTEST_BEAT, "the number of beats");
    int codedTick = coder.number(tick, LONGEST_TICK, "the length of a tick");
    int classCount = coder.number(classCount(), MOST_CLASSES, "the number of classes");
    require(count >= 2 && codedTick > 0 && classCount > 0, "damaged data: a rhythm is empty");
    int[] codedClasses = ClassModel.code(coder, Arrays.copyOf(classes, count), classCount);
    IntervalModel.Plan codedPlan = plan.code(coder, classCount);
    int[] times =
        new IntervalModel(codedPlan).code(coder, Arrays.copyOf(intervals(), count), codedClasses);
    for (int q = 0; q < count; q++) {
      times[q] += q == 0 ? 0 : times[q - 1];
      require(
          (long) times[q] * codedTick <= 2L * FINE * length,
          "damaged data: a beat is out of place");
    }
    return new Rhythm(codedTick, times, codedClasses, codedPlan);
  }
}
