package soomp.ecg.internal.levels;

import static soomp.signal.SoompException.require;

import soomp.coding.ArithmeticCoder;

/** Codes the steps Δ of a file, each against the one before it, and no finer than it needs. */
public final class StepCoder {
  private final ArithmeticCoder coder;
  private int last = StepSizes.code(16);

  public StepCoder(ArithmeticCoder coder) {
    this.coder = coder;
  }

  /** The code is a multiple of the grain, and about the spread away from the last. */
  public int code(int code, int grain, int spread) {
    int k = Numbers.digits(spread / grain);
    long coded = grain * (last / grain + Numbers.signed(coder, code / grain - last / grain, k));
    require(coded >= 0 && coded < 1 << StepSizes.BITS, "damaged data: a bad step");
    last = (int) coded;
    return last;
  }

  /** One that starts where this one is, and leaves it there. */
  public StepCoder branch() {
    StepCoder branch = new StepCoder(coder);
    branch.last = last;
    return branch;
  }
}
