package soomp.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.course.internal.Kernel;
import soomp.course.internal.marking.Grading;
import soomp.course.internal.marking.Grading.Options;
import soomp.course.internal.marking.Grading.Report;
import soomp.internal.files.Text;

/** {@code soomp grade}. */
@Command(
    name = "grade",
    description = "Mark the notebooks that students have handed in.",
    footer = {
      "This is no sandbox: the students' code runs with your rights. Run it in a container, or as a user who owns nothing.",
      "A run that was interrupted goes on where it was."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class GradeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "A folder of notebooks, or a zip of them.")
  private Path place;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "CSV",
      description = "The file of marks. The feedback and the written answers go beside it.")
  private Path csv;

  @Option(
      names = "--handout",
      paramLabel = "DIR",
      description = "Your copy of what soomp assignment wrote. Its exercises and points count.")
  private @Nullable Path handout;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The limit for each exercise. Default: 30.")
  private double seconds = 30;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "The limit for each notebook. Default: 1024.")
  private int megabytes = 1024;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For the random problems. Default: one that nobody has seen.")
  private @Nullable Long seed;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Notebooks side by side. Default: one a processor, at most 4.")
  private int jobs = Kernel.atOnce();

  @Mixin private OwnLessons lessons;
  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Override
  public Integer call() {
    output.alwaysShowProgress();
    output.warn("this is no sandbox: the students' code runs with your rights");
    var options =
        new Options(
            Optional.ofNullable(handout), Optional.ofNullable(seed), seconds, megabytes, jobs);
    Report report = Grading.run(lessons.course(), place, csv, options);
    String rows = report.rows().stream().map(Object::toString).collect(joining("\n"));
    output.result(
        report,
        "%s\nwrote %s, %s and %s"
            .formatted(rows, report.marks(), report.written(), report.feedback()));
    long open = report.rows().stream().filter(row -> row.points() == null).count();
    if (open > 0) {
      output.warn(Text.count(open, "notebook") + " could not be marked; the remarks say why");
    }
    return open > 0 ? 1 : 0;
  }
}
