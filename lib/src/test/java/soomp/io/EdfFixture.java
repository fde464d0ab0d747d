package soomp.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** EDF files spelt out field by field, without the writer. */
final class EdfFixture {
  static final String ECG = "ECG||mV|-5.12|5.115|0|2047||4|";
  static final String ANNOTATIONS = "EDF Annotations|||-1|1|-32768|32767||24|";

  private EdfFixture() {}

  /** Each signal is its ten fields with bars between them. */
  static byte[] header(String kind, int records, String duration, String... signals) {
    StringBuilder text =
        new StringBuilder(
            "%-8s%-80s%-80s01.02.2410.00.00%-8s%-44s%-8s%-8s%-4s"
                .formatted(
                    0,
                    "X",
                    "X",
                    256 * (signals.length + 1),
                    kind,
                    records,
                    duration,
                    signals.length));
    int[] sizes = {16, 80, 8, 8, 8, 8, 8, 80, 8, 32};
    for (int f = 0; f < sizes.length; f++) {
      for (String signal : signals) {
        String field = signal.split("\\|", -1)[f];
        text.append(field).append(" ".repeat(sizes[f] - field.length()));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** A record's annotations, with | for the end mark, ~ before a duration and $ after a list. */
  static byte[] lists(String text) {
    return Arrays.copyOf(
        text.replace('|', '\024').replace('~', '\025').replace('$', '\0').getBytes(UTF_8), 48);
  }

  /** Three records of a second at 4 Hz, the last after a pause. */
  static byte[] paused(String third) {
    return Scratch.join(
        header("EDF+D", 3, "1", ECG, ANNOTATIONS),
        Scratch.shorts(1, 2, 3, 4),
        lists("+0.5||$+1~30|R|Lights off|$"),
        Scratch.shorts(5, 6, 7, 8),
        lists("+1.5||$"),
        Scratch.shorts(9, 10, 11, 12),
        lists(third));
  }
}
