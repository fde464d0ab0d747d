package soomp.pursuit;

import soomp.dictionary.Dictionary;

/**
 * What an {@link Approximation} and a {@link SparseCode} have in common, so that any several of
 * them can go into one {@link Comparison}, plot or table. Only soomp implements it.
 */
public interface SparseResult {
  /** The name of the algorithm that chose the atoms. */
  String name();

  /** The dictionary that the atoms came from. */
  Dictionary dictionary();

  /** The indices of the atoms. */
  int[] indices();

  /** The signal-to-noise ratio, in dB. */
  double snr();
}
