package soomp.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/**
 * What {@code %%timeit} measures, in seconds a run. The cell is compiled once and is warmed up, so
 * the figures are those of the code and not of JShell or the just-in-time compiler.
 *
 * @param first the very first run
 * @param samples the mean of each batch of runs, in rising order
 * @param runs the runs in a batch
 */
record Timing(double first, List<Double> samples, long runs) {
  private static final int BATCHES = 7;
  private static final double BATCH_SECONDS = 0.1;
  private static final double WARM_UP_SECONDS = 1;
  private static final double BUDGET_SECONDS = 3;

  // Keeps the compiler from dropping work whose value is not used.
  @SuppressWarnings("UnusedVariable")
  private static volatile @Nullable Object sink;

  static Timing ofCell(Host kernel, String body) {
    Callable<?> work = compile(kernel, body);
    try (Progress progress = Progress.start("Timing", BATCHES)) {
      return of(work, System::nanoTime, progress);
    }
  }

  static Timing of(Callable<?> work, LongSupplier nanoseconds, Progress progress) {
    double first = seconds(work, 1, nanoseconds);
    long runs = 1;
    double batch = first;
    double spent = 0;
    while (first < BUDGET_SECONDS && (spent < WARM_UP_SECONDS || batch < BATCH_SECONDS)) {
      runs *= batch < BATCH_SECONDS ? 2 : 1;
      batch = seconds(work, runs, nanoseconds);
      spent += batch;
    }
    List<Double> samples = new ArrayList<>();
    while (samples.isEmpty() || (samples.size() < BATCHES && spent < BUDGET_SECONDS)) {
      batch = seconds(work, runs, nanoseconds);
      samples.add(batch / runs);
      spent += batch;
      progress.advance();
    }
    Collections.sort(samples);
    return new Timing(first, samples, runs);
  }

  View view() {
    int count = samples.size();
    return View.text(
        "%s a run (median of %s × %s runs; %s to %s); the first run took %s"
            .formatted(
                duration((samples.get((count - 1) / 2) + samples.get(count / 2)) / 2),
                count,
                runs,
                duration(samples.get(0)),
                duration(samples.get(count - 1)),
                duration(first)));
  }

  /** A cell may end in an expression or in a statement; the compiler tells which. */
  private static Callable<?> compile(Host kernel, String body) {
    String code = body.strip();
    int last = code.lastIndexOf(';') + 1;
    List<String> blocks =
        List.of(
            "return " + code + "\n;",
            code.substring(0, last) + " return " + code.substring(last) + "\n;",
            code + "\n; return null;");
    for (String block : blocks) {
      try {
        String lambda = "(java.util.concurrent.Callable<Object>) () -> {" + block + "}";
        Notebook notebook = Notebook.current().orElse(null);
        if ((notebook == null ? kernel.evaluate(lambda) : notebook.evaluate(lambda))
            instanceof Callable<?> work) {
          return work;
        }
      } catch (RuntimeException notThisOne) {
        Progress.checkInterrupt();
      }
    }
    throw new SoompException(
        "%%timeit needs statements that compile, and no imports or methods;"
            + " run the cell without it to see the error");
  }

  private static double seconds(Callable<?> work, long runs, LongSupplier nanoseconds) {
    long start = nanoseconds.getAsLong();
    try {
      for (long i = 0; i < runs; i++) {
        Progress.checkInterrupt();
        sink = work.call();
      }
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new SoompException("the timed code threw " + e, e);
    } finally {
      sink = null;
    }
    return (nanoseconds.getAsLong() - start) / 1e9;
  }

  private static String duration(double seconds) {
    List<String> units = List.of("s", "ms", "µs", "ns");
    int unit = 0;
    double value = seconds;
    while (value < 1 && unit < units.size() - 1) {
      value *= 1000;
      unit++;
    }
    String format = value < 10 ? "%.2f %s" : value < 100 ? "%.1f %s" : "%.0f %s";
    return String.format(Locale.ROOT, format, value, units.get(unit));
  }
}
