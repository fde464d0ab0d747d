package soomp.cli;

import static soomp.signal.SoompException.require;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.course.Benchmarks;

/** {@code soomp bench}. */
@Command(
    name = "bench",
    description = "Time soomp, beside SPAMS, scikit-learn, BM3D, BART and others.")
final class BenchCommand implements Callable<Integer> {
  private enum Job {
    MUSIC,
    BEATS,
    OOMP,
    OMP,
    ECG,
    SCALING,
    LOOPS,
    SLIDER,
    LEARN,
    LASSO,
    DENOISE,
    TV,
    DEBLUR,
    MRI,
    CT,
    GABOR,
    CONVOLUTIONAL,
    RPCA,
    PATH,
    PIXELS,
    RESTORE,
    PHOTO,
    DAY,
    MEMORY
  }

  @Parameters(
      paramLabel = "JOB",
      description =
          "Any of music, beats, oomp, omp, ecg, scaling, loops, slider, learn, lasso, denoise, tv, deblur, mri, ct, gabor, convolutional, rpca, path, pixels, restore, photo, day and memory; all up to denoise unless given.")
  private List<Job> jobs = List.copyOf(EnumSet.range(Job.MUSIC, Job.DENOISE));

  @Option(
      names = "--threads",
      split = ",",
      paramLabel = "T",
      description = "The threads of both sides against the peers; 1,2 unless given.")
  private List<Integer> threads = List.of(1, 2);

  @Option(names = "--json", description = "Print the tables as JSON, not as Markdown.")
  private boolean json;

  @Override
  public Integer call() {
    threads.forEach(t -> require(t >= 1 && t <= 1024, "threads must be 1 to 1024, not %s", t));
    return Benchmarks.run(
        jobs.stream().map(job -> job.name().toLowerCase(Locale.ROOT)).toList(), threads, json);
  }
}
