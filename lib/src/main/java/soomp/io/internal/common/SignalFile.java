package soomp.io.internal.common;

/** The integers of one or more signals in a file, as they are stored. */
public interface SignalFile {
  /** The samples read at a time where a whole signal is gone through. */
  int STRETCH = 1 << 16;

  /** The number of samples that the file holds of a signal. */
  long length(int signal);

  /** {@code count} samples of a signal, from index {@code from}. */
  int[] read(int signal, long from, int count);
}
