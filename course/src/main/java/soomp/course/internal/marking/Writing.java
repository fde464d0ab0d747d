package soomp.course.internal.marking;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import soomp.course.internal.Cell;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.internal.Sha256;

/** Finds the words that a student has added to a notebook. */
final class Writing {
  private static final int DIGITS = 8;

  /**
   * The start of the hash of each cell of text in a released notebook, which is not theirs either.
   */
  private static final Set<String> RELEASED =
      Disk.resource("released-prose.txt")
          .lines()
          .flatMap(line -> List.of(line.split(" ", -1)).stream())
          .collect(toSet());

  private Writing() {}

  /** Their words, by the heading of the lesson under which they stand. */
  static Map<String, String> in(Submission submission, Lesson lesson) {
    Set<String> ours =
        lesson.solved().stream()
            .flatMap(cell -> cell.source().lines())
            .map(String::strip)
            .collect(toSet());
    Map<String, String> written = new LinkedHashMap<>();
    String heading = lesson.title();
    for (Cell cell : submission.cells()) {
      if (cell.role().isCode()) {
        continue;
      }
      List<String> lines =
          cell.source()
              .strip()
              .lines()
              .map(line -> Handout.POINTS.matcher(line).replaceFirst(""))
              .toList();
      boolean isOld =
          RELEASED.contains(Sha256.of(cell.source().getBytes(UTF_8)).substring(0, DIGITS));
      boolean isGiven = !lines.isEmpty() && (isOld || ours.contains(lines.get(0).strip()));
      if (isGiven && lines.get(0).startsWith("#")) {
        heading = lines.get(0).replaceFirst("#+ *", "");
      }
      String words =
          lines.stream()
              .filter(line -> !line.startsWith(Handout.HEAD) && !line.equals("YOUR ANSWER HERE"))
              .filter(line -> !isGiven || !(isOld || ours.contains(line.strip())))
              .collect(joining("\n"))
              .replace(Handout.ROOM, "")
              .strip();
      if (!words.isEmpty()) {
        written.merge(heading, words, (first, more) -> first + "\n\n" + more);
      }
    }
    return written;
  }
}
