package soomp.course.internal;

import static java.util.stream.Collectors.joining;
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

/** Reads a lesson: Markdown in which a fenced block of Java is a cell. See docs/lessons.md. */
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
      if (%s) {
      %s} else display("This cell uses your %s passed.");""";
  private static final Pattern FENCE = Pattern.compile("(`{3,})\\s*([^`]*?)\\s*");
  private static final Pattern TASK = Pattern.compile("###\\s+Exercise:\\s*(.+)");
  private static final Pattern PROBLEM =
      Pattern.compile("###\\s+Problem (\\((?:easy|medium|hard)\\):.+)");
  private static final Map<String, Role> BLOCKS =
      Map.ofEntries(
          Map.entry("java", Role.CODE),
          Map.entry("java folded", Role.FOLDED),
          Map.entry("java claim", Role.CLAIM),
          Map.entry("java reward", Role.REWARD),
          Map.entry("java blank", Role.BLANK),
          Map.entry("java solution", Role.SOLUTION),
          Map.entry("java wrong", Role.WRONG),
          Map.entry("java right", Role.RIGHT),
          Map.entry("java harmless", Role.HARMLESS),
          Map.entry("java check", Role.CHECK),
          Map.entry("java hidden", Role.HIDDEN),
          Map.entry("java same", Role.SAME),
          Map.entry("python numpy", Role.NUMPY),
          Map.entry("markdown solution", Role.EXPLANATION));
  private static final Map<String, String> FOLDED_PROSE =
      Map.of("markdown answer", "Answer", "markdown hint", "Hint");

  private final String name;
  private final List<String> lines;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Cell> claims = new ArrayList<>();
  private final List<String> prose = new ArrayList<>();
  private final Set<Role> parts = EnumSet.noneOf(Role.class);
  private final SlideMarks marks;
  private int at;
  private int exercises;
  private int problems;

  /** Whether a problem on paper is being read, and still lacks its solution. */
  private boolean inProblem;

  /** The exercise that is being read, which lasts to the next heading; else empty. */
  private String exercise = "";

  private LessonParser(String name, String text) {
    this.name = name;
    lines = text.replace("\uFEFF", "").lines().map(String::stripTrailing).toList();
    marks = new SlideMarks(lines, this::expect);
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
      } else {
        marks.read(line, false).ifPresent(line.matches("#{2,3}\\s.*") ? this::heading : prose::add);
      }
    }
    endExercise();
    cells.add(1, new Cell(Role.CODE, SET_UP, ""));
    cells.addAll(claims);
    return new Lesson(name, title.substring(2).strip(), List.copyOf(cells), marks.slides());
  }

  private void heading(String line) {
    endExercise();
    Matcher task = TASK.matcher(line);
    Matcher problem = PROBLEM.matcher(line);
    int number = Integer.parseInt(name.substring(0, 2));
    if (task.matches()) {
      exercise = number + "." + ++exercises;
      prose.add("### Exercise " + exercise + ": " + task.group(1));
    } else if (problem.matches()) {
      inProblem = true;
      prose.add("### Problem %s.%c %s".formatted(number, 'A' + problems++, problem.group(1)));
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
      marks.read(role == Role.CLAIM ? claims.get(claims.size() - 1) : latest(role));
    } else if (FOLDED_PROSE.containsKey(kind)) {
      String text = kind.endsWith("answer") ? unmarked(body) : body;
      prose.add(folded(FOLDED_PROSE.getOrDefault(kind, ""), text) + "\n");
    } else {
      expect(
          kind.equals("java quoted") || !kind.matches("(?i)java( .*)?"),
          "after java may come blank, solution, wrong, right, harmless, check, hidden, reward, same, claim, folded or quoted, but here is: "
              + kind);
      prose.addAll(List.of(fence + kind.replace(" quoted", ""), body, fence));
    }
    at += length + 1;
  }

  private String unmarked(String answer) {
    return answer.lines().flatMap(line -> marks.read(line, true).stream()).collect(joining("\n"));
  }

  private void add(Role role, String body) {
    if (role == Role.CLAIM) {
      // In braces, so that its variables are its own.
      claims.add(new Cell(role, "{ // the claim in line " + (at + 1) + "\n" + body + "\n}", ""));
      return;
    }
    endProse();
    if (inProblem) {
      expect(role == Role.EXPLANATION, "a problem has no code, and ends in 'markdown solution'");
      cells.add(new Cell(role, "#### Solution\n\n" + body, ""));
      inProblem = false;
      return;
    }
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
    expect(
        role != Role.HIDDEN || parts.contains(Role.CHECK),
        "the hidden check comes after the check");
    expect(
        role != Role.HARMLESS || body.lines().findFirst().orElse("").contains("// "),
        "a comment must say why a slip is harmless");
    expect(
        parts.add(role) || role == Role.WRONG || role == Role.RIGHT,
        "an exercise has only one block of this kind");
    cells.add(new Cell(role, source(role, body), exercise));
  }

  private String source(Role role, String body) {
    return switch (role) {
      case CHECK -> check(body);
      case HIDDEN ->
          CHECK.formatted(
              exercise,
              indented("{" + latest(Role.CHECK).body() + "}\n{\n" + indented(body) + "}"));
      case REWARD -> reward(body);
      case SAME -> "{\n" + body + "\n}";
      case NUMPY -> folded("The same in NumPy", "```python\n" + body + "\n```");
      default -> body;
    };
  }

  private String check(String body) {
    List<String> needs = Lesson.answersIn(latest(Role.SOLUTION).source() + body, earlier());
    String line = needs.stream().collect(joining("\", \"", "Exercise.needs(\"", "\");\n"));
    return CHECK.formatted(exercise, indented((needs.isEmpty() ? "" : line) + body));
  }

  private String reward(String body) {
    List<String> needs = new ArrayList<>(Lesson.answersIn(body, earlier()));
    needs.removeIf(it -> body.contains("Exercise.passed(\"" + it + "\")")); // It can do without.
    needs.add(exercise);
    String words =
        needs.size() == 1
            ? "answer. Run it when the check of %s has"
            : "answers. Run it when the checks of %s have";
    return REWARD.formatted(
        needs.stream().map(it -> "Exercise.passed(\"" + it + "\")").collect(joining(" && ")),
        indented(body),
        words.formatted(String.join(" and ", needs)));
  }

  private List<Cell> earlier() {
    return cells.stream().filter(cell -> !cell.exercise().equals(exercise)).toList();
  }

  private Cell latest(Role role) {
    return cells.stream().filter(cell -> cell.role() == role).reduce((a, b) -> b).orElseThrow();
  }

  /** Without the empty lines, Markdown would take the body for HTML. */
  private static String folded(String summary, String body) {
    return "<details><summary>" + summary + "</summary>\n\n" + body + "\n\n</details>";
  }

  private static String indented(String body) {
    return body.indent(2).replaceAll("(?m)^ +$", "");
  }

  private void endProse() {
    String text = String.join("\n", prose).strip();
    prose.clear();
    if (!text.isEmpty()) {
      boolean task = !exercise.isEmpty() && !parts.contains(Role.BLANK);
      Role other = inProblem ? Role.PROBLEM : Role.PROSE;
      cells.add(new Cell(task ? Role.TASK : other, text, task ? exercise : ""));
    }
  }

  private void endExercise() {
    endProse();
    expect(
        exercise.isEmpty() || parts.containsAll(Set.of(Role.WRONG, Role.CHECK)),
        "exercise " + exercise + " ends here, but needs java blank, solution, wrong and check");
    expect(
        parts.contains(Role.NUMPY) == parts.contains(Role.SAME),
        "exercise " + exercise + " ends here, but python numpy and java same need each other");
    expect(!inProblem, "a problem ends here, but needs its markdown solution");
    exercise = "";
    parts.clear();
  }

  private void expect(boolean condition, String message) {
    require(condition, "%s.md, line %s: %s", name, Math.min(at + 1, lines.size()), message);
  }
}
