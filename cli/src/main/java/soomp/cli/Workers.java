package soomp.cli;

/** How many recordings can be compressed at once. */
final class Workers {
  /** Ample heap for one recording, which is coded a block at a time. */
  private static final long MEMORY = 400L << 20;

  private Workers() {}

  static int within(int threads) {
    return (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / MEMORY));
  }
}
