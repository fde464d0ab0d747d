package soomp.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import soomp.course.internal.Audit.Findings;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Disk;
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
  void lessonsAreGroupedIntoPartsAndTellTheirNeeds() {
    String facts =
        "> **Part:** A & B. **Needs:** notebook\n> [1](01-a.ipynb). **Time:** 5 minutes.";
    Lesson first = LessonParser.parse("01-a", "# 1. A\n\n> **Part:** A & B.");
    Lesson last = LessonParser.parse("04-b", "# 4. B\n\n" + facts);
    assertThat(Lesson.byPart(List.of(first, LESSON, last)))
        .containsExactly(
            entry("A & B", List.of(first, last)), entry("More lessons", List.of(LESSON)));
    assertThat(last.fact("Needs")).contains("notebook [1](01-a.ipynb)");
  }

  @Test
  void notebookNamesAPageOfTheManualThatItCannotLinkTo() {
    Lesson lesson =
        LessonParser.parse("01-a", "# 1. A\n[ECG](../../docs/ecg.md#a), [2](02-b.ipynb)");
    assertThat(lesson.forStudents().get(0).source()).endsWith("*ECG*, [2](02-b.ipynb)");
  }

  @Test
  void readsWhatAnEditorOnWindowsSaves() {
    assertThat(LessonParser.parse("03-test", "\uFEFF" + SOURCE.replace("\n", " \r\n")))
        .isEqualTo(LESSON);
  }

  @ParameterizedTest
  @CsvSource({
    "# 3. Title, Title, line 1: a lesson begins",
    "java wrong, java rong, line 19: after java may come",
    "java wrong, text, line 29: exercise 3.1 ends here",
    "java wrong, java blank, line 19: a blank must call todo()",
    "java wrong, java solution, line 19: an exercise has only one",
    "java wrong, java reward, line 19: the reward comes after the check",
    "java quoted, java folded, line 9: a folded cell shows only its first line",
    "Exercise:, Task:, line 13: this block needs a heading",
    "## Summary, ### Problem (hard): Why, line 29: a problem ends here",
    "markdown solution, python numpy, line 29: exercise 3.1 ends here, but python numpy",
    "## Summary, ```java, line 29: this block is not closed"
  })
  void mistakeIsNamedWithItsLine(String right, String wrong, String message) {
    assertThatThrownBy(() -> LessonParser.parse("03-test", SOURCE.replace(right, wrong)))
        .hasMessageStartingWith("03-test.md, " + message);
  }

  @Test
  void onlyTheSolutionsSolveAProblemOnPaper() {
    String problem = "### Problem (easy): Why\n\nSay.\n```markdown solution\nThus.\n```\n";
    Lesson lesson = LessonParser.parse("03-test", SOURCE + problem + problem);
    assertThat(lesson.cells(Role.PROBLEM))
        .extracting(Cell::source)
        .containsExactly(
            "### Problem 3.A (easy): Why\n\nSay.", "### Problem 3.B (easy): Why\n\nSay.");
    assertThat(NotebookFile.text(lesson.forStudents())).contains("Say.").doesNotContain("Thus.");
    assertThat(NotebookFile.text(lesson.solved())).contains("Thus.");
  }

  @Test
  void notebookThatWasWorkedInIsKept(@TempDir Path folder) {
    Path file = folder.resolve("a.ipynb");
    NotebookFile.write(file, LESSON.forStudents());
    NotebookFile.write(file, LESSON.solved());
    assertThat(folder.toFile().list()).containsExactly("a.ipynb");
    String work = Disk.read(file).replace("return 2", "return 1 + 1");
    Disk.write(file, work);
    NotebookFile.write(file, LESSON.solved());
    assertThat(folder.resolve("a.edited-1.ipynb")).hasContent(work);
    assertThat(file).hasContent(NotebookFile.text(LESSON.solved()));
  }

  @Test
  void checkThatCannotTellWrongFromRightIsReported() {
    assertThat(problems("not attempted", "not yet", "passed")).isEmpty();
    assertThat(problems("passed", "passed", "passed")).hasSize(2);
    assertThat(problems("not attempted", "your code threw", "not yet")).hasSize(2);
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
