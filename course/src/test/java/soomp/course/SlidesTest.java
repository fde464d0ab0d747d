package soomp.course;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import soomp.course.internal.Lesson;
import soomp.course.internal.LessonParser;
import soomp.course.internal.Slide;
import soomp.course.internal.Slide.Shown;
import soomp.course.internal.Slide.Words;

class SlidesTest {
  private static final String SOURCE =
      """
      # 1. A

      <!-- slide: First -->
      > Not this. [[A claim
      > on two lines.]] Nor this. [[See `a[0]` and [1]]]

      ### Predict: What?

      [[Guess.]]

      <!-- slide: Result -->
      <!-- show figure 2 -->
      ```java
      a[b[0]]
      ```

      ```markdown answer
      [[Two.]]
      ```
      """;
  private static final Lesson LESSON = LessonParser.parse("01-a", SOURCE);

  @Test
  void marksMakeSlidesAndLeaveTheNotebookAsItWas() {
    assertThat(LESSON.slides())
        .extracting(Slide::title)
        .containsExactly("First", "Predict: What?", "Result");
    assertThat(LESSON.slides().get(0).parts())
        .containsExactly(new Words("A claim\non two lines."), new Words("See `a[0]` and [1]"));
    assertThat(LESSON.slides().get(2).parts())
        .containsExactly(new Shown(LESSON.cells().get(3), "figure", 2), new Words("Two."));
    String plain = SOURCE.replaceAll("<!--.*\n|\\[\\[|(?<!\\[0)]](?!])", "");
    assertThat(LESSON.cells()).isEqualTo(LessonParser.parse("01-a", plain).cells());
  }

  @Test
  void withoutAnswersTheirSlidesGoToo() {
    assertThat(LESSON.withoutAnswers().slides())
        .extracting(Slide::title)
        .containsExactly("First", "Predict: What?");
    assertThat(LESSON.withoutAnswers().toString()).doesNotContain("Two.");
  }

  @Test
  void lessonWithoutSlidesHasNoMarks() {
    String text = "# 1. A\n`[[1, 2]]`\n<!-- show this -->";
    assertThat(LessonParser.parse("01-a", text).cells().get(0).source()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "Guess.]], Guess., is not closed",
    "[[Guess.]], Guess., nothing is marked for the slide Predict",
    "figure 2, picture 2, but here is: <!-- show picture 2",
    "<!-- slide: First -->, '', before the first slide",
    "[[Guess.]], <!-- show -->, right above a block"
  })
  void mistypedMarkIsRefused(String right, String wrong, String complaint) {
    assertThatThrownBy(() -> LessonParser.parse("01-a", SOURCE.replace(right, wrong)))
        .hasMessageContainingAll("01-a.md, line", complaint);
  }
}
