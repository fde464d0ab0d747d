package soomp.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.course.internal.Rehearsals;
import soomp.course.internal.Rehearsals.Report;

/** {@code soomp rehearse}. */
@Command(
    name = "rehearse",
    description =
        "Run lessons, and test their checks with wrong answers and with machine-made slips.")
final class RehearseCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "LESSON",
      description = {
        "The start of a name, such as 03; or an exercise, such as 3.2, to test its check alone.",
        "Default: your own lessons, or else all."
      })
  private List<String> chosen = new ArrayList<>();

  @Option(names = "--checks", description = "Run only the code that the checks need.")
  private boolean onlyChecks;

  @Mixin private OwnLessons lessons = new OwnLessons();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    List<Report> reports = Rehearsals.run(lessons.course(), chosen, onlyChecks);
    return output.rehearsals(reports, RehearseCommand::line);
  }

  private static String line(Report report) {
    return String.format(
        Locale.ROOT,
        "%-28s %5.1f s  slips: %3d caught, %2d harmless, %2d missed  %2d problems",
        report.lesson(),
        report.seconds(),
        report.caught(),
        report.harmless(),
        report.missed(),
        report.problems().size());
  }
}
