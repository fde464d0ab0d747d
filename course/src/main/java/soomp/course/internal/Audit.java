package soomp.course.internal;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Session.End;
import soomp.course.internal.Session.Limits;
import soomp.course.internal.Session.Result;
import soomp.course.internal.Slips.Slip;
import soomp.signal.SoompException;

/**
 * Tests one check. It must pass the right answers on many seeds, and catch on each of a few seeds
 * every slip that the lesson does not call harmless.
 */
public final class Audit {
  /** In a class of its own, an answer replaces nothing, and is compiled with its check at once. */
  private static final String CELL =
      """
      new Object() {
      %s
      String $run() {
      return %s.run(%s, %s, () -> {{%s} return 0; });
      } }.$run()""";

  /** It is in the kernel, which runs in another process. */
  private static final String RUNNER = "soomp.kernel.internal.shell.Seeded";

  private static final String PASSED = "passed";
  private static final long PATIENCE_MILLISECONDS = 60_000;

  /** How many times as long as the solution a slip may take, beyond a second. */
  private static final int SLOWER = 10;

  /** A line of fewer characters says little of the solution. */
  private static final int TELLING = 40;

  private final Lesson lesson;
  private final String exercise;
  private final Session session;
  private final Depth depth;
  private final List<String> excuses;
  private final List<String> problems = new ArrayList<>();
  private int caught;
  private int harmless;
  private int missed;

  /** How many slips of a solution are tried, and on how many seeds. */
  public enum Depth {
    SAMPLE(3, 1, 2),
    ALL(Integer.MAX_VALUE, 3, 50);

    final int slips;
    final int seedsOfSlip;
    final int seedsOfRightAnswer;

    Depth(int slips, int seedsOfSlip, int seedsOfRightAnswer) {
      this.slips = slips;
      this.seedsOfSlip = seedsOfSlip;
      this.seedsOfRightAnswer = seedsOfRightAnswer;
    }
  }

  /** What became of the slips that compile, and all that is wrong with the check. */
  public record Findings(int caught, int harmless, int missed, List<String> problems) {
    public static final Findings NONE = new Findings(0, 0, 0, List.of());

    public Findings plus(Findings other) {
      List<String> all = new ArrayList<>(problems);
      all.addAll(other.problems);
      return new Findings(
          caught + other.caught, harmless + other.harmless, missed + other.missed, all);
    }
  }

  private Audit(Lesson lesson, String exercise, Session session, Depth depth) {
    this.lesson = lesson;
    this.exercise = exercise;
    this.session = session;
    this.depth = depth;
    excuses =
        lesson.cells(exercise, Role.HARMLESS).stream()
            .flatMap(cell -> cell.source().lines())
            .map(Slips::nameOf)
            .filter(line -> !line.isEmpty())
            .toList();
  }

  /** Takes a session in which the lesson has run, solved. */
  public static Findings run(Lesson lesson, String exercise, Session session, Depth depth) {
    Audit audit = new Audit(lesson, exercise, session, depth);
    audit.run(lesson.cell(exercise, Role.SOLUTION).source());
    return new Findings(audit.caught, audit.harmless, audit.missed, audit.problems);
  }

  private void run(String solution) {
    lookForTheSolution(solution);
    long start = System.nanoTime();
    if (!passes("the solution", solution, depth.seedsOfRightAnswer)) {
      return;
    }
    long patience =
        1000 + SLOWER * (System.nanoTime() - start) / 1_000_000 / depth.seedsOfRightAnswer;
    for (Cell right : lesson.cells(exercise, Role.RIGHT)) {
      passes("a right answer", right.source(), depth.seedsOfRightAnswer);
    }
    List<Slip> slips = new ArrayList<>(Slips.of(solution));
    Set<String> names = slips.stream().map(Slip::name).collect(toSet());
    excuses.stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> report("this is listed as harmless, but is none of the slips: " + name));
    if (slips.size() > depth.slips) {
      Collections.shuffle(slips, new Random(solution.hashCode()));
    }
    slips.stream().limit(depth.slips).forEach(slip -> judge(slip, patience));
    passes(
        "after the slips, which may have changed a variable of the lesson, the solution",
        solution,
        1);
  }

  private void lookForTheSolution(String solution) {
    String check = squeezed(lesson.cell(exercise, Role.CHECK).source());
    solution
        .lines()
        .map(line -> line.replaceAll("//.*|^\\s*for \\(.*?;.*?;.*?\\)", "").strip())
        .filter(line -> squeezed(line).length() >= TELLING && check.contains(squeezed(line)))
        .forEach(line -> report("the check has a line of the solution: " + line));
  }

  private boolean passes(String what, String answer, int seeds) {
    Result result = attempt(answer, seeds, PATIENCE_MILLISECONDS);
    if (!result.error().isEmpty()) {
      report(what + " cannot be put in a class with its check:\n" + Output.head(result.error()));
      return false;
    }
    List<String> outcomes = result.value().lines().toList();
    List<String> failures = outcomes.stream().filter(it -> !it.equals(PASSED)).toList();
    if (!failures.isEmpty()) {
      report(
          "%s fails on %s of %s seeds, first on %s: %s"
              .formatted(
                  what,
                  failures.size(),
                  seeds,
                  outcomes.indexOf(failures.get(0)),
                  failures.get(0)));
    }
    return failures.isEmpty();
  }

  private void judge(Slip slip, long patience) {
    boolean excused = excuses.contains(slip.name());
    // A harmless slip is a right answer, and may take its time.
    Result result =
        attempt(slip.code(), depth.seedsOfSlip, excused ? PATIENCE_MILLISECONDS : patience);
    List<String> outcomes = result.value().lines().toList();
    long passes = outcomes.stream().filter(PASSED::equals).count();
    if (outcomes.isEmpty()) {
      return; // It does not compile, so nobody could hand it in.
    } else if (excused && passes < outcomes.size()) {
      report("this is listed as harmless, but fails: " + slip.name() + "\n" + Set.copyOf(outcomes));
    } else if (!excused && passes > 0) {
      report("a slip passes on %s of %s seeds: %s".formatted(passes, outcomes.size(), slip.name()));
    }
    harmless += excused ? 1 : 0;
    missed += !excused && passes > 0 ? 1 : 0;
    caught += !excused && passes == 0 ? 1 : 0;
  }

  private Result attempt(String answer, int seeds, long patience) {
    String check = lesson.wholeCheck(exercise).body();
    Result result =
        session.run(CELL.formatted(answer, RUNNER, seeds, patience, check), Limits.WIDE);
    SoompException.require(
        result.end() == End.DONE,
        "in exercise %s, this has ended the kernel: %s",
        exercise,
        answer);
    return result;
  }

  private void report(String problem) {
    problems.add("exercise " + exercise + ": " + problem);
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s", "");
  }
}
