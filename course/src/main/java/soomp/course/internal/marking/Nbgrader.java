package soomp.course.internal.marking;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.NotebookFile;

/**
 * A hand-out as the source notebook of nbgrader. That tool cuts out the marked regions for the
 * students, and puts the hidden tests back when it marks.
 *
 * @param seed for the random problems of the marking
 */
record Nbgrader(Handout handout, long seed) {
  private static final String ANSWER = "%s\n// BEGIN SOLUTION\n%s\n// END SOLUTION";
  private static final String HIDDEN = "// BEGIN HIDDEN TESTS\n%s\n// END HIDDEN TESTS\n";

  String text() {
    List<Cell> cells = handout.cells().stream().map(this::withRegions).toList();
    return NotebookFile.text(cells, Map.of(Plan.KEY, handout.plan()), this::metadata);
  }

  private Cell withRegions(Cell cell) {
    return switch (cell.role()) {
      // The blank stays outside, so that the students get the method's head and its todo().
      case BLANK ->
          cell.with(
              ANSWER.formatted(
                  cell.source(), handout.lesson().cell(cell.exercise(), Role.SOLUTION).source()));
      case CHECK -> cell.with(test(cell));
      default -> cell;
    };
  }

  /** The whole check on the other seed comes first, and ends the cell if it fails. */
  private String test(Cell check) {
    String whole = handout.lesson().wholeCheck(check.exercise()).body();
    String hidden =
        "Exercise.seed(%sL);\nExercise.test(\"%s\", () -> {%s});"
            .formatted(seed, check.exercise(), whole);
    String[] around = check.source().split("Exercise\\.check\\(", 2);
    return around[0] + HIDDEN.formatted(hidden) + "Exercise.test(" + around[1];
  }

  private Map<String, Object> metadata(Cell cell, int index) {
    String exercise = cell.exercise().replace('.', '-');
    return switch (cell.role()) {
      case BLANK -> tagged("answer-" + exercise, true, -1);
      case CHECK -> tagged("check-" + exercise, false, handout.plan().pointsOf(cell.exercise()));
      case WRITTEN -> tagged("written-" + index, true, handout.written());
      // Locked, so that an edit of the lesson's code changes no mark.
      case CODE, FOLDED -> tagged("given-" + index, false, -1);
      default -> Map.of();
    };
  }

  /** Negative points stand for a cell that is not marked. */
  private static Map<String, Object> tagged(String id, boolean isAnswer, double points) {
    Map<String, Object> tags = new LinkedHashMap<>();
    tags.put("schema_version", 3);
    tags.put("grade_id", id);
    tags.put("solution", isAnswer);
    tags.put("locked", !isAnswer);
    tags.put("task", false);
    tags.put("grade", points >= 0);
    if (points >= 0) {
      tags.put("points", points);
    }
    return Map.of("nbgrader", tags);
  }
}
