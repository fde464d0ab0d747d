package soomp.course.internal.marking;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Lesson;
import soomp.course.internal.NotebookFile;

/**
 * A lesson as homework: with the chosen exercises and their points, with room for written answers,
 * and without the folded ones.
 *
 * @param written the points of each question on paper
 */
record Handout(Lesson lesson, Plan plan, double written) {
  static final String HEAD = "> **Homework.** ";
  static final String ROOM = "*Your answer:*";
  static final Pattern POINTS = Pattern.compile(" \\(([\\d.]+ points?|no points)\\)$");
  private static final String RULES =
      " Replace each `todo()`. Methods of your own may go beside your answer, or into new cells."
          + " Your answers are marked by checks like those here, on other random problems.";

  String text() {
    return NotebookFile.text(cells(), Map.of(Plan.KEY, plan), (cell, index) -> Map.of());
  }

  List<Cell> cells() {
    List<Cell> all = lesson.forStudents();
    List<Cell> kept = new ArrayList<>();
    boolean leftOut = false;
    for (int i = 0; i < all.size(); i++) {
      Cell cell = all.get(i);
      if (!cell.role().isCode() && cell.source().matches("(?s)#{1,3} .*")) {
        leftOut = cell.role() == Role.TASK && !plan.points().containsKey(cell.exercise());
      }
      // Later cells may need the code that stands beside an exercise, and that needs its words.
      boolean beforeCode = i + 1 < all.size() && all.get(i + 1).role().isGiven();
      if (!leftOut || cell.role().isGiven() || (cell.role() == Role.PROSE && beforeCode)) {
        kept.addAll(cell.role().isCode() ? List.of(cell) : prose(cell));
      }
    }
    kept.add(1, new Cell(Role.PROSE, head(), ""));
    return kept;
  }

  private String head() {
    String each =
        plan.marked().stream()
            .map(it -> it + " (" + Plan.number(plan.pointsOf(it)) + ")")
            .collect(joining(", "));
    return HEAD + "The exercises give %s: %s.".formatted(Plan.words(plan.possible()), each) + RULES;
  }

  private List<Cell> prose(Cell cell) {
    String text = cell.withoutAnswer().source();
    if (text.startsWith("### Exercise ")) {
      return List.of(cell.with(withPoints(text, plan.pointsOf(cell.exercise()))));
    } else if (text.startsWith("### On paper") || cell.role() == Role.PROBLEM) {
      Cell room = new Cell(Role.WRITTEN, ROOM, "");
      return List.of(cell.with(written > 0 ? withPoints(text, written) : text), room);
    }
    return text.isEmpty() ? List.of() : List.of(cell.with(text));
  }

  private static String withPoints(String text, double points) {
    return text.replaceFirst("(?m)$", " (" + (points > 0 ? Plan.words(points) : "no points") + ")");
  }
}
