package soomp.io.internal.common;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import soomp.signal.Lead;
import soomp.signal.LeadInfo;
import soomp.signal.Progress;
import soomp.signal.SampleSource;
import soomp.signal.SoompException;

/**
 * Leads cut into frames of equal duration, each with a whole number of samples of every lead. The
 * writers pull their source through it: in order of time, across the leads, a little at a time.
 */
public final class Framing {
  private static final int BLOCK = 1 << 18;
  private static final int LARGEST_WIDTH = 100_000;

  /** Takes the next frames. */
  @FunctionalInterface
  public interface Sink {
    /** One array for each lead, filled up with gaps after the lead's end. */
    void accept(int[][] leads, int frames) throws IOException;
  }

  private final SampleSource source;
  private final List<LeadInfo> leads;
  private final double rate;

  private Framing(SampleSource source, double rate) {
    this.source = source;
    this.leads = source.leadInfos();
    this.rate = rate;
  }

  /** The shortest frames there are: one sample long if all leads have one rate. */
  public static Framing shortest(SampleSource source) {
    double[] rates = source.leadInfos().stream().mapToDouble(LeadInfo::rate).distinct().toArray();
    double slowest = Arrays.stream(rates).min().orElseThrow();
    for (int width = 1; width <= LARGEST_WIDTH; width++) {
      double rate = slowest / width;
      if (Arrays.stream(rates).allMatch(r -> isWhole(r / rate))) {
        return new Framing(source, rate);
      }
    }
    throw new SoompException(
        "the rates " + Arrays.toString(rates) + " Hz do not fit into frames; write one lead");
  }

  public static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) <= 1e-12 * Math.abs(value);
  }

  /** Frames that are each this many of these. */
  public Framing times(int count) {
    return new Framing(source, rate / count);
  }

  /** True if some lead does not fill the last frame. */
  public boolean isPadded() {
    long frames = frames();
    return IntStream.range(0, leads.size())
        .anyMatch(i -> leads.get(i).length() < frames * width(i));
  }

  /** Frames a second. */
  public double rate() {
    return rate;
  }

  /** The samples of a lead in one frame. */
  public int width(int lead) {
    return (int) Math.round(leads.get(lead).rate() / rate);
  }

  /** The samples of all leads in one frame. */
  public long frameSize() {
    return leads.stream().mapToLong(lead -> Math.round(lead.rate() / rate)).sum();
  }

  /** The frames that hold every sample. */
  public int frames() {
    long frames = 0;
    for (int lead = 0; lead < leads.size(); lead++) {
      frames = Math.max(frames, (leads.get(lead).length() + width(lead) - 1L) / width(lead));
    }
    return (int) frames;
  }

  /** Goes through all frames once. */
  public void pull(Sink sink) throws IOException {
    SoompException.require(
        frameSize() <= FrameFile.LARGEST_FRAME,
        "the leads differ too much in rate to be written together; write one lead");
    int step = (int) Math.max(1, BLOCK / frameSize());
    int total = frames();
    String label = "Writing " + source.origin().name();
    try (Progress progress = Progress.start(label, (total + step - 1L) / step)) {
      for (int frame = 0; frame < total; frame += step) {
        int count = Math.min(step, total - frame);
        int[][] block = new int[leads.size()][];
        for (int lead = 0; lead < block.length; lead++) {
          block[lead] = padded(lead, (long) frame * width(lead), count * width(lead));
        }
        sink.accept(block, count);
        progress.advance();
      }
    }
  }

  private int[] padded(int lead, long from, int count) {
    int present = (int) Math.max(0, Math.min(count, leads.get(lead).length() - from));
    int[] samples = present == 0 ? new int[0] : source.read(lead, (int) from, present);
    if (present < count) {
      samples = Arrays.copyOf(samples, count);
      Arrays.fill(samples, present, count, Lead.GAP);
    }
    return samples;
  }
}
