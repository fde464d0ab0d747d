package soomp.ecg;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import soomp.ecg.internal.block.BitTally;

/** Where the bits of a file went. The parts add up to the whole file. Immutable. */
public final class BitBudget {

  /** What bits can be spent on. */
  public enum Part {
    /** Magic number, lead names, calibration, sizes, gaps and the checksum. */
    HEADER,
    /** When each beat comes, and of which class it is. */
    TIMING,
    /** The indices of the atoms, and the shapes that are built from them. */
    BASIS,
    /**
     * How much of each atom or shape each beat has; how much a lead takes from others; samples that
     * are coded one by one; or all that a {@link CodecMethod} wrote.
     */
    COEFFICIENTS,
    /** Wavelet coefficients: of the whole signal, or of what the beats leave. */
    WAVELET,
    /** Corrections that keep the error even, and single beats or samples within their bound. */
    REPAIRS;

    /** The name in lower case. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<Part, Long> bits = new EnumMap<>(Part.class);

  /** What the tally has not counted is header. */
  BitBudget(BitTally tally, long total) {
    tally.bits.forEach((part, count) -> bits.put(Part.valueOf(part.name()), count));
    bits.put(Part.HEADER, total - total());
  }

  /** The bits of one part. */
  public long bits(Part part) {
    return bits.getOrDefault(part, 0L);
  }

  /** The bits of the file. */
  public long total() {
    return bits.values().stream().mapToLong(count -> count).sum();
  }

  /** The share of one part, in percent. */
  public double percent(Part part) {
    return 100.0 * bits(part) / total();
  }

  @Override
  public String toString() {
    return Arrays.stream(Part.values())
        .filter(part -> bits(part) > 0)
        .map(part -> String.format(Locale.ROOT, "%s %.1f%%", part.label(), percent(part)))
        .collect(Collectors.joining(", "));
  }
}
