package soomp.course.internal.marking;

import java.util.List;
import java.util.Optional;
import soomp.course.internal.Lesson;
import soomp.course.internal.marking.Marker.Verdict;

/**
 * What one file has earned.
 *
 * @param lesson nothing if the file belongs to none that is set
 * @param isMarked false if it could not be marked, through no fault of its own
 */
record Mark(
    Submission submission,
    Optional<Lesson> lesson,
    Plan plan,
    boolean isMarked,
    List<Verdict> verdicts,
    List<String> remarks,
    double seconds) {

  String file() {
    return submission.file();
  }

  double points() {
    return plan.marked().stream().mapToDouble(this::pointsOf).sum();
  }

  double pointsOf(String exercise) {
    boolean passed =
        verdicts.stream().anyMatch(it -> it.exercise().equals(exercise) && it.passed());
    return passed ? plan.pointsOf(exercise) : 0;
  }

  String remark() {
    return String.join(" ", remarks);
  }
}
