package soomp.linalg;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import soomp.signal.SoompException;

/**
 * Plain loops and their Vector API twin, of which the faster one is in use.
 *
 * <p>Until the JIT has compiled it, the twin is some twenty times slower than the plain loops,
 * which would add a second or two to a first call. So work begins on the plain loops. Once there
 * has been enough of it, a background thread rehearses the twin, and hands over when it has caught
 * up. No result shows when that was, as the two agree to the last bit.
 */
final class ScalarOrVector<T> {
  /**
   * Operations on the plain loops, about half a second's worth, before a rehearsal is worth its
   * cost.
   */
  private static final long PATIENCE = 2_000_000_000L;

  /** Until then the plain loops are themselves cold, and too easy to beat. */
  private static final int LEAST_ROUNDS = 50;

  /** A JVM that has not compiled the twin after so many rounds never will. */
  private static final int MOST_ROUNDS = 5000;

  private static final int CALLS = 10;

  private final T plain;
  private final Consumer<T> exercise;

  // Read without a lock: a thread that sees an old value only stays on the plain loops longer.
  private T current;
  private long patience = available() ? PATIENCE : 0;
  private @Nullable Thread rehearsal;

  /** The exercise calls every loop, on short arrays and by every branch. */
  ScalarOrVector(T plain, Consumer<T> exercise) {
    this.plain = plain;
    this.exercise = exercise;
    current = plain;
  }

  /** Asks for a class, as a module that was loaded after the start is not in the boot layer. */
  static boolean available() {
    try {
      Class.forName(
          "jdk.incubator.vector.DoubleVector", false, ScalarOrVector.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  /** The twin of some plain loops, or they themselves if it cannot run here. */
  @SuppressWarnings("unchecked") // Each twin extends its plain class.
  static <T> T load(T plain) {
    try {
      // By name, since the twin is compiled apart and cannot even be loaded without its module.
      String twin = "soomp.linalg.Vector" + plain.getClass().getSimpleName();
      return available() ? (T) Class.forName(twin).getDeclaredConstructor().newInstance() : plain;
    } catch (ReflectiveOperationException | LinkageError e) {
      return plain;
    }
  }

  /** The loops to use for so many operations. */
  T forWork(long operations) {
    if (patience > 0) {
      patience -= operations;
      if (patience <= 0) {
        start();
      }
    }
    return current;
  }

  /** Rehearses the twin now, and waits for the end; true if it has taken over. */
  boolean await() {
    try {
      start().join();
      return current != plain;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    }
  }

  private synchronized Thread start() {
    patience = 0;
    if (rehearsal == null) {
      rehearsal = new Thread(this::rehearse, "soomp-rehearsal");
      rehearsal.setDaemon(true);
      rehearsal.start();
    }
    return rehearsal;
  }

  private void rehearse() {
    T twin = load(plain);
    for (int round = 0; twin != plain && round < MOST_ROUNDS; round++) {
      // One loop that is still not compiled costs more than this margin.
      if (time(twin) < 1.5 * time(plain) && round >= LEAST_ROUNDS) {
        current = twin;
        return;
      }
      // By now the compiler has been asked, and needs the processor more.
      if (round > 150) {
        LockSupport.parkNanos(2_000_000);
      }
    }
  }

  /** The fastest of a few calls, as the first after a pause finds the caches cold. */
  private long time(T loops) {
    long fastest = Long.MAX_VALUE;
    for (int call = 0; call < CALLS; call++) {
      long start = System.nanoTime();
      exercise.accept(loops);
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    return fastest;
  }
}
