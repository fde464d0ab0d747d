package soomp.bench;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import soomp.datasets.Datasets;
import soomp.dictionary.Dictionary;
import soomp.learning.Learner;
import soomp.linalg.Vectors;
import soomp.picture.Patches;
import soomp.picture.Picture;
import soomp.pursuit.Pursuit;
import soomp.restore.Denoiser;
import soomp.solvers.Lasso;

/** Us against a peer with another algorithm. The answers differ, so both are scored in one way. */
final class Rivals {
  private static final int MOST_ROUNDS = 20;

  private record Answer(String name, String version, List<Double> seconds) {}

  /** A peer's times, and its result as rows. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rival(String name, Times times, double[][] rows) {}

  final Report report =
      Report.of(
          "Against peers with other algorithms",
          "Job",
          "Peer",
          "Threads",
          "Ours (s)",
          "Peer's (s)",
          "Ratio",
          "Our result",
          "Peer's result");
  final Set<String> versions = new TreeSet<>();

  private final Path python;
  private final Path script;
  private final List<Integer> threadCounts;
  final Path folder;

  Rivals(Path python, Path script, List<Integer> threadCounts, Path folder) {
    this.python = python;
    this.script = script;
    this.threadCounts = threadCounts;
    this.folder = folder;
  }

  /** We take the fewest rounds that reach the peer's PSNR, on patches that neither has seen. */
  void learn() throws IOException {
    List<double[]> patches = new ArrayList<>();
    for (String name : Datasets.pictureNames()) {
      patches.addAll(
          List.of(
              Patches.of(Datasets.pictureOrSynthetic(name).grey(), 8)
                  .sample(7000, 1)
                  .withoutMeans()
                  .rows()));
    }
    Collections.shuffle(patches, new Random(1));
    double[][] seen = patches.subList(0, 20_000).toArray(double[][]::new);
    double[][] unseen = patches.subList(20_000, patches.size()).toArray(double[][]::new);
    for (int threads : threadCounts) {
      Rival rival = ask("learn", threads, 256, seen);
      double goal = psnr(Dictionary.ofAtoms(rival.rows), unseen);
      Learner learner =
          Learner.online()
              .atoms(256)
              .coder(
                  Pursuit.oomp().threads(threads).untilAtoms(6).untilMeanSquaredNorm(64 * 4 * 4));
      int rounds = 1;
      while (rounds < MOST_ROUNDS && psnr(learner.rounds(rounds).learn(seen), unseen) < goal) {
        rounds++;
      }
      Learner enough = learner.rounds(rounds);
      add(
          "Learning 256 atoms from 20,000 patches, " + rounds + " round(s)",
          rival,
          threads,
          Times.warm(() -> enough.learn(seen)),
          decibels(psnr(enough.learn(seen), unseen)),
          decibels(goal));
    }
  }

  /** We take the loosest precision that reaches the peer's objective. Neither side uses threads. */
  void lasso() throws IOException {
    Dictionary dictionary = Dictionary.gaussian(512, 2048, 1);
    Random random = new Random(1);
    double[] signal =
        dictionary.combine(
            random.ints(100, 0, 2048).toArray(),
            DoubleStream.generate(random::nextGaussian).limit(100).toArray());
    Arrays.setAll(signal, i -> signal[i] + 0.01 * random.nextGaussian());
    double lambda =
        0.05 * Arrays.stream(dictionary.correlate(signal)).map(Math::abs).max().orElseThrow();
    Workload.writeRows(folder.resolve("atoms"), dictionary.matrix().transpose().toArray2());
    Rival rival = ask("lasso", 1, lambda, new double[][] {signal});
    ToDoubleFunction<double[]> objective =
        c -> {
          double[] residual = dictionary.combine(c);
          Vectors.addScaled(residual, -1, signal);
          return Vectors.dot(residual, residual) / 2
              + lambda * Arrays.stream(c).map(Math::abs).sum();
        };
    DoubleFunction<double[]> solve =
        precision ->
            Lasso.penalty(lambda)
                .precision(precision)
                .coordinateDescent()
                .over(dictionary)
                .run(signal)
                .code(0)
                .dense();
    double goal = objective.applyAsDouble(rival.rows[0]);
    double enough =
        DoubleStream.iterate(0.01, precision -> precision / 10)
            .limit(10)
            .filter(precision -> objective.applyAsDouble(solve.apply(precision)) <= goal)
            .findFirst()
            .orElse(1e-12);
    double[] ours = solve.apply(enough);
    long atoms = Arrays.stream(ours).filter(c -> c != 0).count();
    Times.warm(() -> solve.apply(enough));
    add(
        "Lasso, Gaussian 512 × 2048, " + atoms + " atoms",
        rival,
        1,
        Times.warm(() -> solve.apply(enough)),
        String.format(Locale.ROOT, "%.10f", objective.applyAsDouble(ours)),
        String.format(Locale.ROOT, "%.10f", goal));
  }

  void denoise() throws IOException {
    Picture clean = Datasets.pictureOrSynthetic("camera");
    Picture noisy = clean.withNoise(25, 1);
    for (int threads : threadCounts) {
      Denoiser denoiser = Denoiser.groups().sigma(25).threads(threads);
      double ours = clean.psnr(denoiser.run(noisy));
      Rival rival = ask("denoise", threads, 25, noisy.channel(0));
      add(
          "Denoising " + clean.origin().title() + ", 512 × 512, σ = 25",
          rival,
          threads,
          Times.of(() -> denoiser.run(noisy)),
          decibels(ours),
          decibels(clean.psnr(Picture.of("", rival.rows))));
    }
  }

  /** Runs a job of rivals.py, which takes one number and the signals. */
  Rival ask(String job, int threads, double number, double[][] signals) throws IOException {
    Workload.writeRows(folder.resolve("signals"), signals);
    Answer answer =
        new Gson()
            .fromJson(
                Child.run(
                    Race.environment(threads),
                    List.of(python, script, job, folder, threads, number)),
                Answer.class);
    versions.add(answer.version());
    return new Rival(
        answer.name(), new Times(answer.seconds()), Workload.readRows(folder.resolve("answer")));
  }

  static String decibels(double value) {
    return String.format(Locale.ROOT, "%.2f dB", value);
  }

  private void add(String job, Rival rival, int threads, Times times, String ours, String theirs) {
    report.add(
        job,
        "`" + rival.name + "`",
        threads,
        times,
        rival.times,
        rival.times.median() / times.median(),
        ours,
        theirs);
  }

  /** With 8 atoms a patch, by OOMP. */
  private static double psnr(Dictionary atoms, double[][] patches) {
    double error =
        Pursuit.oomp().over(atoms).untilAtoms(8).runEach(patches).stream()
            .mapToDouble(code -> Math.pow(code.residualNorm(), 2))
            .average()
            .orElseThrow();
    return 10 * Math.log10(255.0 * 255 * atoms.length() / error);
  }
}
