package soomp.ecg.internal.block;

import soomp.coding.BitWriter;

/**
 * What a file holds of the signal in one block of one lead. The encoder measures its error on
 * {@link #render}, and the decoder returns that same rendering, so a promised PRDN is the true one.
 */
public interface Content {
  /** The signal, less its mean. */
  double[] render();

  /** About how many bits it takes: enough to choose between two. */
  long bits();

  /** Content that is written by itself, and not in one stream with that of other leads. */
  interface Separate extends Content {
    /** Appends all that its reader needs. */
    void write(BitWriter out);

    @Override
    default long bits() {
      BitWriter out = new BitWriter();
      write(out);
      return out.size();
    }
  }
}
