package soomp.signal;

import java.util.Set;

/**
 * A label at one moment of a recording.
 *
 * @param seconds the time from the start; not a sample index, because leads may differ in rate
 * @param label a WFDB mnemonic, such as "N" (normal beat), "V" (ventricular) or "+" (rhythm change)
 * @param note free text, such as the rhythm "(AFIB"; often empty
 */
public record Annotation(double seconds, String label, String note) {
  private static final Set<String> BEATS =
      Set.of("N L R B A a J S V r F e j n E / f Q ?".split(" "));

  /** True if the label marks a heartbeat, and not a rhythm, noise or a flutter wave. */
  public boolean isBeat() {
    return BEATS.contains(label);
  }

  /** The nearest sample at this sampling rate. */
  public int sample(double rate) {
    return (int) Math.round(seconds * rate);
  }
}
