package soomp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import soomp.course.Site;
import soomp.course.Site.Report;
import soomp.course.internal.Checkout;
import soomp.course.internal.site.Edition;

/** {@code soomp site}. */
@Command(
    name = "site",
    description = "Run the course, test its exercises, and write it as static HTML.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SiteCommand implements Callable<Integer> {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  private Path folder;

  @Parameters(paramLabel = "LESSON", description = "The start of a name, such as 03. Default: all.")
  private List<String> lessons = new ArrayList<>();

  @Option(
      names = "--url",
      paramLabel = "ADDRESS",
      description = "Where the site will be served. Its notebooks then load soomp from there.")
  private @Nullable String address;

  @Option(
      names = "--repository",
      paramLabel = "ADDRESS",
      description = "Where the course's repository is. The site then offers Binder and Codespaces.")
  private @Nullable String repository;

  @Option(names = "--no-solutions", description = "Leave out solutions, answers and exams.")
  private boolean noSolutions;

  @Option(names = "--fresh", description = "Run the lessons that have not changed, too.")
  private boolean fresh;

  @Mixin private OwnLessons own;
  @Mixin private Output output;
  @Mixin Force force = new Force();

  @Override
  public Integer call() {
    Edition edition =
        new Edition(
            Optional.ofNullable(address), Optional.ofNullable(repository), !noSolutions, fresh);
    if (noSolutions && repository != null) {
      Checkout.say("warning: the site links to the repository, which may have the solutions");
    }
    List<Report> reports = Site.build(folder, own.course(), lessons, edition);
    return output.rehearsals(reports, SiteCommand::line);
  }

  private static String line(Report report) {
    return String.format(
        Locale.ROOT,
        "%-28s %9s %5.1f MB %2d exercises %2d problems",
        report.lesson(),
        report.seconds() > 0 ? String.format(Locale.ROOT, "%.1f s", report.seconds()) : "unchanged",
        report.megabytes(),
        report.exercises(),
        report.problems().size());
  }
}
