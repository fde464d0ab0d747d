package soomp.ecg.internal.block;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Counts where the bits go while a file is read. */
public final class BitTally {
  /** The parts of the public bit budget, by the same names. What is not counted is header. */
  public enum Part {
    TIMING,
    BASIS,
    COEFFICIENTS,
    WAVELET,
    REPAIRS
  }

  /** Hears each question of the trained model, so that a new one can be trained on them. */
  public interface Listener {
    void heard(int network, int[] features, int question, int margin, boolean answer);
  }

  public Listener listener = (network, features, question, margin, answer) -> {};

  public final Map<Part, Long> bits = new EnumMap<>(Part.class);

  public void add(Part part, long count) {
    bits.merge(part, count, Long::sum);
  }

  /** Reads something, and counts how far that moves a position in bits. */
  public <T> T count(Part part, LongSupplier position, Supplier<T> reading) {
    long before = position.getAsLong();
    T value = reading.get();
    add(part, position.getAsLong() - before);
    return value;
  }
}
