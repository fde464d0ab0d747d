package soomp.course.internal.marking;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import soomp.course.internal.Course;
import soomp.course.internal.Lesson;
import soomp.course.internal.NotebookFile;
import soomp.internal.files.Text;

/** Writes the notebooks of a piece of homework, one for each lesson. */
public final class Assignment {
  private Assignment() {}

  /** A notebook that was written, with the points of its exercises. */
  public record Sheet(String file, Map<String, Double> points, double possible) {
    @Override
    public String toString() {
      List<String> each =
          points.entrySet().stream()
              .map(it -> it.getKey() + "=" + Plan.number(it.getValue()))
              .toList();
      return "%s: %s (%s)".formatted(file, Plan.words(possible), String.join(" ", each));
    }
  }

  /**
   * Writes them into a folder.
   *
   * @param chosen lessons and exercises, such as "03" and "4.2=5". A later word overrules.
   * @param written the points of each question on paper
   * @param nbgrader whether to write that tool's source notebooks, which have the solutions
   */
  public static List<Sheet> write(
      Course course, List<String> chosen, double written, boolean nbgrader, Path folder) {
    checkPoints(written);
    long seed = Ledger.unseenSeed();
    List<Sheet> sheets = new ArrayList<>();
    pointsByLesson(course, chosen)
        .forEach(
            (lesson, points) -> {
              Plan plan = new Plan(lesson.name(), course.isOwn(lesson), withNeeds(lesson, points));
              Handout handout = new Handout(lesson, plan, written);
              Path file = folder.resolve(lesson.name() + ".ipynb");
              NotebookFile.write(
                  file, nbgrader ? new Nbgrader(handout, seed).text() : handout.text());
              sheets.add(new Sheet(file.toString(), plan.points(), plan.possible()));
            });
    return sheets;
  }

  private static Map<Lesson, Map<String, Double>> pointsByLesson(
      Course course, List<String> chosen) {
    Map<Lesson, Map<String, Double>> all = new LinkedHashMap<>();
    for (String word : chosen) {
      String[] halves = word.split("=", 2);
      double points = halves.length == 1 ? 1 : Text.number(halves[1], "the points of " + halves[0]);
      checkPoints(points);
      require(!halves[0].isBlank(), "'%s' names no lesson and no exercise", word);
      boolean single = Course.isExercise(halves[0]);
      for (Lesson lesson :
          single ? List.of(course.lessonOf(halves[0])) : course.select(List.of(halves[0]))) {
        Map<String, Double> set = all.computeIfAbsent(lesson, it -> new HashMap<>());
        (single ? List.of(halves[0]) : lesson.exercises()).forEach(it -> set.put(it, points));
      }
    }
    return all;
  }

  /** An earlier exercise that one builds on stays, without points: its solution must not. */
  private static Map<String, Double> withNeeds(Lesson lesson, Map<String, Double> chosen) {
    Map<String, Double> all = new HashMap<>(chosen);
    List<String> exercises = lesson.exercises();
    for (int i = exercises.size() - 1; i >= 0; i--) {
      if (all.containsKey(exercises.get(i))) {
        lesson.needs(exercises.get(i)).forEach(need -> all.putIfAbsent(need, 0.0));
      }
    }
    Map<String, Double> inOrder = new LinkedHashMap<>();
    exercises.stream().filter(all::containsKey).forEach(it -> inOrder.put(it, all.get(it)));
    return inOrder;
  }

  private static void checkPoints(double points) {
    require(
        Plan.allows(points),
        "points must be from 0 to %s, not %s",
        Text.decimal(Plan.MOST_POINTS),
        points);
  }
}
