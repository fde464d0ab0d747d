package soomp.course;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Checkout;
import soomp.course.internal.Course;
import soomp.course.internal.Disk;
import soomp.course.internal.Lesson;
import soomp.course.internal.NotebookFile;
import soomp.course.internal.Slide;
import soomp.internal.Version;

/** What can be seen of the course's standards without running it. */
class CourseTest {
  private static final Checkout CHECKOUT = Checkout.find();
  private static final List<Lesson> LESSONS = Course.with(Optional.empty()).select(List.of());

  static List<String> names() {
    return LESSONS.stream().map(Lesson::name).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void notebooksAreThoseOfTheLesson(String name) {
    Lesson lesson = named(name);
    String file = name + ".ipynb";
    assertThat(isCurrent(CHECKOUT.file("notebooks/" + file), lesson.forStudents()))
        .as("%s is up to date; if not, run ./soomp notebooks", file)
        .isTrue();
    assertThat(isCurrent(CHECKOUT.file("notebooks/solutions/" + file), lesson.solved()))
        .as("solutions/%s is up to date; if not, run ./soomp notebooks", file)
        .isTrue();
  }

  @Test
  void manualAndCitationNameTheCurrentVersion() {
    assertThat(Versions.outdated(CHECKOUT)).as("run ./soomp notebooks").isEmpty();
    assertThat(CHECKOUT.file("CITATION.cff")).content().contains("\nversion: " + Version.CURRENT);
  }

  @ParameterizedTest
  @MethodSource("names")
  void lessonAsksRewardsAndCites(String name) {
    Lesson lesson = named(name);
    assertThat(lesson.cells()).extracting(Cell::role).contains(Role.REWARD, Role.CLAIM);
    String text = text(lesson);
    for (String heading :
        List.of(
            "### Predict", "### On paper", "### Challenge", "## Summary", "## Names and history")) {
      assertThat(text.contains("\n" + heading)).as(heading).isTrue();
    }
    String references = text.substring(text.indexOf("\n## References"));
    assertThat(references).contains("](https://");
    assertThat(matches("\n- .*", references))
        .allMatch(entry -> entry.matches("\n- .+ \\(\\d{4}[ab]?\\)\\. .{15,}"));
  }

  @ParameterizedTest
  @MethodSource("names")
  void deckHas12To25SlidesAndAsksEachPrediction(String name) {
    Lesson lesson = named(name);
    assertThat(1 + lesson.slides().size()).isLessThanOrEqualTo(25);
    assertThat(1 + lesson.withoutAnswers().slides().size()).isGreaterThanOrEqualTo(12);
    assertThat(lesson.withoutAnswers().slides().stream().filter(Slide::isQuestion))
        .hasSameSizeAs(matches("### Predict", text(lesson)));
  }

  @Test
  void lessonsAreNumberedInTheOrderOfReading() {
    assertThat(Lesson.byPart(LESSONS).values().stream().flatMap(List::stream)).isEqualTo(LESSONS);
    for (int i = 0; i < LESSONS.size(); i++) {
      Lesson lesson = LESSONS.get(i);
      assertThat(lesson.title()).startsWith(i + ". ");
      assertThat(lesson.fact("Part")).as(lesson.name()).isPresent();
      assertThat(needs(lesson)).as(lesson.name()).isSubsetOf(names().subList(0, i));
      if (i > 0) {
        assertThat(next(LESSONS.get(i - 1))).as(lesson.name()).startsWith(lesson.name());
      }
    }
  }

  @Test
  void trackOfThePaperCanBeTakenByItself() {
    List<String> track =
        names().stream().filter(it -> named(it).fact("Track").isPresent()).toList();
    assertThat(track)
        .contains("03-mp-omp-oomp", "04-many-signals", "12-stereo-music", "19-ecg-pipeline");
    for (int i = 1; i < track.size(); i++) {
      assertThat(needs(named(track.get(i)))).as(track.get(i)).isSubsetOf(track);
      assertThat(next(named(track.get(i - 1)))).contains(track.get(i));
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void linkToALessonHasItsNumber(String name) {
    for (String link : matches("(?i)\\[(notebook )?\\d+]\\(\\d\\d-[\\w-]+", text(named(name)))) {
      assertThat(link).matches("\\D+(\\d+)]\\(0?\\1-.*");
    }
    assertThat(matches("(?<=]\\()\\d\\d-[\\w-]+", text(named(name)))).isSubsetOf(names());
  }

  @ParameterizedTest
  @MethodSource("names")
  void lessonHasGradedProblems(String name) {
    Lesson lesson = named(name);
    boolean isExempt = lesson.number() < 2 || lesson.part().equals("Research");
    assertThat(matches("(?<=### Problem \\S{3,4} \\()\\w+", text(lesson)))
        .containsAll(isExempt ? List.of() : List.of("easy", "medium", "hard"));
  }

  @Test
  void everyAlgorithmHasANumPyVersion() {
    List<String> without = new ArrayList<>();
    for (Lesson lesson : LESSONS.subList(1, LESSONS.size())) {
      without.addAll(lesson.exercises());
      lesson.cells(Role.NUMPY).forEach(cell -> without.remove(cell.exercise()));
    }
    assertThat(without).as("it only calls the library").containsExactly("27.3");
  }

  @Test
  void mostSolutionsArePrograms() {
    List<String> solutions = sources(Role.SOLUTION);
    // The two semicolons in the head of a loop end no statement.
    assertThat(solutions.stream().filter(code -> matches("for \\(.*?;.*?;|;", code).size() >= 5))
        .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.6 * solutions.size()));
  }

  @Test
  void fewCellsHaveStreams() {
    List<String> cells = sources(Role.CODE, Role.FOLDED, Role.SOLUTION, Role.REWARD);
    assertThat(cells.stream().filter(code -> !matches("[sS]tream[.(]", code).isEmpty()))
        .hasSizeLessThanOrEqualTo((int) (0.15 * cells.size()));
  }

  @Test
  void mostLessonsHaveLiveControls() {
    assertThat(names().stream().filter(name -> text(named(name)).contains("Explore.")))
        .hasSizeGreaterThanOrEqualTo(16);
  }

  private static Lesson named(String name) {
    return LESSONS.get(names().indexOf(name));
  }

  private static List<String> needs(Lesson lesson) {
    return matches("\\d\\d-[\\w-]+", lesson.fact("Needs").orElseThrow());
  }

  /** The lessons to which its paragraph "Next:" links. */
  private static List<String> next(Lesson lesson) {
    return matches("\\d\\d-[\\w-]+", String.join("", matches("(?s)\nNext: .*?\n#", text(lesson))));
  }

  private static String text(Lesson lesson) {
    return String.join("\n", lesson.solved().stream().map(Cell::source).toList());
  }

  private static List<String> sources(Role... roles) {
    return LESSONS.stream()
        .flatMap(lesson -> lesson.cells().stream())
        .filter(cell -> List.of(roles).contains(cell.role()))
        .map(Cell::source)
        .toList();
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(found -> found.group()).toList();
  }

  /** A student's own work in a notebook is no failure; in CI there is none. */
  private static boolean isCurrent(Path file, List<Cell> cells) {
    String text = Disk.read(file);
    return text.equals(NotebookFile.text(cells))
        || (System.getenv("CI") == null && NotebookFile.isEdited(text));
  }
}
