package soomp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import soomp.signal.Annotations;
import soomp.signal.Calibration;
import soomp.signal.LeadInfo;
import soomp.signal.Limits;
import soomp.signal.Origin;
import soomp.signal.Progress;

/** Decoded sound, which grows a page at a time, so that it is never copied and never too large. */
final class Channels {
  private static final int PAGE = 1 << 14;

  private final Path file;
  private final int count;
  private final List<int[][]> pages = new ArrayList<>();
  private int length;

  /** Gives sample {@code i} of a channel in a decoder's buffer. */
  @FunctionalInterface
  interface Buffer {
    int get(int channel, int i);
  }

  Channels(Path file, int count) {
    this.file = file;
    this.count = count;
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
    return count;
  }

  int length() {
    return length;
  }

  void append(int samples, Buffer buffer) {
    Progress.checkInterrupt();
    FileSource.length((double) length + samples);
    for (int i = 0; i < samples; i++, length++) {
      if (length / PAGE == pages.size()) {
        double bytes = (pages.size() + 1.0) * PAGE * count * Integer.BYTES;
        Limits.requireMemory(bytes, "decoding " + Disk.name(file));
        pages.add(new int[count][PAGE]);
      }
      int[][] page = pages.get(length / PAGE);
      for (int channel = 0; channel < count; channel++) {
        page[channel][length % PAGE] = buffer.get(channel, i);
      }
    }
  }

  /** Drops samples from the end. */
  void drop(long samples) {
    length -= (int) Math.max(0, Math.min(length, samples));
  }

  int[] read(int channel, int from, int size) {
    int[] samples = new int[size];
    for (int i = 0; i < size; i++) {
      samples[i] = pages.get((from + i) / PAGE)[channel][(from + i) % PAGE];
    }
    return samples;
  }

  /** The sound as a recording, without its first {@code skip} samples. */
  FileSource source(double rate, int bits, int skip, List<String> warnings) {
    return new FileSource(
        new Origin(Disk.stem(file), false, List.of(), warnings),
        leads(count, rate, Math.max(0, length - skip), fullScale(bits)),
        Annotations.none(),
        List.of(file),
        (channel, from, size) -> read(channel, skip + from, size));
  }
}
