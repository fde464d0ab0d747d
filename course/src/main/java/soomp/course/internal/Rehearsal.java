package soomp.course.internal;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import soomp.course.internal.Audit.Depth;
import soomp.course.internal.Audit.Findings;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Session.End;
import soomp.course.internal.Session.Limits;
import soomp.course.internal.Session.Result;

/**
 * A lesson, run as a student would: first unsolved from top to bottom; then, for each exercise, the
 * wrong answers, the other right ones and at last the solution, each followed by the check, and the
 * reward; then the claims; then the {@link Twins}; and then an {@link Audit} of each check.
 *
 * @param unsolved the student's notebook with its outputs
 * @param attempts all that ran after it, up to the claims
 * @param differences those between the solutions and their NumPy versions
 */
public record Rehearsal(
    Lesson lesson,
    List<Ran> unsolved,
    List<Ran> attempts,
    List<String> differences,
    Findings slips,
    double seconds) {
  private static final double MOST_MEGABYTES = 10;

  /** A cell and what it showed. */
  public record Ran(Cell cell, List<Output> outputs) {}

  public static Rehearsal run(Lesson lesson, Python python, Depth depth) {
    long start = System.nanoTime();
    // The JIT that is the quickest for one lesson is the slowest for another.
    String options = System.getenv("SOOMP_JAVA_OPTS_" + lesson.name().substring(0, 2));
    try (Session session = new Session(python, options == null ? List.of() : List.of(options))) {
      List<Ran> unsolved = run(lesson, lesson.forStudents(), session);
      List<Ran> attempts = run(lesson, attemptsOf(lesson), session);
      List<String> differences = Twins.problems(lesson, session, python);
      Findings slips =
          lesson.exercises().stream()
              .map(exercise -> Audit.run(lesson, exercise, session, depth))
              .reduce(Findings.NONE, Findings::plus);
      return new Rehearsal(
          lesson, unsolved, attempts, differences, slips, (System.nanoTime() - start) / 1e9);
    }
  }

  private static List<Cell> attemptsOf(Lesson lesson) {
    List<Cell> cells = new ArrayList<>();
    for (String exercise : lesson.exercises()) {
      for (Role role : List.of(Role.WRONG, Role.RIGHT)) {
        for (Cell answer : lesson.cells(exercise, role)) {
          cells.addAll(List.of(answer, lesson.wholeCheck(exercise)));
        }
      }
      for (Role role : List.of(Role.SOLUTION, Role.CHECK, Role.REWARD)) {
        cells.addAll(lesson.cells(exercise, role));
      }
    }
    cells.addAll(lesson.cells("", Role.CLAIM));
    return cells;
  }

  private static List<Ran> run(Lesson lesson, List<Cell> cells, Session session) {
    List<Ran> ran = new ArrayList<>();
    for (Cell cell : cells) {
      Result result =
          cell.role().isCode()
              ? session.run(cell.source(), Limits.WIDE)
              : new Result(End.DONE, List.of());
      require(
          result.end() == End.DONE,
          "in %s, %s %s",
          lesson.name(),
          where(cell),
          Limits.WIDE.breach(result.end()));
      ran.add(new Ran(cell, result.outputs()));
    }
    return ran;
  }

  /** This run, for a lesson that has the same code but other words. */
  public Rehearsal retold(Lesson other) {
    Iterator<Ran> code = unsolved.stream().filter(ran -> ran.cell().role().isCode()).iterator();
    List<Ran> cells =
        other.forStudents().stream()
            .map(it -> new Ran(it, it.role().isCode() ? code.next().outputs() : List.of()))
            .toList();
    return new Rehearsal(other, cells, attempts, differences, slips, seconds);
  }

  /** The solution of an exercise, its check, and its reward if it has one. */
  public List<Ran> solution(String exercise) {
    return attempts.stream()
        .filter(ran -> ran.cell().exercise().equals(exercise))
        .dropWhile(ran -> ran.cell().role() != Role.SOLUTION)
        .toList();
  }

  /** What the solution of an exercise earns, which must have a reward. */
  public Ran reward(String exercise) {
    return solution(exercise).get(2);
  }

  /** The size of the student's notebook once it is run and solved. */
  public double megabytes() {
    List<Ran> all = new ArrayList<>(unsolved);
    lesson.exercises().forEach(exercise -> all.addAll(solution(exercise)));
    return all.stream()
            .mapToLong(
                ran ->
                    ran.cell().source().length()
                        + ran.outputs().stream().mapToLong(Output::size).sum())
            .sum()
        / 1e6;
  }

  /** All that a student should not meet, and every check that does not tell right from wrong. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    Role answer = Role.BLANK;
    List<Ran> all = new ArrayList<>(unsolved);
    all.addAll(attempts);
    for (Ran ran : all) {
      Cell cell = ran.cell();
      ran.outputs().stream()
          .filter(Output::isFault)
          .forEach(output -> problems.add(where(cell) + " gave:\n" + output.head()));
      if (cell.role() == Role.CHECK || cell.role() == Role.HIDDEN) {
        String verdict = ran.outputs().isEmpty() ? "" : last(ran.outputs()).text();
        String expected = verdictOn(answer);
        if (!verdict.contains("Exercise " + cell.exercise() + ": " + expected)) {
          problems.add(
              "exercise %s: the check of %s must say '%s', but says: %s"
                  .formatted(cell.exercise(), answer, expected, Output.head(verdict)));
        }
      } else if (cell.role().isAnswer()) {
        answer = cell.role();
      }
    }
    if (megabytes() > MOST_MEGABYTES) {
      problems.add("its outputs take " + Math.round(megabytes()) + " MB, more than 10");
    }
    problems.addAll(differences);
    problems.addAll(slips.problems());
    return problems;
  }

  private static String verdictOn(Role answer) {
    return switch (answer) {
      case SOLUTION, RIGHT -> "passed";
      case WRONG -> "not yet";
      default -> "not attempted";
    };
  }

  private static Output last(List<Output> outputs) {
    return outputs.get(outputs.size() - 1);
  }

  private static String where(Cell cell) {
    return "the cell '" + cell.source().lines().findFirst().orElse("") + "'";
  }
}
