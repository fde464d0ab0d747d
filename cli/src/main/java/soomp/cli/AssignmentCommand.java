package soomp.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.course.internal.marking.Assignment;
import soomp.course.internal.marking.Assignment.Sheet;

/** {@code soomp assignment}. */
@Command(
    name = "assignment",
    description =
        "Write homework: notebooks with points, and without solutions, folded answers or hidden checks.",
    footer =
        "The solutions of our lessons are public. For marks that count, set lessons of your own.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AssignmentCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "WORK[=POINTS]",
      description =
          "A lesson, such as 03, or an exercise, such as 4.2=5. An exercise has 1 point by default.")
  private List<String> chosen;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path folder;

  @Option(
      names = "--written",
      paramLabel = "POINTS",
      description = "For each question on paper, which you mark by hand. Default: 0.")
  private double written;

  @Option(
      names = "--nbgrader",
      description =
          "Write source notebooks for nbgrader. They have the solutions: do not hand them out.")
  private boolean nbgrader;

  @Mixin private OwnLessons lessons;
  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Override
  public void run() {
    List<Sheet> sheets = Assignment.write(lessons.course(), chosen, written, nbgrader, folder);
    output.result(sheets, sheets.stream().map(Sheet::toString).collect(joining("\n")));
    if (nbgrader) {
      output.warn(
          "these have the solutions; nbgrader generate_assignment makes the students' version");
    }
  }
}
