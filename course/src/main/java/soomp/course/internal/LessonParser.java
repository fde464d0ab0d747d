package soomp.course.internal;

import static soomp.signal.SoompException.require;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import soomp.course.internal.Cell.Role;
import soomp.internal.Version;

/** Reads a lesson: Markdown in which a fenced block of Java is a cell. See docs/instructors.md. */
public final class LessonParser {
  public static final String SET_UP =
      "%maven soomp:soomp-kernel:" + Version.CURRENT + "\nsoomp.kernel.Soomp.load();";
  private static final String CHECK =
      """
      // Run this cell to check exercise %1$s.
      Exercise.check("%1$s", () -> {
      %2$s})""";
  private static final String REWARD =
      """
      if (Exercise.passed("%1$s")) {
      %2$s} else display("This cell uses your answer. Run it when the check of %1$s has passed.");""";
  private static final Pattern FENCE = Pattern.compile("(`{3,})\\s*([^`]*?)\\s*");
  private static final Pattern TASK = Pattern.compile("###\\s+Exercise:\\s*(.+)");
  private static final Map<String, Role> BLOCKS =
      Map.of(
          "java", Role.CODE,
          "java folded", Role.FOLDED,
          "java claim", Role.CLAIM,
          "java reward", Role.REWARD,
          "java blank", Role.BLANK,
          "java solution", Role.SOLUTION,
          "java wrong", Role.WRONG,
          "java check", Role.CHECK,
          "markdown solution", Role.EXPLANATION);
  private static final Map<String, String> FOLDED_PROSE =
      Map.of("markdown answer", "Answer", "markdown hint", "Hint");

  private final String name;
  private final List<String> lines;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Cell> claims = new ArrayList<>();
  private final List<String> prose = new ArrayList<>();
  private final Set<Role> parts = EnumSet.noneOf(Role.class);
  private int at;
  private int exercises;

  /** The exercise that is being read, which lasts to the next heading; else empty. */
  private String exercise = "";

  private LessonParser(String name, String text) {
    this.name = name;
    lines = text.replace("\uFEFF", "").lines().map(String::stripTrailing).toList();
  }

  public static Lesson parse(String name, String text) {
    require(
        name.matches("\\d\\d-[\\w-]+"), "a lesson is named like 03-pursuit.md, not %s.md", name);
    return new LessonParser(name, text).lesson();
  }

  private Lesson lesson() {
    String title = lines.stream().filter(line -> !line.isEmpty()).findFirst().orElse("");
    expect(title.startsWith("# "), "a lesson begins with '# ' and its title");
    for (; at < lines.size(); at++) {
      String line = lines.get(at);
      Matcher fence = FENCE.matcher(line);
      if (fence.matches()) {
        block(fence.group(1), fence.group(2).replaceAll("\\s+", " "));
      } else if (line.matches("#{2,3}\\s.*")) {
        heading(line);
      } else {
        prose.add(line);
      }
    }
    endExercise();
    cells.add(1, new Cell(Role.CODE, SET_UP, ""));
    cells.addAll(claims);
    return new Lesson(name, title.substring(2).strip(), List.copyOf(cells));
  }

  private void heading(String line) {
    endExercise();
    Matcher task = TASK.matcher(line);
    if (task.matches()) {
      exercise = Integer.parseInt(name.substring(0, 2)) + "." + ++exercises;
      prose.add("### Exercise " + exercise + ": " + task.group(1));
    } else {
      prose.add(line);
    }
  }

  private void block(String fence, String kind) {
    int length = lines.subList(at + 1, lines.size()).indexOf(fence);
    expect(length >= 0, "this block is not closed by " + fence);
    String body = String.join("\n", lines.subList(at + 1, at + 1 + length));
    Role role = BLOCKS.get(kind);
    if (role != null) {
      add(role, body);
    } else if (FOLDED_PROSE.containsKey(kind)) {
      // Without the empty lines, Markdown would take the body for HTML.
      String summary = "<details><summary>" + FOLDED_PROSE.get(kind) + "</summary>";
      prose.addAll(List.of(summary, "", body, "", "</details>", ""));
    } else {
      expect(
          kind.equals("java quoted") || !kind.matches("(?i)java( .*)?"),
          "after java may come blank, solution, wrong, check, reward, claim, folded or quoted, but here is: "
              + kind);
      prose.addAll(List.of(fence + kind.replace(" quoted", ""), body, fence));
    }
    at += length + 1;
  }

  private void add(Role role, String body) {
    if (role == Role.CLAIM) {
      // In braces, so that its variables are its own.
      claims.add(new Cell(role, "{ // the claim in line " + (at + 1) + "\n" + body + "\n}", ""));
      return;
    }
    endProse();
    if (role == Role.CODE || role == Role.FOLDED) {
      expect(
          role == Role.CODE || body.startsWith("// "),
          "a folded cell shows only its first line, so that must be a comment");
      cells.add(new Cell(role, body, ""));
      return;
    }
    expect(!exercise.isEmpty(), "this block needs a heading '### Exercise: its title' above it");
    expect(role != Role.BLANK || body.contains("todo()"), "a blank must call todo()");
    expect(
        role != Role.CHECK || parts.containsAll(Set.of(Role.BLANK, Role.SOLUTION)),
        "the check comes after the blank and the solution");
    expect(role != Role.REWARD || parts.contains(Role.CHECK), "the reward comes after the check");
    expect(parts.add(role) || role == Role.WRONG, "an exercise has only one block of this kind");
    cells.add(new Cell(role, source(role, body), exercise));
  }

  private String source(Role role, String body) {
    String indented = body.indent(2).replaceAll("(?m)^ +$", "");
    return switch (role) {
      case CHECK -> CHECK.formatted(exercise, indented);
      case REWARD -> REWARD.formatted(exercise, indented);
      default -> body;
    };
  }

  private void endProse() {
    String text = String.join("\n", prose).strip();
    prose.clear();
    if (!text.isEmpty()) {
      boolean task = !exercise.isEmpty() && !parts.contains(Role.BLANK);
      cells.add(new Cell(task ? Role.TASK : Role.PROSE, text, task ? exercise : ""));
    }
  }

  private void endExercise() {
    endProse();
    expect(
        exercise.isEmpty() || parts.containsAll(Set.of(Role.WRONG, Role.CHECK)),
        "exercise " + exercise + " ends here, but needs java blank, solution, wrong and check");
    exercise = "";
    parts.clear();
  }

  private void expect(boolean condition, String message) {
    require(condition, "%s.md, line %s: %s", name, Math.min(at + 1, lines.size()), message);
  }
}
