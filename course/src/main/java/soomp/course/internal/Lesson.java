package soomp.course.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static soomp.signal.SoompException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import soomp.course.internal.Cell.Role;

/**
 * The one source of a notebook, from which its versions are cut.
 *
 * @param name the name of its file without the ending, such as "03-oomp"
 */
public record Lesson(String name, String title, List<Cell> cells) {
  private static final String NO_PART = "More lessons";

  /** The lessons whose names start with one of these words; all of them if there is none. */
  public static List<Lesson> select(Checkout checkout, List<String> starts) {
    List<String> names =
        Disk.tree(checkout.file("course/lessons")).stream()
            .map(file -> file.toFile().getName())
            .filter(file -> file.endsWith(".md") && !file.startsWith("."))
            .map(file -> file.substring(0, file.length() - ".md".length()))
            .toList();
    for (String start : starts) {
      require(
          names.stream().anyMatch(name -> name.startsWith(start)),
          "no lesson starts with '%s'; there are %s",
          start,
          names);
    }
    List<Lesson> lessons = new ArrayList<>();
    for (String name : names) {
      if (starts.isEmpty() || starts.stream().anyMatch(name::startsWith)) {
        Path file = checkout.file("course/lessons/" + name + ".md");
        lessons.add(LessonParser.parse(name, Disk.read(file)));
      }
    }
    return lessons;
  }

  /** Lessons in the order of reading: part by part, and within a part by their numbers. */
  public static Map<String, List<Lesson>> byPart(List<Lesson> lessons) {
    return lessons.stream().collect(groupingBy(Lesson::part, LinkedHashMap::new, toList()));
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
    return new Lesson(name, title, changed);
  }

  public List<Cell> forStudents() {
    return without(Set.of(Role.SOLUTION, Role.EXPLANATION, Role.WRONG, Role.CLAIM));
  }

  public List<Cell> solved() {
    return without(Set.of(Role.BLANK, Role.WRONG, Role.CLAIM));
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

  private List<Cell> without(Set<Role> roles) {
    return cells.stream().filter(cell -> !roles.contains(cell.role())).toList();
  }
}
