package soomp.course.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import soomp.course.internal.Cell.Role;
import soomp.internal.syntax.Outline;

/**
 * The one source of a notebook, from which its versions are cut.
 *
 * @param name the name of its file without the ending, such as "03-oomp"
 */
public record Lesson(String name, String title, List<Cell> cells, List<Slide> slides) {
  private static final Pattern LINK =
      Pattern.compile(
          "\\[([^\\[\\]]+)]\\(((?:\\.\\./\\.\\./docs/[\\w-]+\\.md|[\\w-]+\\.ipynb)[^)]*)\\)");
  private static final String NO_PART = "More lessons";

  /** Lessons in the order of reading: part by part, and within a part by their numbers. */
  public static Map<String, List<Lesson>> byPart(List<Lesson> lessons) {
    return lessons.stream().collect(groupingBy(Lesson::part, LinkedHashMap::new, toList()));
  }

  public int number() {
    return Integer.parseInt(name.substring(0, 2));
  }

  public String part() {
    return fact("Part").orElse(NO_PART);
  }

  /** What the first cell says after a label in bold, up to the end of that sentence. */
  public Optional<String> fact(String label) {
    Pattern sentence = Pattern.compile("(?s)\\*\\*" + label + ":\\*\\*\\s+(.+?)\\.(\\s|$)");
    String text = cells.get(0).source().replaceAll("\n>? *", " ");
    return sentence.matcher(text).results().map(found -> found.group(1)).findFirst();
  }

  /** This lesson, with one more line at the start of the cell that loads the extension. */
  public Lesson loadingWith(String line) {
    List<Cell> changed = new ArrayList<>(cells);
    changed.set(1, new Cell(Role.CODE, line + "\n" + LessonParser.SET_UP, ""));
    return new Lesson(name, title, changed, slides);
  }

  /** This lesson, with other targets for its links to notebooks and to the manual. */
  public Lesson linking(UnaryOperator<String> target) {
    List<Cell> changed = cells.stream().map(cell -> relinked(cell, target)).toList();
    return new Lesson(name, title, changed, slides);
  }

  /** This lesson without its folded answers, and without the slides that give one away. */
  public Lesson withoutAnswers() {
    return new Lesson(
        name,
        title,
        cells.stream()
            .map(Cell::withoutAnswer)
            .filter(it -> it.role().isCode() || !it.source().isEmpty())
            .toList(),
        slides.stream().filter(slide -> !slide.givesAnswer()).toList());
  }

  public List<Cell> forStudents() {
    return without(Set.of(Role.SOLUTION, Role.EXPLANATION, Role.NUMPY));
  }

  public List<Cell> solved() {
    return without(Set.of(Role.BLANK));
  }

  /** The names of the exercises. */
  public List<String> exercises() {
    return cells.stream().map(Cell::exercise).filter(name -> !name.isEmpty()).distinct().toList();
  }

  public List<Cell> cells(String exercise, Role role) {
    return cells.stream()
        .filter(cell -> cell.exercise().equals(exercise) && cell.role() == role)
        .toList();
  }

  public List<Cell> cells(Role role) {
    return cells.stream().filter(cell -> cell.role() == role).toList();
  }

  public Cell cell(String exercise, Role role) {
    return cells(exercise, role).get(0);
  }

  /** The exercises among these cells whose answers some code calls. */
  static List<String> answersIn(String code, List<Cell> cells) {
    Set<String> called = Outline.called(code);
    return cells.stream()
        .filter(cell -> cell.role() == Role.BLANK)
        .filter(cell -> Outline.declared(cell.source()).stream().anyMatch(called::contains))
        .map(Cell::exercise)
        .toList();
  }

  /** The check of an exercise, with its hidden part if it has one. */
  public Cell wholeCheck(String exercise) {
    return cells(exercise, Role.HIDDEN).stream().findFirst().orElse(cell(exercise, Role.CHECK));
  }

  /** The code that runs for every student, without the cell that loads the extension. */
  public Script given() {
    return givenBefore("none");
  }

  /** The part of it that stands above the check of an exercise. */
  public Script givenBefore(String exercise) {
    return Script.of(
        cells.stream()
            .skip(2)
            .takeWhile(cell -> cell.role() != Role.CHECK || !cell.exercise().equals(exercise))
            .filter(cell -> cell.role().isGiven())
            .toList());
  }

  /** The exercises whose answers the solution, the checks or the reward of one call, itself too. */
  public List<String> needs(String exercise) {
    String code =
        cells.stream()
            .filter(cell -> cell.exercise().equals(exercise))
            .filter(
                cell ->
                    Set.of(Role.SOLUTION, Role.CHECK, Role.HIDDEN, Role.REWARD)
                        .contains(cell.role()))
            .map(Cell::source)
            .collect(joining("\n"));
    return answersIn(code, cells);
  }

  /** Only these exercises, after the code and the solutions that their checks need. */
  public Lesson cutTo(List<String> exercises) {
    Script others =
        Script.of(
            cells.stream()
                .skip(2)
                .filter(
                    it ->
                        it.role().isGiven()
                            || (it.role() == Role.SOLUTION && !exercises.contains(it.exercise())))
                .toList());
    List<Cell> kept =
        cells.stream()
            .filter(it -> exercises.contains(it.exercise()) && it.role() != Role.REWARD)
            .toList();
    List<Cell> code =
        kept.stream().filter(it -> it.role().isCode() && it.role() != Role.HARMLESS).toList();
    List<Cell> all = new ArrayList<>(cells.subList(0, 2));
    others
        .slice(Script.of(code).uses())
        .snippets()
        .forEach(it -> all.add(new Cell(Role.CODE, it.text(), "")));
    cells(Role.NUMPY).stream()
        .filter(it -> !kept.contains(it))
        .forEach(it -> all.add(new Cell(Role.NUMPY, it.source(), "")));
    all.addAll(kept);
    return new Lesson(name, title, all, List.of());
  }

  private List<Cell> without(Set<Role> roles) {
    return cells.stream()
        .filter(cell -> !cell.role().isUnseen() && !roles.contains(cell.role()))
        // A folder of notebooks has no manual beside it.
        .map(cell -> relinked(cell, target -> target.startsWith("../") ? "" : target))
        .toList();
  }

  /** A link whose new target is empty leaves its words, in italics. */
  private static Cell relinked(Cell cell, UnaryOperator<String> target) {
    Function<MatchResult, String> link =
        found -> {
          String to = target.apply(found.group(2));
          return to.isEmpty() ? "*$1*" : "[$1](" + Matcher.quoteReplacement(to) + ")";
        };
    return cell.role().isCode() ? cell : cell.with(LINK.matcher(cell.source()).replaceAll(link));
  }
}
