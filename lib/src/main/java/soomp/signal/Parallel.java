package soomp.signal;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Independent jobs on several threads. Unlike a parallel stream, it takes a number of threads and
 * stops them all at an interrupt or an error.
 *
 * <p>Throws a {@link SoompException} unless there are 1 to 1024 threads, and on an interrupt.
 */
public final class Parallel {
  private Parallel() {}

  /** The number of threads used unless one is asked for: one a processor. */
  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** The results of jobs 0 to count − 1, in that order, with a progress bar under the label. */
  public static <T> List<T> map(String label, int count, int threads, IntFunction<T> job) {
    require(threads >= 1 && threads <= 1024, "threads must be 1 to 1024, not %s", threads);
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    AtomicInteger next = new AtomicInteger();
    try (Progress progress = Progress.start(label, count)) {
      Runnable worker =
          () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              results.set(i, job.apply(i));
              progress.advance();
            }
          };
      if (Math.min(threads, count) <= 1) {
        worker.run();
      } else {
        runOn(Math.min(threads, count), worker);
      }
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  private static void runOn(int threads, Runnable worker) {
    List<Thread> workers = new ArrayList<>();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    for (int t = 0; t < threads; t++) {
      Thread thread = new Thread(worker, "soomp-worker-" + t);
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler(
          (failed, cause) -> {
            failure.compareAndSet(null, cause);
            workers.forEach(Thread::interrupt);
          });
      workers.add(thread);
    }
    workers.forEach(Thread::start);
    join(workers);
    Throwable cause = failure.get();
    if (cause instanceof Error error) {
      throw error;
    }
    if (cause instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private static void join(List<Thread> workers) {
    try {
      for (Thread thread : workers) {
        thread.join();
      }
    } catch (InterruptedException e) {
      workers.forEach(Thread::interrupt);
      Thread.currentThread().interrupt();
      throw new SoompException("interrupted", e);
    }
  }
}
