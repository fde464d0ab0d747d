package soomp.course.internal;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import soomp.course.internal.Cell.Role;
import soomp.signal.SoompException;

/**
 * A lesson, run as a student would: first unsolved from top to bottom; then, for each exercise, the
 * wrong answers and at last the solution, each followed by the check, and the reward; then the
 * claims.
 *
 * @param unsolved the student's notebook with its outputs
 * @param attempts all that ran after it
 */
public record Rehearsal(Lesson lesson, List<Ran> unsolved, List<Ran> attempts, double seconds) {
  private static final double MOST_MEGABYTES = 10;
  private static final int PATIENCE_SECONDS = 600;

  /** A cell and what it showed. */
  public record Ran(Cell cell, List<Output> outputs) {}

  public static Rehearsal run(Lesson lesson, Python python) {
    List<Cell> cells = new ArrayList<>(lesson.forStudents());
    int shown = cells.size();
    for (String exercise : lesson.exercises()) {
      for (Role role : List.of(Role.WRONG, Role.SOLUTION)) {
        for (Cell answer : lesson.cells(exercise, role)) {
          cells.add(answer);
          cells.addAll(lesson.cells(exercise, Role.CHECK));
        }
      }
      cells.addAll(lesson.cells(exercise, Role.REWARD));
    }
    cells.addAll(lesson.cells("", Role.CLAIM));
    long start = System.nanoTime();
    List<List<JsonObject>> outputs = execute(lesson.name(), cells, python);
    List<Ran> ran =
        IntStream.range(0, cells.size())
            .mapToObj(i -> new Ran(cells.get(i), outputs.get(i).stream().map(Output::new).toList()))
            .toList();
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Rehearsal(lesson, ran.subList(0, shown), ran.subList(shown, ran.size()), seconds);
  }

  /** The solution of an exercise, its check, and its reward if it has one. */
  public List<Ran> solution(String exercise) {
    return attempts.stream()
        .filter(ran -> ran.cell().exercise().equals(exercise))
        .dropWhile(ran -> ran.cell().role() != Role.SOLUTION)
        .toList();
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
      String where = "the cell '" + cell.source().lines().findFirst().orElse("") + "'";
      ran.outputs().stream()
          .filter(Output::isFault)
          .forEach(output -> problems.add(where + " gave:\n" + output.head()));
      if (cell.role() == Role.CHECK) {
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
    return problems;
  }

  private static String verdictOn(Role answer) {
    return switch (answer) {
      case SOLUTION -> "passed";
      case WRONG -> "not yet";
      default -> "not attempted";
    };
  }

  private static Output last(List<Output> outputs) {
    return outputs.get(outputs.size() - 1);
  }

  /** Runs the cells in a folder of their own, so that the files which they write go away. */
  private static List<List<JsonObject>> execute(String name, List<Cell> cells, Python python) {
    return Disk.inTemporaryFolder(folder -> execute(name, cells, python, folder));
  }

  private static List<List<JsonObject>> execute(
      String name, List<Cell> cells, Python python, Path folder) {
    Path file = folder.resolve(name + ".ipynb");
    Disk.write(file, NotebookFile.text(cells));
    Program jupyter =
        python.module(
            folder,
            "nbconvert",
            "--to=notebook",
            "--execute",
            "--inplace",
            "--allow-errors",
            "--ExecutePreprocessor.shutdown_kernel=immediate",
            "--ExecutePreprocessor.timeout=" + PATIENCE_SECONDS,
            "--ExecutePreprocessor.iopub_timeout=" + PATIENCE_SECONDS,
            file);
    jupyter.env("SOOMP_PRECOMPUTE", "1");
    // The JIT that is the quickest for one lesson is the slowest for another.
    String options = System.getenv("SOOMP_JAVA_OPTS_" + name.substring(0, 2));
    if (options != null) {
      jupyter.env("SOOMP_JAVA_OPTS", options);
    }
    try {
      jupyter.quietly("Jupyter could not run " + name);
    } catch (SoompException once) {
      // Jupyter picks the kernel's ports before the kernel binds them, and now and then loses
      // one.
      Checkout.say(once.getMessage() + "; trying once more");
      jupyter.quietly("Jupyter could not run " + name);
    }
    return NotebookFile.outputs(Disk.read(file));
  }
}
