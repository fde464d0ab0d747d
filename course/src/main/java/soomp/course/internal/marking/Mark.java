package soomp.course.internal.marking;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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

  Mark withPlan(Plan other) {
    return new Mark(submission, lesson, other, isMarked, verdicts, remarks, seconds);
  }

  Mark withRemarks(List<String> more) {
    List<String> all = Stream.concat(remarks.stream(), more.stream()).toList();
    return new Mark(submission, lesson, plan, isMarked, verdicts, all, seconds);
  }

  Mark with(Ledger.Entry run) {
    List<String> more =
        run.verdicts().stream()
            .filter(it -> !it.remark().isEmpty())
            .map(it -> it.exercise() + " " + it.remark() + ".")
            .toList();
    return new Mark(submission, lesson, plan, true, run.verdicts(), remarks, run.seconds())
        .withRemarks(more);
  }

  Mark failed(String cause) {
    return new Mark(submission, lesson, plan, false, List.of(), remarks, 0)
        .withRemarks(List.of(cause));
  }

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
