package soomp.datasets;

import java.time.Duration;
import java.util.function.Supplier;
import soomp.signal.SoompException;

/** Tries again after a failure that may pass, and waits twice as long each time. */
record Retries(int tries, Duration firstPause) {
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);

  /** A failure that may pass, with the pause that the server asked for. */
  static final class Passing extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final Duration asked;

    Passing(String message, Duration asked) {
      super(message);
      this.asked = asked;
    }
  }

  <T> T run(Supplier<T> work) {
    for (int tried = 1; ; tried++) {
      try {
        return work.get();
      } catch (Passing e) {
        if (e.asked.compareTo(LONGEST_PAUSE) > 0) {
          throw new SoompException(
              e.getMessage() + ", and asks to wait " + e.asked.toSeconds() + " s", e);
        } else if (tried == tries) {
          throw new SoompException(e.getMessage() + ", in each of " + tries + " tries", e);
        }
        pause(Math.max(e.asked.toMillis(), firstPause.toMillis() << (tried - 1)));
      }
    }
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    }
  }
}
