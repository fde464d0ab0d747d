package soomp.course.internal.marking;

import static java.util.Collections.disjoint;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Lesson;
import soomp.course.internal.Script;
import soomp.course.internal.Snippet;
import soomp.course.internal.Snippet.Kind;

/**
 * Takes from a student's notebook the answer to one exercise, and the code of their own that it
 * uses. It goes by names, so it does not matter which cell has them.
 */
final class Answers {
  private final Lesson lesson;
  private final Script given;
  private final Script blanks;
  private final List<Found> found = new ArrayList<>();

  /**
   * A snippet of the notebook.
   *
   * @param besideAnswer whether its cell declares an answer
   */
  private record Found(Snippet snippet, int cell, boolean besideAnswer) {}

  /**
   * What is to run before a check.
   *
   * @param given the lesson's own code, as far as the check and the answer need it
   * @param own the student's
   * @param answer the methods that the exercise asks for, as the student wrote them
   * @param versions how many different ones of such a method the notebook has
   */
  record Work(
      List<String> given, List<String> own, String answer, boolean isBlank, long versions) {}

  Answers(Lesson lesson, Submission submission) {
    this.lesson = lesson;
    given = lesson.given();
    blanks = Script.of(lesson.cells().stream().filter(it -> it.role() == Role.BLANK).toList());
    List<Cell> cells = submission.code();
    for (int cell = 0; cell < cells.size(); cell++) {
      Script script = Script.of(List.of(cells.get(cell)));
      boolean hasAnswer = !disjoint(script.declares(), blanks.declares());
      for (Snippet snippet : script.snippets()) {
        found.add(new Found(snippet, cell, hasAnswer));
      }
    }
  }

  Work to(String exercise) {
    Script blank = Script.of(lesson.cells(exercise, Role.BLANK));
    Set<String> asked = blank.declares();
    Set<String> inCheck = Script.of(List.of(lesson.wholeCheck(exercise))).uses();
    Set<String> reserved = new HashSet<>(inCheck);
    Stream.of(given.declares(), given.uses()).forEach(reserved::addAll);
    reserved.removeAll(blanks.declares());

    List<Found> theirs = theirs(lesson.givenBefore(exercise));
    Set<String> needed = new HashSet<>(inCheck);
    needed.retainAll(blanks.declares());
    Script own = new Script(chosen(theirs, placeOfCheck(asked))).slice(needed);
    List<Snippet> answer =
        own.snippets().stream().filter(it -> !disjoint(it.declares(), asked)).toList();
    Set<String> outside = new HashSet<>(own.uses());
    own.snippets().stream()
        .filter(it -> !isOverload(it))
        .forEach(it -> outside.removeAll(it.declares()));
    outside.addAll(inCheck);
    return new Work(
        given.slice(outside).snippets().stream().map(Snippet::text).toList(),
        renamed(own, reserved),
        answer.stream().map(Snippet::text).collect(joining("\n\n")),
        answer.stream().allMatch(it -> blank.snippets().contains(it)),
        versions(theirs, blank));
  }

  /** Without the checks, the rewards and the lesson's code, whether that was edited or not. */
  private List<Found> theirs(Script before) {
    return found.stream()
        .filter(it -> !isCheckOrReward(it.snippet()) && !given.snippets().contains(it.snippet()))
        .filter(it -> !blanks.snippets().contains(it.snippet()))
        .filter(
            it ->
                (it.besideAnswer() && it.snippet().kind() != Kind.TYPE)
                    || before.snippets().stream().noneMatch(it.snippet()::replaces))
        .toList();
  }

  private static boolean isCheckOrReward(Snippet snippet) {
    return snippet.kind() == Kind.STATEMENT && snippet.uses().contains("Exercise");
  }

  /** The cell of the first check that calls this answer; else the end. */
  private int placeOfCheck(Set<String> asked) {
    return found.stream()
        .filter(it -> isCheckOrReward(it.snippet()) && !disjoint(it.snippet().uses(), asked))
        .mapToInt(Found::cell)
        .min()
        .orElse(Integer.MAX_VALUE);
  }

  /**
   * Of several versions it is the last above the check that counts, as when all cells are run in
   * order. What is declared only below counts too, and an answer that is missing is blank.
   */
  private List<Snippet> chosen(List<Found> theirs, int check) {
    List<Snippet> above =
        theirs.stream().filter(it -> it.cell() <= check).map(Found::snippet).toList();
    Set<String> declaredAbove = new Script(above).declares();
    List<Snippet> all = new ArrayList<>(blanks.snippets());
    for (Found next : theirs) {
      Snippet snippet = next.snippet();
      boolean late =
          next.cell() > check
              && (above.stream().anyMatch(snippet::replaces)
                  || (snippet.kind() == Kind.STATEMENT
                      && !disjoint(snippet.changes(), declaredAbove)));
      if (!late) {
        all.removeIf(it -> snippet.isCode() && snippet.replaces(it));
        all.add(snippet);
      }
    }
    // A method can wait for a name that comes later, but the value of a variable cannot.
    all.sort(Comparator.comparing(it -> it.kind() == Kind.STATEMENT ? Kind.VARIABLE : it.kind()));
    return all;
  }

  private static long versions(List<Found> theirs, Script blank) {
    return blank.snippets().stream()
        .mapToLong(
            asked -> theirs.stream().map(Found::snippet).filter(asked::replaces).distinct().count())
        .max()
        .orElse(0);
  }

  /** Whether a method stands beside the lesson's of the same name. */
  private boolean isOverload(Snippet snippet) {
    return snippet.kind() == Kind.METHOD
        && given.declares().containsAll(snippet.declares())
        && given.snippets().stream().noneMatch(snippet::replaces);
  }

  /** A helper gets another name if it would replace something that the check or the lesson uses. */
  private List<String> renamed(Script own, Set<String> reserved) {
    List<String> patterns = new ArrayList<>();
    for (Snippet snippet : own.snippets()) {
      String after =
          snippet.kind() == Kind.METHOD
              ? "(?=\\s*\\()"
              : snippet.kind() == Kind.TYPE ? "" : "(?!\\s*\\()";
      snippet.declares().stream()
          .filter(name -> reserved.contains(name) && !isOverload(snippet))
          .forEach(name -> patterns.add(Pattern.quote(name.replace("()", "")) + "\\b" + after));
    }
    patterns.add("(?!)");
    Pattern name =
        Pattern.compile(
            "(?U)\"(?:[^\"\\\\\n]++|\\\\.)*+\"|(?<![\\w.]|::)(" + String.join("|", patterns) + ")");
    return own.snippets().stream()
        .map(
            snippet ->
                name.matcher(snippet.text())
                    .replaceAll(
                        it ->
                            Matcher.quoteReplacement(
                                it.group() + (it.group(1) == null ? "" : "_own"))))
        .toList();
  }
}
