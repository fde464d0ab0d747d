package soomp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static soomp.signal.SoompException.require;

import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import soomp.audio.Frames;
import soomp.audio.GaborCode;
import soomp.audio.GaborPursuit;
import soomp.datasets.Datasets;
import soomp.dictionary.Dictionary;
import soomp.linalg.Vectors;
import soomp.pursuit.Algorithm;
import soomp.pursuit.Pursuit;
import soomp.signal.Audio;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/** Runs the jobs that {@code ./soomp bench} was asked for, and prints their tables. */
final class Bench {
  private static final int SIGNALS = 100_000;
  private static final int SIGNAL_LENGTH = 64;

  private final Race race;
  private final Rivals rivals;
  private final GoalRace goals;
  private final Path python;
  private final Path scripts;
  private final List<Report> reports = new ArrayList<>();

  private Bench(Race race, Rivals rivals, Path python, Path scripts, List<Integer> threads) {
    this.rivals = rivals;
    this.race = race;
    goals = new GoalRace(python, scripts, threads, rivals.versions);
    this.python = python;
    this.scripts = scripts;
  }

  /**
   * Takes Python, peers.py, whether to print JSON, and the threads and jobs with commas between.
   */
  public static void main(String[] args) throws IOException, RunnerException {
    Path folder = Files.createTempDirectory("soomp-bench");
    Stream.of("", "problem.json", "signals", "atoms", "answer")
        .forEach(name -> folder.resolve(name).toFile().deleteOnExit());
    List<Integer> threads = Stream.of(args[3].split(",", -1)).map(Integer::valueOf).toList();
    Bench bench =
        new Bench(
            new Race(List.of(args[0], args[1]), threads, folder),
            new Rivals(
                Path.of(args[0]), Path.of(args[1]).resolveSibling("rivals.py"), threads, folder),
            Path.of(args[0]),
            Path.of(args[1]).resolveSibling(""),
            threads);
    try {
      boolean accelerated = Vectors.warmUp();
      for (String job : args[4].split(",", -1)) {
        bench.run(job);
      }
      bench.print(accelerated, Boolean.parseBoolean(args[2]));
      require(
          bench.race.disagreements.isEmpty(),
          "a peer chose other atoms for %s",
          bench.race.disagreements);
    } catch (SoompException e) {
      System.err.println("soomp: " + e.getMessage());
      System.exit(1);
    }
  }

  private void run(String job) throws IOException, RunnerException {
    switch (job) {
      case "music" -> {
        for (String name : List.of("nutcracker", "vibeace", "brahms")) {
          Audio clip = clip(name);
          for (int snr : new int[] {20, 25, 30}) {
            race.run(music(clip, snr), clip.channels());
          }
        }
      }
      case "beats" -> Ecg.race(race);
      case "oomp" -> race.run(batch(Algorithm.OOMP), noise(SIGNALS));
      case "omp" -> race.run(batch(Algorithm.OMP), noise(SIGNALS));
      case "learn" -> rivals.learn();
      case "lasso" -> rivals.lasso();
      case "denoise" -> rivals.denoise();
      case "tv", "deblur", "mri", "ct" -> goals.run(InverseProblem.of(job), "imaging.py");
      case "convolutional", "rpca", "path" -> goals.run(ModelProblem.of(job), "models.py");
      case "gabor" -> reports.add(gabor());
      case "restore" -> reports.addAll(Restoration.quality(rivals));
      case "photo" -> reports.add(Restoration.photos());
      case "ecg" -> reports.add(Ecg.codecs());
      case "scaling" -> reports.add(scaling());
      case "pixels" -> reports.add(Growth.report());
      case "day" -> reports.add(Ecg.day());
      case "loops" -> reports.add(InnerLoops.report());
      case "slider" ->
          inKernel(job, Report.of("In a notebook", "What", "Median (ms)", "Least", "Most"));
      case "memory" ->
          inKernel(job, Report.of("Six kernels", "Lesson", "At its end (MB)", "Idle (MB)"));
      default -> throw new SoompException("there is no job " + job);
    }
  }

  /** Has notebook.py measure our kernel, which is registered in the environment of its Python. */
  private void inKernel(String job, Report report) throws IOException {
    Path kernels = python.resolve("../../share/jupyter/kernels").normalize();
    Path notebooks = scripts.resolveSibling("notebooks");
    String rows =
        Child.run(
            Map.of(), List.of(python, scripts.resolve("notebook.py"), job, kernels, notebooks));
    // The kernels print to the same stream, before the result.
    Stream.of(new Gson().fromJson(rows.replaceFirst("(?s).*\n", ""), Object[][].class))
        .forEach(report::add);
    reports.add(report);
  }

  /** Ten seconds of stereo to 25 dB, on one thread. Each run pays for its atoms. */
  private static Report gabor() {
    Report report =
        Report.of(
            "Gabor pursuit beside frames",
            "Clip",
            "Gabor (s)",
            "Frames (s)",
            "Gabor / frames",
            "Gabor atoms",
            "Frames' atoms",
            "Gabor numbers",
            "Frames' numbers",
            "Frames' SNR with one budget of as many numbers");
    Pursuit soomp = Pursuit.soomp().threads(1);
    for (String name : List.of("nutcracker", "vibeace", "brahms")) {
      Audio clip = Datasets.musicOrSynthetic(name).excerpt(10, 20);
      Supplier<GaborCode> whole = () -> GaborPursuit.of().untilSnr(25).threads(1).run(clip);
      Supplier<Frames> framed =
          () -> {
            Dictionary.clearCache();
            return Frames.approximate(clip, soomp.untilSnr(25).over(Dictionary.cosineSine(1024)));
          };
      Times ours = Times.warm(whole);
      Times theirs = Times.warm(framed);
      GaborCode code = whole.get();
      int atoms = framed.get().atomCount();
      int each = 1 + clip.channelCount();
      Frames even =
          Frames.approximate(
              clip, soomp.over(Dictionary.cosineSine(1024)), (int) code.numberCount() / each);
      report.add(
          clip.origin().title(),
          ours,
          theirs,
          ours.median() / theirs.median(),
          code.atomCount(),
          atoms,
          code.numberCount(),
          each * atoms,
          Rivals.decibels(even.snr()));
    }
    return report;
  }

  /** The long inputs repeat the short ones, so that they are just as hard. */
  private static Report scaling() {
    Report report = Report.of("Ten times the input", "Job", "Once (s)", "Ten times (s)", "Ratio");
    Audio clip = clip("nutcracker");
    Workload music = music(clip, 25);
    scale(report, music.name(), times -> music.solver(repeated(clip.channels(), times), 1));
    Workload batch = batch(Algorithm.OOMP);
    scale(report, batch.name(), times -> batch.solver(noise(times * SIGNALS), 1));
    Ecg.scale(report);
    return report;
  }

  static void scale(Report report, String name, IntFunction<Supplier<?>> job) {
    Supplier<?> small = job.apply(1);
    Times before = Times.warm(small);
    Times tenfold = Times.of(job.apply(10));
    Times once = before.and(Times.of(small));
    report.add(name, once, tenfold, tenfold.median() / once.median());
  }

  static double[][] repeated(double[][] signals, int times) {
    double[][] longer = new double[signals.length][times * signals[0].length];
    for (int q = 0; q < signals.length; q++) {
      double[] signal = signals[q];
      Arrays.setAll(longer[q], i -> signal[i % signal.length]);
    }
    return longer;
  }

  private static Audio clip(String name) {
    return Datasets.musicOrSynthetic(name).samples(441_000, 256_000);
  }

  private static Workload music(Audio clip, int snr) {
    return new Workload(
        "SOOMP, " + clip.origin().title() + ", " + snr + " dB", Algorithm.SOOMP, 1024, snr, 0);
  }

  private static Workload batch(Algorithm algorithm) {
    return new Workload(
        algorithm + ", 64 × 256, 100,000 signals, 10 atoms", algorithm, SIGNAL_LENGTH, 0, 10);
  }

  private static double[][] noise(int count) {
    Random random = new Random(2);
    double[][] signals = new double[count][SIGNAL_LENGTH];
    for (double[] signal : signals) {
      Arrays.setAll(signal, i -> random.nextGaussian());
    }
    return signals;
  }

  private void print(boolean accelerated, boolean json) throws IOException {
    Stream.of(goals.report, rivals.report, race.report)
        .filter(report -> !report.rows().isEmpty())
        .forEach(report -> reports.add(0, report));
    List<String> facts = new ArrayList<>();
    facts.add(processor() + ", " + Parallel.defaultThreads() + " cores");
    facts.add("Java " + System.getProperty("java.version"));
    facts.add("Vector API " + (accelerated ? "on" : "off"));
    race.versions.addAll(rivals.versions);
    facts.addAll(race.versions);
    String machine = String.join("; ", facts);
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    if (json) {
      out.println(new Gson().toJson(Map.of("machine", machine, "tables", reports)));
    } else {
      out.println(machine + ".");
      reports.forEach(report -> out.print("\n" + report.markdown()));
    }
    out.flush();
  }

  private static String processor() throws IOException {
    Path linux = Path.of("/proc/cpuinfo");
    return (Files.isReadable(linux) ? Files.readAllLines(linux) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith("model name"))
            .map(line -> line.substring(line.indexOf(':') + 1).strip())
            .findFirst()
            .orElse(System.getProperty("os.arch"));
  }
}
