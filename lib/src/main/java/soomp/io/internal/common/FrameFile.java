package soomp.io.internal.common;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.Arrays;
import soomp.internal.files.Disk;

/**
 * Signals stored frame after frame, each frame with a fixed number of samples of every signal in
 * turn. WFDB, EDF, WAV and AIFF all do this.
 */
public final class FrameFile implements SignalFile {
  /** The samples of all signals in one frame. */
  public static final int LARGEST_FRAME = 1 << 23;

  private final Path file;
  private final long offset;
  private final SampleFormat format;
  private final int[] widths;
  private final int frameSize;
  private final long frames;

  /**
   * @param offset the bytes before the first frame
   * @param widths the samples of each signal in a frame
   */
  public FrameFile(Path file, long offset, SampleFormat format, int[] widths) {
    long size = Arrays.stream(widths).asLongStream().sum();
    require(
        size >= 1 && size <= LARGEST_FRAME,
        "a frame of %s has %s samples; it may have 1 to %s",
        Disk.name(file),
        size,
        LARGEST_FRAME);
    this.file = file;
    this.offset = offset;
    this.format = format;
    this.widths = widths;
    this.frameSize = (int) size;
    this.frames = format.samplesIn(Math.max(0, Disk.size(file) - offset)) / frameSize;
  }

  /** The whole frames in the file. */
  public long frames() {
    return frames;
  }

  /** True if a part of a frame follows the whole ones. */
  public boolean endsInAFrame() {
    return Disk.size(file) > offset + format.bytesFor(frames * frameSize);
  }

  /** Throws unless the file holds as many frames as its header says. */
  public void requireFrames(long expected) {
    require(
        frames >= expected,
        "%s is cut short: expected %s bytes (%s frames), found %s bytes (%s frames)",
        Disk.name(file),
        offset + format.bytesFor(expected * frameSize),
        expected,
        Disk.size(file),
        frames);
  }

  @Override
  public long length(int signal) {
    return frames * widths[signal];
  }

  @Override
  public int[] read(int signal, long from, int count) {
    int[] samples = new int[count];
    int width = widths[signal];
    int before = Arrays.stream(widths, 0, signal).sum();
    int step = Math.max(1, 4 * STRETCH / frameSize) * width;
    for (int done = 0; done < count; ) {
      int end = done + Math.min(step, count - done);
      long first = position(from + done, width, before);
      long start = first - first % format.groupSamples;
      byte[] bytes = bytes(start, position(from + end - 1, width, before) + 1);
      int at = (int) (first - start);
      for (int inFrame = (int) ((from + done) % width); done < end; done++) {
        samples[done] = format.get(bytes, at++);
        if (++inFrame == width) {
          inFrame = 0;
          at += frameSize - width;
        }
      }
    }
    return samples;
  }

  /** Where a sample of one signal stands among the samples of all. */
  private long position(long sample, int width, int before) {
    return sample / width * frameSize + before + sample % width;
  }

  private byte[] bytes(long from, long to) {
    int count = (int) format.bytesFor(to - from);
    byte[] padded = new byte[count + format.groupBytes];
    return Disk.read(file, offset + format.bytesFor(from), count, padded);
  }
}
