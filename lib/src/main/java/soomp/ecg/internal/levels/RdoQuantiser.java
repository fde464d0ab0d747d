package soomp.ecg.internal.levels;

import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.dsp.Samples;

/**
 * The quantiser of a layer, with rate–distortion optimisation (RDO). It does not round to the
 * nearest level, but to the one with the least error + λ · bits, where λ = 0.14 Δ² is the squared
 * error that one bit is worth.
 *
 * <p>The constants are working values from development on 24 records of MIT-BIH.
 *
 * @param code names the step Δ
 * @param trellis true for the {@link Trellis}, false for the plain multiples of Δ
 */
public record RdoQuantiser(int code, boolean trellis) {
  /** λ / Δ². Theory for fine steps gives ln 2 / 6 = 0.116, from error = Δ² / 12. */
  private static final double LAMBDA = 0.14;

  /** The first guess at a level rounds up only this close to it: a dead zone, as 0.5 has none. */
  private static final double ROUNDING = 0.38;

  /**
   * The points of the trellis are this much closer than Δ, for about the same error. Part of the
   * file format.
   */
  private static final double TRELLIS_STEP = 0.72;

  /** A sequence is faint if no value exceeds so many steps, and few would be kept. */
  private static final double FAINT_STEPS = 1.2;

  /** Few means one value in so many, or fewer. */
  private static final int FAINT_ONE_IN = 500;

  public double step() {
    return StepSizes.value(code);
  }

  public RdoQuantiser plain() {
    return new RdoQuantiser(code, false);
  }

  /** A squared error in bits: as many as it is worth spending to be rid of it. */
  public double errorInBits(double squaredError) {
    double step = step();
    return squaredError / (LAMBDA * step * step);
  }

  public int[] levels(double[] values) {
    double unit = unit();
    if (isFaint(values)) {
      return new int[values.length];
    }
    double[] sizes = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      sizes[i] = Math.abs(values[i]) * (1 / unit);
    }
    int[] levels = trellis ? Trellis.quantise(sizes, errorInBits(unit * unit)) : round(sizes);
    for (int i = 0; i < values.length; i++) {
      levels[i] = values[i] < 0 ? -levels[i] : levels[i];
    }
    return levels;
  }

  public double[] restore(int[] levels) {
    double unit = unit();
    double[] values = new double[levels.length];
    for (int i = 0, state = 0; i < levels.length; i++) {
      values[i] = unit * (trellis ? Trellis.point(state, levels[i]) : levels[i]);
      state = trellis ? Trellis.next(state, levels[i]) : 0;
    }
    return values;
  }

  /** The bits of these values without the trellis, plus their error in bits. */
  public double cost(int transform, double[] values) {
    int[] levels = plain().levels(values);
    ArithmeticCoder counter = ArithmeticCoder.writer();
    new LevelModel(counter, false).code(new QuantisedSequence(transform, levels));
    return counter.position() + errorInBits(Samples.distance(values, plain().restore(levels)));
  }

  /**
   * True if a few small values are all there is, as in most fine bands: none is worth the bits that
   * tell its place.
   */
  private boolean isFaint(double[] values) {
    double step = step();
    int notZero = 0;
    for (double value : values) {
      if (Math.abs(value) > (1 - ROUNDING) * step
          && (Math.abs(value) > FAINT_STEPS * step || ++notZero > values.length / FAINT_ONE_IN)) {
        return false;
      }
    }
    return true;
  }

  private double unit() {
    return trellis ? TRELLIS_STEP * step() : step();
  }

  /** The nearest level or the one below it. A lone 1 among zeros is seldom worth its bits. */
  private static int[] round(double[] sizes) {
    float[] guesses = new float[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      guesses[i] = 2f * (int) (sizes[i] + ROUNDING);
    }
    LevelPrices prices = new LevelPrices(guesses);
    int[] levels = new int[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      int level = (int) (sizes[i] + 0.5);
      if (level > 0) {
        double moreError = 2 * (sizes[i] - level) + 1;
        double fewerBits = prices.bits(i, 0, level) - prices.bits(i, 0, level - 1);
        levels[i] = moreError < LAMBDA * fewerBits ? level - 1 : level;
      }
    }
    return levels;
  }
}
