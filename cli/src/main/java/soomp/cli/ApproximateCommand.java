package soomp.cli;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.audio.Frames;
import soomp.audio.GaborCode;
import soomp.audio.GaborPursuit;
import soomp.dictionary.Dictionary;
import soomp.io.Recordings;
import soomp.linalg.Vectors;
import soomp.pursuit.Algorithm;
import soomp.pursuit.Blocks;
import soomp.pursuit.Pursuit;
import soomp.pursuit.SparseCode;
import soomp.pursuit.StopReason;
import soomp.signal.Audio;
import soomp.signal.Parallel;

/** The paper's experiment on music, for any sound file. */
@Command(
    name = "approximate",
    description =
        "Approximate a sound in frames of 1024 samples, by cosines and sines; or whole, by Gabor atoms.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ApproximateCommand implements Runnable {
  private static final int FRAME = 1024;

  private enum Choice {
    SOOMP,
    SOMP
  }

  private record Result(int atoms, double sr, double snr, double seconds, long numbers) {}

  private record Timed<T>(T result, double seconds) {}

  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Parameters(
      paramLabel = "AUDIO",
      description = "A WAV, AIFF, FLAC, Ogg Vorbis or MP3 file, or other sound through ffmpeg.")
  private Path input;

  @Option(
      names = "--snr",
      required = true,
      paramLabel = "DB",
      description = "The SNR that every frame must reach; with --gabor, the whole sound.")
  private double snr;

  @Option(
      names = "--algorithm",
      paramLabel = "soomp|somp",
      description = "The pursuit; soomp unless given.")
  private @Nullable Choice algorithm;

  @Option(
      names = "--gabor",
      split = ",",
      paramLabel = "LENGTH",
      description =
          "Matching pursuit without frames, over Gabor atoms of these lengths, such as 128,1024,8192.")
  private int @Nullable [] gabor;

  @Option(names = "--start", paramLabel = "SAMPLE", description = "The first sample, from 0.")
  private int start;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "The samples of each channel; all that follow unless given.")
  private @Nullable Integer samples;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "The threads; one a processor unless given.")
  private int threads = Parallel.defaultThreads();

  @Option(
      names = "--repeat",
      paramLabel = "R",
      description = "Run so many times, and report the fastest.")
  private int repeat = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.wav",
      description = "Write the approximation to this file.")
  private @Nullable Path target;

  @Override
  public void run() {
    require(repeat >= 1, "--repeat must be at least 1, not %s", repeat);
    require(
        target == null || target.toString().toLowerCase(Locale.ROOT).endsWith(".wav"),
        "%s must end in .wav",
        "" + target);
    if (gabor == null) {
      Algorithm chosen = algorithm == Choice.SOMP ? Algorithm.SOMP : Algorithm.SOOMP;
      inFrames(Pursuit.of(chosen).untilSnr(snr).threads(threads));
    } else {
      whole(GaborPursuit.of(gabor).untilSnr(snr).threads(threads));
    }
  }

  private void inFrames(Pursuit pursuit) {
    Timed<Frames> run =
        timed(
            sound -> {
              // Each run pays for its dictionary.
              Dictionary.clearCache();
              return Frames.approximate(sound, pursuit.over(Dictionary.cosineSine(FRAME)));
            });
    Frames frames = run.result;
    warnOfMisses(frames.blocks());
    long numbers = frames.atomCount() * (1L + frames.original().channelCount());
    finish(
        frames,
        frames::approximation,
        new Result(frames.atomCount(), frames.sr(), frames.snr(), run.seconds, numbers));
  }

  private void whole(GaborPursuit pursuit) {
    if (algorithm != null) {
      output.warnings(
          List.of("--algorithm chooses the pursuit in frames, so it plays no part with --gabor"));
    }
    Timed<GaborCode> run = timed(pursuit::run);
    GaborCode code = run.result;
    finish(
        code,
        code::approximation,
        new Result(code.atomCount(), code.sr(), code.snr(), run.seconds, code.numberCount()));
  }

  private <T> Timed<T> timed(Function<Audio, T> method) {
    Audio sound = excerpt(Recordings.readAudio(input));
    output.warnings(sound.origin());
    if (repeat > 1) {
      Vectors.warmUp();
    }
    T result;
    double seconds = Double.POSITIVE_INFINITY;
    int runs = 0;
    do {
      long began = System.nanoTime();
      result = method.apply(sound);
      seconds = Math.min(seconds, (System.nanoTime() - began) / 1e9);
    } while (++runs < repeat);
    return new Timed<>(result, seconds);
  }

  private void finish(Object found, Supplier<Audio> approximation, Result result) {
    if (target != null) {
      output.warnings(
          Recordings.write(approximation.get(), target, Recordings.files(input)).warnings());
    }
    output.result(
        result, Output.oneLine(String.format(Locale.ROOT, "%s, %.3f s", found, result.seconds)));
  }

  /** A silent frame has no SNR to reach. */
  private void warnOfMisses(Blocks blocks) {
    List<SparseCode> missed =
        IntStream.range(0, blocks.count())
            .mapToObj(block -> blocks.code(block, 0))
            .filter(code -> code.stopReason() != StopReason.TOLERANCE && code.atomCount() > 0)
            .toList();
    if (!missed.isEmpty()) {
      String why = missed.get(0).stopDescription();
      output.warnings(List.of(missed.size() + " frame(s) ended below " + snr + " dB: " + why));
    }
  }

  private Audio excerpt(Audio sound) {
    require(
        start >= 0 && start < sound.length(),
        "--start must lie within the %s samples of %s, not at %s",
        sound.length(),
        input,
        start);
    int left = sound.length() - start;
    int count = samples == null ? left : samples;
    require(
        count >= 1 && count <= left,
        "--samples must be 1 to the %s that are left, not %s",
        left,
        count);
    return count == sound.length() ? sound : sound.samples(start, count);
  }
}
