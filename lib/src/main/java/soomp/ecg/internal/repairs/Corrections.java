package soomp.ecg.internal.repairs;

import java.util.Arrays;
import soomp.coding.ArithmeticCoder;
import soomp.ecg.internal.block.LeadBlock;
import soomp.ecg.internal.levels.LevelModel;
import soomp.ecg.internal.levels.QuantisedSequence;
import soomp.ecg.internal.rhythm.Windows;
import soomp.signal.Lead;

/**
 * Brings each sample that is too far off back within a bound, by a multiple of one large step.
 *
 * @param bound in steps of the ADC
 * @param levels one for each sample, nearly all zero; or none at all
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
public record Corrections(int bound, int[] levels) {
  public static final Corrections NONE = new Corrections(0, new int[0]);

  /** Beyond this bound, the levels of a method could no longer be counted in an int. */
  public static final int LARGEST = 1 << 30;

  /**
   * A value stays this far from where it would be rounded out of the bound. So the bound also holds
   * for a decoder that adds in another order.
   */
  private static final double MARGIN = 1.0 / 64;

  /** Makes no sample worse, so every other promise still holds. */
  public static Corrections of(LeadBlock block, double[] decoded, int bound) {
    int[] levels = new int[decoded.length];
    double reach = bound + 0.5 - MARGIN;
    double least = (double) block.bounds.least() - block.bounds.mean();
    double greatest = (double) block.bounds.greatest() - block.bounds.mean();
    for (int i = 0; i < levels.length; i++) {
      double kept = Math.max(least, Math.min(greatest, decoded[i]));
      if (block.stored[i] != Lead.GAP && Math.abs(block.values[i] - kept) > reach) {
        double lack = block.values[i] - decoded[i];
        levels[i] = (int) Math.copySign(Math.ceil((Math.abs(lack) - reach) / step(bound)), lack);
      }
    }
    return new QuantisedSequence(0, levels).isZero() ? NONE : new Corrections(bound, levels);
  }

  /** Nearly twice the bound: one step then reaches all but the rarest errors. */
  private static double step(int bound) {
    return 2.0 * bound + 0.75;
  }

  boolean isEmpty() {
    return levels.length == 0;
  }

  void addTo(double[] signal) {
    for (int i = 0; i < levels.length; i++) {
      signal[i] += levels[i] * step(bound);
    }
  }

  Corrections code(ArithmeticCoder coder, int length, Windows windows) {

    int codedBound = coder.number(bound, LARGEST, "a bound");
    QuantisedSequence room = new QuantisedSequence(0, Arrays.copyOf(levels, length));
    return new Corrections(
        codedBound, new LevelModel(coder, false).code(room, () -> windows.places(length, 1)));
  }
}
