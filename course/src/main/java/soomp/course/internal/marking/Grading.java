package soomp.course.internal.marking;

import static soomp.signal.SoompException.require;

import java.nio.file.Path;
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
  private static final int NAMES_SHOWN = 5;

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

  private Grading(Options options, Ledger ledger) {
    this.ledger = ledger;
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
    List<Mark> open = new Plans(course, options.handout()).of(inbox.notebooks);
    Grading grading = new Grading(options, new Ledger(results.ledger()));
    List<Mark> marks = grading.markAll(open, options.jobs());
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

  private List<Mark> markAll(List<Mark> open, int jobs) {
    Checkout.say(
        "marking " + Text.count(open.size(), "notebook") + " with the seed " + conditions.seed());
    return Parallel.map("Notebooks", open.size(), jobs, i -> marked(open.get(i)));
  }

  private Mark marked(Mark open) {
    if (open.lesson().isEmpty()) {
      return open;
    }
    try {
      trySolutions(open.lesson().get(), open.plan());
      return open.with(run(open.lesson().get(), open.plan(), open.submission()));
    } catch (RuntimeException | StackOverflowError e) {
      Program.checkInterrupt();
      return open.failed(
          "It could not be marked: " + (e instanceof SoompException ? e.getMessage() : e));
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
