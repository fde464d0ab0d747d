package soomp.course;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import soomp.course.internal.Audit.Findings;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Lesson;
import soomp.course.internal.LessonParser;
import soomp.course.internal.Markup;
import soomp.course.internal.NotebookFile;
import soomp.course.internal.Output;
import soomp.course.internal.Rehearsal;
import soomp.course.internal.Rehearsal.Ran;

class LessonTest {
  private static final String SOURCE =
      """
      # 3. Title

      ```java
      var x = 1;
      ```

      ### Exercise: Twice

      ```java quoted
      ## no heading
      ```

      ```java blank
      int f() { return todo(); }
      ```
      ```java solution
      int f() { return 2; }
      ```
      ```java wrong
      int f() { return 1; }
      ```
      ```java check
      expect(f() == 2, "Hint.");
      ```
      ```markdown solution
      Because.
      ```

      ## Summary
      """;
  private static final Lesson LESSON = LessonParser.parse("03-test", SOURCE);

  @Test
  void oneSourceGivesBothVersions() {
    assertThat(LESSON.forStudents())
        .extracting(Cell::source)
        .containsExactly(
            "# 3. Title",
            LessonParser.SET_UP,
            "var x = 1;",
            "### Exercise 3.1: Twice\n\n```java\n## no heading\n```",
            "int f() { return todo(); }",
            """
            // Run this cell to check exercise 3.1.
            Exercise.check("3.1", () -> {
              expect(f() == 2, "Hint.");
            })\
            """,
            "## Summary");
    assertThat(LESSON.solved())
        .extracting(Cell::source)
        .contains("int f() { return 2; }", "Because.")
        .doesNotContain("int f() { return todo(); }", "int f() { return 1; }");
  }

  @Test
  void rewardWaitsForItsCheckAndClaimIsHidden() {
    String blocks =
        "```java reward\ndisplay(f());\n```\n```java claim\nexpect(x > 0, \"\");\n```\n";
    Lesson lesson = LessonParser.parse("03-test", SOURCE.replace("## Summary", blocks));
    assertThat(lesson.cells("3.1", Role.REWARD).get(0).source())
        .startsWith("if (Exercise.passed(\"3.1\")) {\n  display(f());\n} else ");
    assertThat(lesson.cells("", Role.CLAIM))
        .hasSize(1)
        .doesNotContainAnyElementsOf(lesson.forStudents())
        .doesNotContainAnyElementsOf(lesson.solved());
  }

  @Test
  void answersAndPlottingAreFolded() {
    String source = "# 1. A\n```markdown answer\n*Two*\n```\n```java folded\n// Draws.\n```";
    List<Cell> cells = LessonParser.parse("01-a", source).forStudents();
    assertThat(Markup.prose(cells.get(0).source()))
        .contains("<details><summary>Answer</summary>\n<p><em>Two</em></p>\n</details>");
    assertThat(NotebookFile.text(cells)).containsOnlyOnce("source_hidden");
  }

  @Test
  void formulasPassThroughMarkdownUnharmed() {
    assertThat(Markup.prose("$a_1 * b_1 * c<\\{$ `$x$` \\$5"))
        .contains("<span class=\"math\">a_1 * b_1 * c&lt;\\{</span> <code>$x$</code> $5");
    assertThat(Markup.code("a<b // \"$1\"")).contains("a&lt;b <span class=\"comment\">");
  }

  private static List<String> problems(String onBlank, String onWrong, String onSolution) {
    List<Ran> attempts =
        List.of(ran(Role.WRONG), verdict(onWrong), ran(Role.SOLUTION), verdict(onSolution));
    return new Rehearsal(
            LESSON,
            List.of(ran(Role.BLANK), verdict(onBlank)),
            attempts,
            List.of(),
            Findings.NONE,
            0)
        .problems();
  }

  private static Ran ran(Role role) {
    return new Ran(LESSON.cells("3.1", role).get(0), List.of());
  }

  private static Ran verdict(String verdict) {
    JsonObject data = new JsonObject();
    data.addProperty("text/plain", "Exercise 3.1: " + verdict);
    JsonObject output = new JsonObject();
    output.add("data", data);
    return new Ran(ran(Role.CHECK).cell(), List.of(new Output(output)));
  }
}
