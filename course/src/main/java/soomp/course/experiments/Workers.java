package soomp.course.experiments;

/** How many recordings can be compressed at once. */
public final class Workers {
  /** Ample heap for one recording, which is coded a block at a time. */
  private static final long MEMORY = 400L << 20;

  private Workers() {}

  /** So many threads, or fewer if the heap is too small for them. */
  public static int within(int threads) {
    return (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / MEMORY));
  }
}
