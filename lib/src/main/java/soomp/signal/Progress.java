package soomp.signal;

import org.jspecify.annotations.Nullable;

/**
 * A piece of long work, as a progress bar sees it, and the place where an interrupt stops it.
 *
 * <pre>{@code
 * try (Progress progress = Progress.start("Frames", 250)) {
 *   for (int i = 0; i < 250; i++) {
 *     progress.advance();
 *   }
 * }
 * }</pre>
 *
 * <p>Only the outermost piece of work is reported: work within it shows no bar of its own.
 */
public final class Progress implements AutoCloseable {

  /** Draws progress. It is called from any thread, one call at a time for each piece of work. */
  @FunctionalInterface
  public interface Listener {
    /** Called when the work starts, after each step, and when it ends. */
    void changed(Progress progress);
  }

  private static final Listener SILENT = progress -> {};
  // Inherited, so that the threads which share a piece of work show no bars either.
  private static final ThreadLocal<@Nullable Progress> OUTERMOST = new InheritableThreadLocal<>();
  private static volatile Listener listener = SILENT;

  private final String label;
  private final long total;
  private final boolean outermost;
  private volatile long done;
  private volatile boolean finished;

  private Progress(String label, long total, boolean outermost) {
    this.label = label;
    this.total = total;
    this.outermost = outermost;
  }

  /** Sends all progress from now on to this listener. */
  public static void reportTo(Listener newListener) {
    listener = newListener;
  }

  /** Begins a piece of work of {@code total} steps. */
  public static Progress start(String label, long total) {
    Progress outer = OUTERMOST.get();
    Progress progress = new Progress(label, total, outer == null || outer.finished);
    if (progress.outermost) {
      OUTERMOST.set(progress);
      listener.changed(progress);
    }
    return progress;
  }

  /** Throws if this thread was interrupted. Every long loop calls it, or {@link #advance}. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new SoompException("interrupted");
    }
  }

  /** Counts one step as done, and throws if this thread was interrupted. */
  public synchronized void advance() {
    checkInterrupt();
    done = done + 1;
    report();
  }

  /** What the work is. */
  public String label() {
    return label;
  }

  /** The steps done so far. */
  public long done() {
    return done;
  }

  /** The steps in all. */
  public long total() {
    return total;
  }

  /** True once the work has ended, whether or not it was completed. */
  public boolean finished() {
    return finished;
  }

  @Override
  public synchronized void close() {
    finished = true;
    report();
  }

  private void report() {
    if (outermost) {
      listener.changed(this);
    }
  }
}
