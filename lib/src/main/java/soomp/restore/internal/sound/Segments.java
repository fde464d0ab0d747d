package soomp.restore.internal.sound;

import static soomp.signal.SoompException.require;

import soomp.signal.Audio;
import soomp.signal.Limits;
import soomp.signal.Parallel;

/** Mends a long sound a few seconds at a time, each with a margin so that no join is heard. */
public final class Segments {
  private static final int CORE_FRAMES = 32;
  private static final int MARGIN_FRAMES = 2;

  /** The new samples of a part, given the place in the sound where it starts. */
  @FunctionalInterface
  public interface Method {
    double[][] mend(double[][] part, int from);
  }

  private Segments() {}

  public static Audio map(Audio sound, Method method) {
    return map(sound, "Mending", 0, method);
  }

  /** For a method whose frames may be longer than usual. */
  public static Audio map(Audio sound, String work, int longest, Method method) {
    int length = sound.length();
    require(length > 0, "%s has no samples", sound.origin().name());
    Limits.requireMemory(16.0 * sound.channelCount() * length, "the work on " + sound);
    int frame = Math.max(longest, Shrinkage.toneFrame(sound.rate()));
    int core = CORE_FRAMES * frame;
    // A part takes some twenty times its own memory.
    double bytes = 160.0 * sound.channelCount() * Math.min(length, core);
    Limits.requireMemory(bytes, "the work on " + sound);
    int threads =
        (int)
            Math.max(
                1,
                Math.min(
                    Parallel.defaultThreads(), Runtime.getRuntime().maxMemory() / 4.0 / bytes));
    double[][] mended = new double[sound.channelCount()][length];
    Parallel.map(
        work,
        (length - 1) / core + 1,
        threads,
        job -> {
          int from = job * core;
          int count = Math.min(core, length - from);
          int start = Math.max(0, from - MARGIN_FRAMES * frame);
          int end = from + count + Math.min(MARGIN_FRAMES * frame, length - from - count);
          double[][] part = method.mend(sound.samples(start, end - start).channels(), start);
          for (int c = 0; c < part.length; c++) {
            System.arraycopy(part[c], from - start, mended[c], from, count);
          }
          return job;
        });
    return Audio.of(sound.origin(), sound.rate(), mended);
  }
}
