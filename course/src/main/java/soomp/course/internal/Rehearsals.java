package soomp.course.internal;

import java.util.ArrayList;
import java.util.List;
import soomp.course.internal.Audit.Depth;
import soomp.course.internal.Audit.Findings;
import soomp.signal.Parallel;

/** Rehearses lessons side by side, with all the slips of their solutions. */
public final class Rehearsals {
  private Rehearsals() {}

  /** How a lesson has done, and what became of the slips in its solutions. */
  public record Report(
      String lesson, double seconds, int caught, int harmless, int missed, List<String> problems)
      implements Rehearsed {}

  /**
   * Runs the chosen lessons and exercises.
   *
   * @param onlyChecks whether to leave out all code that no check needs
   */
  public static List<Report> run(Course course, List<String> chosen, boolean onlyChecks) {
    List<String> starts = chosen.stream().filter(it -> !Course.isExercise(it)).toList();
    List<Lesson> lessons = new ArrayList<>();
    if (chosen.isEmpty() || !starts.isEmpty()) {
      course
          .selectOrOwn(starts)
          .forEach(it -> lessons.add(onlyChecks ? it.cutTo(it.exercises()) : it));
    }
    chosen.stream()
        .filter(Course::isExercise)
        .forEach(exercise -> lessons.add(course.lessonOf(exercise).cutTo(List.of(exercise))));
    Python python = Kernel.ready();
    return Parallel.map(
        "Lessons", lessons.size(), Kernel.atOnce(), i -> report(lessons.get(i), python));
  }

  private static Report report(Lesson lesson, Python python) {
    Checkout.say("running " + lesson.name());
    Rehearsal run = Rehearsal.run(lesson, python, Depth.ALL);
    Findings slips = run.slips();
    return new Report(
        lesson.name(),
        run.seconds(),
        slips.caught(),
        slips.harmless(),
        slips.missed(),
        run.problems());
  }
}
