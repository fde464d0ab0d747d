package soomp.course;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import soomp.course.internal.Checkout;
import soomp.course.internal.Course;
import soomp.course.internal.Disk;
import soomp.course.internal.FormerNames;
import soomp.course.internal.Kernel;
import soomp.course.internal.Lesson;
import soomp.course.internal.NotebookFile;
import soomp.course.internal.Python;
import soomp.course.internal.Rehearsal;
import soomp.course.internal.Rehearsed;
import soomp.course.internal.Wheel;
import soomp.course.internal.site.Edition;
import soomp.course.internal.site.Pages;
import soomp.course.internal.site.Reference;

/** The course as static HTML, which needs no other host. Building it tests every lesson. */
public final class Site {
  /** The files that bear the hash of their content as a name. */
  private static final String HASHED = "media/[0-9a-f-]{36}\\.\\w+|pagefind/.*\\.pf_\\w+";

  private final Checkout checkout = Checkout.find();
  private final Path folder;
  private final Edition edition;

  /**
   * How the run of one lesson went.
   *
   * @param lesson its name
   * @param seconds the time of the run, with every exercise answered wrongly and rightly; 0 if the
   *     lesson had not changed, and so was not run again
   * @param megabytes the size of its notebook once run and solved
   * @param exercises how many it has
   * @param problems errors, warnings and checks that failed their test; none if all is well
   */
  public record Report(
      String lesson, double seconds, double megabytes, int exercises, List<String> problems)
      implements Rehearsed {}

  private Site(Path folder, Edition edition) {
    this.edition = edition;
    this.folder = folder;
  }

  /**
   * Runs lessons and writes their pages, even of those that have problems.
   *
   * @param starts the beginnings of their names; with none, all lessons
   * @param address where the site will be served, so that its notebooks can load soomp from there
   */
  public static List<Report> build(Path folder, List<String> starts, Optional<String> address) {
    return build(folder, Course.with(Optional.empty()), starts, address);
  }

  /** The same for a course with an instructor's own lessons. */
  public static List<Report> build(
      Path folder, Course course, List<String> starts, Optional<String> address) {
    return build(folder, course, starts, new Edition(address, Optional.empty(), true, false));
  }

  /** The same with all options of the command. */
  public static List<Report> build(
      Path folder, Course course, List<String> starts, Edition edition) {
    Site site = new Site(folder.toAbsolutePath(), edition);
    List<Lesson> lessons = course.select(starts);
    if (!edition.solutions()) {
      Pages.requireNoSolutions(folder);
    }
    Disk.folder(folder);
    // Made apart, so that the tools write over nothing, and the search sees nothing else.
    return Disk.inTemporaryFolder(
        made -> {
          List<Report> reports = site.make(lessons, made);
          site.publish(lessons, made);
          if (starts.isEmpty()) {
            site.dropUnused(made);
          }
          return reports;
        });
  }

  private List<Report> make(List<Lesson> lessons, Path made) {
    Python python = Kernel.ready();
    checkout.alone(
        () -> {
          python.install(checkout, "course/site.txt", "Pagefind, for the search");
          return python;
        });
    Path javadoc = new Reference(checkout).javadoc(made.resolve("api"));
    MavenRepository.write(checkout, javadoc, made.resolve(MavenRepository.FOLDER));
    Wheel.build(checkout, python, made, edition.solutions());
    byte[] zip = Disk.inTemporaryFolder(empty -> zip(lessons, empty));
    Disk.write(made.resolve(Edition.ZIP), zip);
    return new Pages(checkout, made, lessons, edition)
        .write(python, this::published).stream().map(Site::report).toList();
  }

  private static Report report(Pages.Result result) {
    Rehearsal run = result.run();
    Lesson lesson = run.lesson();
    return new Report(
        lesson.name(),
        run.seconds(),
        run.megabytes(),
        lesson.exercises().size(),
        result.problems());
  }

  private Lesson published(Lesson lesson) {
    Lesson kept = edition.solutions() ? lesson : lesson.withoutAnswers();
    return edition.address().map(MavenRepository::magic).map(kept::loadingWith).orElse(kept);
  }

  /** In the zip, the notebooks link to each other. */
  private byte[] zip(List<Lesson> lessons, Path empty) {
    Notebooks.writeUnsolved(
        lessons.stream()
            .map(it -> edition.linked(published(it), link -> !link.contains(".ipynb")))
            .toList(),
        empty.resolve("soomp"));
    return Disk.zip(List.of(empty));
  }

  /** A notebook that is downloaded by itself links to the site. */
  private void publish(List<Lesson> lessons, Path made) {
    Disk.publishAll(made, folder);
    Path notebooks = folder.resolve("notebooks");
    List<Lesson> alone =
        lessons.stream().map(it -> edition.linked(published(it), link -> true)).toList();
    Notebooks.writeUnsolved(alone, notebooks);
    for (Lesson lesson : alone) {
      FormerNames.of(lesson.name())
          .ifPresent(
              it -> NotebookFile.write(notebooks.resolve(it + ".ipynb"), lesson.forStudents()));
    }
  }

  private void dropUnused(Path made) {
    for (Path file : Disk.files(folder)) {
      String name = Disk.within(folder, file);
      if (name.matches(HASHED) && !Files.exists(made.resolve(name))) {
        Disk.delete(file);
      }
    }
  }
}
