package soomp.signal;

import java.util.List;

/**
 * Where samples come from. It travels with them, so that a synthetic signal never passes for a real
 * one.
 *
 * @param name the name of the record or clip
 * @param synthetic true if a program made the signal up
 * @param comments free text from the source, such as a header's comments or a credit
 * @param warnings what was odd about the source but did not prevent reading it
 */
public record Origin(String name, boolean synthetic, List<String> comments, List<String> warnings) {

  /** Copies the lists. */
  public Origin {
    comments = List.copyOf(comments);
    warnings = List.copyOf(warnings);
  }

  /** A recorded signal with nothing to remark. */
  public static Origin named(String name) {
    return new Origin(name, false, List.of(), List.of());
  }

  /** A made-up signal. */
  public static Origin madeUp(String name) {
    return new Origin(name, true, List.of(), List.of());
  }

  /** The same origin after some work, which is added to its name. */
  public Origin then(String work) {
    return new Origin(name + ", " + work, synthetic, comments, warnings);
  }

  /** The name for titles, which says so if the signal is synthetic. */
  public String title() {
    return synthetic && !name.contains("synthetic") ? name + " (synthetic)" : name;
  }
}
