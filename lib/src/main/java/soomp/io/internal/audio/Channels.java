package soomp.io.internal.audio;

import static soomp.signal.SoompException.require;

import java.io.EOFException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import soomp.internal.files.Disk;
import soomp.io.internal.common.FileSource;
import soomp.io.internal.common.SignalFile;
import soomp.io.internal.common.Spool;
import soomp.signal.Annotations;
import soomp.signal.Calibration;
import soomp.signal.LeadInfo;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.Progress;
import soomp.signal.SoompException;

/** Decoded sound of any length. */
public final class Channels {
  private final Path file;
  private final Spool spool;
  private final double[] frame;
  private int unusedBits;

  /** Gives sample {@code i} of a channel in a decoder's buffer. */
  @FunctionalInterface
  interface Buffer {
    int get(int channel, int i);
  }

  Channels(Path file, int count) {
    require(
        count >= 1 && count <= Limits.LEADS,
        "sound has 1 to %s channels, not %s",
        Limits.LEADS,
        count);
    this.file = file;
    this.spool = Spool.ofIntegers(count);
    this.frame = new double[count];
  }

  /** The leads of a sound, named as its channels usually are. */
  static List<LeadInfo> leads(int count, double rate, int length, Calibration scale) {
    List<String> names =
        switch (count) {
          case 1 -> List.of("mono");
          case 2 -> List.of("left", "right");
          default -> IntStream.range(0, count).mapToObj(i -> "channel " + i).toList();
        };
    return names.stream().map(name -> new LeadInfo(name, rate, length, scale)).toList();
  }

  /** The calibration that puts full scale at ±1. */
  static Calibration fullScale(int bits) {
    return Calibration.adc(Math.scalb(1.0, bits - 1), 0, "", bits);
  }

  /** The nearest 16-bit sample of a value with full scale at ±1. */
  static int sixteenBits(double value) {
    return (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.rint(value * 32768)));
  }

  int count() {
    return frame.length;
  }

  int length() {
    return spool.rows();
  }

  void append(int samples, Buffer buffer) {
    Progress.checkInterrupt();
    for (int i = 0; i < samples; i++) {
      for (int channel = 0; channel < frame.length; channel++) {
        frame[channel] = buffer.get(channel, i);
      }
      spool.add(frame);
    }
  }

  /** Drops samples from the end. */
  void drop(long samples) {
    spool.truncate(length() - (int) Math.max(0, Math.min(length(), samples)));
  }

  /** From now on, samples of 32 bits are read as the nearest of fewer bits. */
  Channels narrowedTo(int bits) {
    unusedBits = Integer.SIZE - bits;
    return this;
  }

  int[] read(int channel, int from, int size) {
    int[] samples = new int[size];
    double unit = Math.scalb(1.0, -unusedBits);
    for (int done = 0; done < size; ) {
      for (double sample :
          spool.read(channel, from + done, Math.min(SignalFile.STRETCH, size - done))) {
        samples[done++] = Math.min(Integer.MAX_VALUE >> unusedBits, (int) Math.rint(sample * unit));
      }
    }
    return samples;
  }

  /** The sound as a recording, without its first {@code skip} samples. */
  FileSource source(double rate, int bits, int skip, List<String> warnings) {
    return new FileSource(
        new Origin(Disk.stem(file), false, List.of(), warnings),
        leads(count(), rate, Math.max(0, length() - skip), fullScale(bits)),
        Annotations.none(),
        List.of(file),
        (channel, from, size) -> read(channel, skip + from, size));
  }

  /** Runs another project's decoder, which may fail in any way on a damaged file. */
  public static <T> T decoding(Path file, Callable<T> decoder) {
    try {
      return decoder.call();
    } catch (SoompException e) {
      throw e;
    } catch (EOFException e) {
      throw new SoompException(Disk.name(file) + " is cut short", e);
    } catch (Exception e) {
      Progress.checkInterrupt();
      throw new SoompException(Disk.name(file) + " is damaged: its decoder reports " + e, e);
    }
  }
}
