package soomp.signal;

import java.util.Locale;

/** Sizes beyond which a header or a call is refused, before any memory is taken for it. */
public final class Limits {
  /** Leads or audio channels in one recording. */
  public static final int LEADS = 1024;

  /** Samples in one lead: 23 days at 1000 Hz. */
  public static final long SAMPLES = 2_000_000_000L;

  /** Samples a second. */
  public static final double RATE = 1_000_000;

  /** Bytes in a WFDB header. */
  public static final int HEADER_BYTES = 4 << 20;

  /** Samples in an atom. */
  public static final int ATOM_LENGTH = 1 << 20;

  /** Atoms in a dictionary. */
  public static final int ATOMS = 1 << 24;

  /** Pixels in a picture. The largest photos of phones have 200 million. */
  public static final long PIXELS = 250_000_000;

  /** Real numbers in a grid, and in what a measurement takes or gives. */
  public static final int GRID_VALUES = 1 << 30;

  /** Asked once, as the question is slow and every small pursuit has it. */
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private static final long MEGABYTE = 1 << 20;

  private Limits() {}

  /**
   * Refuses work that would fill more than half of the heap, so that a slip in a cell is an error
   * and not the end of the kernel.
   *
   * @param bytes the memory needed; a double, so that products of sizes cannot overflow
   * @param what the thing that needs it, such as "a 4096 x 100000 dictionary"
   */
  public static void requireMemory(double bytes, String what) {
    if (!(bytes <= HEAP / 2.0)) {
      throw new SoompException(
          String.format(
              Locale.ROOT,
              "%s needs %.0f MB, more than half of the %s MB heap; take less, or raise -Xmx in SOOMP_JAVA_OPTS",
              what,
              bytes / MEGABYTE,
              HEAP / MEGABYTE));
    }
  }

  static void requireRate(double rate) {
    SoompException.require(
        rate > 0 && rate <= RATE,
        "the sampling rate must be above 0 and at most %.0f Hz, not %s",
        RATE,
        rate);
  }
}
