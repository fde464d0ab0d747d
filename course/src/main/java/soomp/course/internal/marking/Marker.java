package soomp.course.internal.marking;

import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import soomp.course.internal.Lesson;
import soomp.course.internal.Output;
import soomp.course.internal.Python;
import soomp.course.internal.Session;
import soomp.course.internal.Session.End;
import soomp.course.internal.Session.Limits;
import soomp.course.internal.Session.Result;
import soomp.course.internal.marking.Answers.Work;

/**
 * Runs one student's answers against the checks of the lesson. After an answer that has failed, the
 * next gets a new kernel, so that it meets nothing which the first has left behind.
 */
final class Marker implements AutoCloseable {
  private static final long MOST_OUTPUT = 100_000;
  private static final int LONGEST_VERDICT = 2000;

  private final Python python;
  private final Conditions conditions;
  private final Limits limits;
  private final List<Verdict> verdicts = new ArrayList<>();
  private final Set<String> loaded = new HashSet<>();
  private @Nullable Session session;

  /** What a mark depends on, besides the answers and the lesson. */
  record Conditions(long seed, double seconds, int megabytes) {}

  /**
   * How an answer has done.
   *
   * @param remark a few words for the instructor, if it has failed in an unusual way; else empty
   * @param words for the student
   */
  record Verdict(String exercise, boolean passed, String remark, String words, String answer) {}

  Marker(Python python, Conditions conditions) {
    this.python = python;
    this.conditions = conditions;
    limits = new Limits(conditions.seconds(), MOST_OUTPUT);
  }

  List<Verdict> mark(Lesson lesson, Plan plan, Submission submission) {
    Answers answers = new Answers(lesson, submission);
    for (String exercise : lesson.exercises()) {
      if (plan.points().containsKey(exercise)) {
        Work work = answers.to(exercise);
        Verdict verdict =
            work.isBlank()
                ? new Verdict(exercise, false, "", "Not attempted.", "")
                : attempt(exercise, work, lesson.wholeCheck(exercise).source());
        verdicts.add(verdict);
        if (!verdict.passed() && !work.isBlank()) {
          close();
        }
      }
    }
    return verdicts;
  }

  private Verdict attempt(String exercise, Work work, String check) {
    Session kernel = session == null ? start() : session;
    List<Result> results = new ArrayList<>();
    List<String> own = new ArrayList<>(work.own());
    own.add("Exercise.seed(" + conditions.seed() + "L);\n" + check);
    // All again if one is new, since a statement may change what an earlier one has declared.
    List<String> given = loaded.addAll(work.given()) ? work.given() : List.of();
    boolean ended = !run(kernel, given, Limits.WIDE, results) || !run(kernel, own, limits, results);
    Result last = results.get(results.size() - 1);
    if (ended) {
      String breach = limits.breach(last.end());
      return new Verdict(exercise, false, breach, "Your code " + breach + ".", work.answer());
    }
    boolean passed = last.value().equals("✓ Exercise " + exercise + ": passed.");
    Optional<String> error =
        results.stream().map(Result::error).filter(it -> !it.isEmpty()).findFirst();
    String words = passed ? last.value() : error.orElse(last.value());
    return new Verdict(
        exercise,
        passed,
        remark(work, words, !passed && error.isPresent()),
        brief(words),
        work.answer());
  }

  private String remark(Work work, String words, boolean isError) {
    if (words.contains("OutOfMemoryError") || words.contains("out of memory")) {
      return "needs more than " + conditions.megabytes() + " MB";
    } else if (isError) {
      return "does not compile or run";
    } else if (words.contains(" uses the library's ")) {
      return "leaves the work to the library";
    }
    return work.versions() > 1
        ? "has " + work.versions() + " versions; the last above its check counts"
        : "";
  }

  /** The cells share the time. Returns false if the kernel is of no further use. */
  private static boolean run(
      Session kernel, List<String> cells, Limits limits, List<Result> results) {
    long start = System.nanoTime();
    for (String cell : cells) {
      double left = limits.seconds() - (System.nanoTime() - start) / 1e9;
      Result result = kernel.run(cell, new Limits(left, limits.characters()));
      results.add(result);
      if (result.end() != End.DONE) {
        return false;
      }
    }
    return true;
  }

  private Session start() {
    Session kernel = new Session(python, List.of("-Xmx" + conditions.megabytes() + "m"));
    session = kernel;
    // A verdict names the earlier exercises that have not passed, so this kernel must know.
    String passes =
        verdicts.stream()
            .filter(Verdict::passed)
            .map(it -> "Exercise.check(\"" + it.exercise() + "\", () -> {});")
            .collect(joining());
    Result result = kernel.run(passes, Limits.WIDE);
    require(result.end() == End.DONE, "the kernel does not start");
    return kernel;
  }

  private static String brief(String words) {
    String head =
        Output.head(words)
            .replaceFirst("^. Exercise [\\d.]+: ", "")
            .replaceAll("cell \\[\\d+], ", "");
    int first = Math.min(1, head.length());
    head = head.substring(0, first).toUpperCase(Locale.ROOT) + head.substring(first);
    return head.length() > LONGEST_VERDICT ? head.substring(0, LONGEST_VERDICT) + "…" : head;
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
    session = null;
    loaded.clear();
  }
}
