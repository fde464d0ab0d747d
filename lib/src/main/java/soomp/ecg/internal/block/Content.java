package soomp.ecg.internal.block;

import soomp.coding.BitWriter;

/**
 * What a file holds of the signal in one block of one lead. The encoder measures its error on
 * {@link #render}, and the decoder returns that same rendering, so a promised PRDN is the true one.
 */
public interface Content {

  /** The signal, less its mean. */
  double[] render();

  /** Appends all that its reader needs. */
  void write(BitWriter out);

  default long bits() {
    BitWriter out = new BitWriter();
    write(out);
    return out.size();
  }
}
