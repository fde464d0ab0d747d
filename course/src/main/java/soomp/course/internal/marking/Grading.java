package soomp.course.internal.marking;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import soomp.course.internal.Checkout;
import soomp.course.internal.Course;
import soomp.course.internal.Kernel;
import soomp.course.internal.Lesson;
import soomp.course.internal.Program;
import soomp.course.internal.Python;
import soomp.course.internal.marking.Ledger.Entry;
import soomp.course.internal.marking.Marker.Conditions;
import soomp.course.internal.marking.Marker.Verdict;
import soomp.internal.Warnings;
import soomp.internal.files.Text;
import soomp.signal.AtomicOutput;
import soomp.signal.Parallel;
import soomp.signal.SoompException;

/** Marks all notebooks of a folder or a zip. Nothing in one of them can end the run. */
public final class Grading {
  private static final Plan NOTHING = new Plan("", false, Map.of());
  private static final int NAMES_SHOWN = 5;

  private final Course course;
  private final Recognition recognition;
  private final Map<String, Plan> handout = new HashMap<>();
  private final Ledger ledger;
  private final Conditions conditions;
  private final Python python;
  private final Map<Lesson, List<Verdict>> solutions = new ConcurrentHashMap<>();

  /**
   * How to mark.
   *
   * @param handout the instructor's copy, whose points then count
   * @param seconds the limit for an exercise
   * @param jobs how many notebooks are marked side by side
   */
  public record Options(
      Optional<Path> handout, Optional<Long> seed, double seconds, int megabytes, int jobs) {}

  /** A row of the marks. It has no points if the file could not be marked. */
  public record Row(
      String file,
      String lesson,
      @Nullable Double points,
      double possible,
      double seconds,
      String remark) {
    @Override
    public String toString() {
      String mark = (points == null ? "?" : Plan.number(points)) + " of " + Plan.number(possible);
      return String.format(
              Locale.ROOT, "%10s %6.1f s  %s", mark, seconds, Text.oneLine(file + "  " + remark))
          .stripTrailing();
    }
  }

  /** The rows, the seed that gives them again, and where the rest was written. */
  public record Report(List<Row> rows, long seed, String marks, String feedback, String written) {}

  private Grading(Course course, Options options, Ledger ledger) {
    this.course = course;
    this.ledger = ledger;
    recognition = new Recognition(course.select(List.of()));
    options.handout().ifPresent(this::readHandout);
    conditions =
        new Conditions(
            options.seed().orElseGet(ledger::seed), options.seconds(), options.megabytes());
    python = Kernel.ready();
  }

  /** Writes the marks to a CSV file, and the feedback and the written answers beside it. */
  public static Report run(Course course, Path place, Path csv, Options options) {
    require(
        options.seconds() >= 1 && options.seconds() <= 3600,
        "--seconds must be from 1 to 3600, not %s",
        options.seconds());
    require(
        options.megabytes() >= 128, "--memory must be at least 128, not %s", options.megabytes());
    require(
        options.jobs() >= 1 && options.jobs() <= 64,
        "--jobs must be from 1 to 64, not %s",
        options.jobs());
    AtomicOutput.check(csv, List.of(place));
    Results results = new Results(csv);
    Inbox inbox = Inbox.of(place);
    require(!inbox.notebooks.isEmpty(), "%s has no notebook", place);
    warnOfOthers(inbox.others.stream().filter(name -> !results.has(name)).toList());
    Grading grading = new Grading(course, options, new Ledger(results.ledger()));
    List<Mark> marks = grading.markAll(inbox.notebooks, options.jobs());
    results.write(marks);
    return new Report(
        marks.stream().map(Grading::row).toList(),
        grading.conditions.seed(),
        csv.toString(),
        results.feedback().toString(),
        results.written().toString());
  }

  private static void warnOfOthers(List<String> names) {
    if (!names.isEmpty()) {
      Warnings.give(
          "no notebook, and so without a row: %s%s"
              .formatted(
                  String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size()))),
                  names.size() > NAMES_SHOWN
                      ? ", and " + (names.size() - NAMES_SHOWN) + " more"
                      : ""));
    }
  }

  private void readHandout(Path place) {
    for (Submission sheet : Inbox.of(place).notebooks) {
      sheet
          .plan()
          .ifPresent(
              plan -> {
                Optional<Lesson> lesson = recognition.lessonOf(sheet);
                require(
                    !lacksLesson(plan, lesson),
                    "%s comes from a lesson of your own: give its folder by --lessons",
                    sheet.file());
                require(
                    lesson.filter(plan::fits).isPresent(),
                    "%s has exercises that no lesson has",
                    sheet.file());
                Plan before = handout.put(lesson.orElseThrow().name(), plan);
                require(
                    before == null || before.equals(plan),
                    "%s has two hand-outs of %s, with different points",
                    place,
                    plan.lesson());
              });
    }
    require(!handout.isEmpty(), "%s has no notebook from soomp assignment", place);
  }

  private boolean lacksLesson(Plan plan, Optional<Lesson> lesson) {
    return plan.own() && lesson.filter(course::isOwn).isEmpty();
  }

  private List<Mark> markAll(List<Submission> submissions, int jobs) {
    List<Mark> planned = submissions.stream().map(this::planned).toList();
    Map<Plan, Long> counts =
        planned.stream()
            .filter(it -> it.lesson().isPresent())
            .collect(groupingBy(Mark::plan, counting()));
    if (handout.isEmpty() && submissions.stream().anyMatch(it -> it.plan().isPresent())) {
      Warnings.give(
          "the points are those that each notebook states; give --handout, so that no student can change them");
    }
    List<Plan> set = List.copyOf(handout.isEmpty() ? counts.keySet() : handout.values());
    Checkout.say(
        "marking "
            + Text.count(planned.size(), "notebook")
            + " with the seed "
            + conditions.seed());
    return Parallel.map(
        "Notebooks",
        planned.size(),
        jobs,
        i -> marked(planned.get(i), counts, set.size() == 1 ? set.get(0) : NOTHING));
  }

  /** A mark without verdicts, which has found its lesson and its points. */
  private Mark planned(Submission submission) {
    List<String> remarks = new ArrayList<>(submission.damage());
    Optional<Lesson> lesson = recognition.lessonOf(submission);
    Optional<Plan> stated = handout.isEmpty() ? submission.plan() : Optional.empty();
    boolean canBeMarked = stated.filter(it -> lacksLesson(it, lesson)).isEmpty();
    Optional<Plan> plan =
        lesson.map(
            it ->
                handout.isEmpty()
                    ? stated.filter(own -> own.fits(it)).orElse(Plan.whole(it))
                    : handout.get(it.name()));
    if (!canBeMarked) {
      remarks.add("It comes from a lesson of your own: give its folder by --lessons.");
    } else if (lesson.isEmpty() && !submission.cells().isEmpty()) {
      remarks.add("It belongs to none of the lessons.");
    } else if (lesson.isPresent() && plan.isEmpty()) {
      remarks.add("It is " + lesson.get().name() + ", which is not in the hand-out.");
    }
    Optional<Lesson> set = lesson.filter(it -> canBeMarked && plan.isPresent());
    return new Mark(submission, set, plan.orElse(NOTHING), canBeMarked, List.of(), remarks, 0);
  }

  /**
   * Runs the answers.
   *
   * @param usual what a file without a lesson should have been
   */
  private Mark marked(Mark open, Map<Plan, Long> counts, Plan usual) {
    Submission submission = open.submission();
    List<String> remarks = new ArrayList<>(open.remarks());
    if (open.lesson().isEmpty()) {
      return new Mark(submission, open.lesson(), usual, open.isMarked(), List.of(), remarks, 0);
    }
    Plan plan = open.plan();
    long alike = counts.getOrDefault(plan, 0L);
    if (counts.entrySet().stream()
        .anyMatch(it -> it.getKey().lesson().equals(plan.lesson()) && it.getValue() > alike)) {
      remarks.add("Its exercises or points are not those of most notebooks of this lesson.");
    }
    try {
      trySolutions(open.lesson().get(), plan);
      Entry entry = run(open.lesson().get(), plan, submission);
      entry.verdicts().stream()
          .filter(it -> !it.remark().isEmpty())
          .forEach(it -> remarks.add(it.exercise() + " " + it.remark() + "."));
      return new Mark(
          submission, open.lesson(), plan, true, entry.verdicts(), remarks, entry.seconds());
    } catch (RuntimeException | StackOverflowError e) {
      Program.checkInterrupt();
      remarks.add("It could not be marked: " + (e instanceof SoompException ? e.getMessage() : e));
      return new Mark(submission, open.lesson(), plan, false, List.of(), remarks, 0);
    }
  }

  /** No student must fail where the lesson's own solution would, on this seed and these limits. */
  private void trySolutions(Lesson lesson, Plan plan) {
    Submission solved = new Submission("", lesson.solved(), Optional.empty(), List.of());
    for (Verdict verdict :
        solutions.computeIfAbsent(lesson, it -> run(it, Plan.whole(it), solved).verdicts())) {
      require(
          verdict.passed() || plan.pointsOf(verdict.exercise()) == 0,
          "the lesson's own solution of %s fails here. %s",
          verdict.exercise(),
          verdict.words());
    }
  }

  private Entry run(Lesson lesson, Plan plan, Submission submission) {
    return ledger.entry(
        List.of(lesson, plan.points().keySet(), conditions, submission.code()),
        () -> {
          try (Marker marker = new Marker(python, conditions)) {
            return marker.mark(lesson, plan, submission);
          }
        });
  }

  private static Row row(Mark mark) {
    return new Row(
        mark.file(),
        mark.lesson().map(Lesson::name).orElse(""),
        mark.isMarked() ? mark.points() : null,
        mark.plan().possible(),
        mark.seconds(),
        mark.remark());
  }
}
