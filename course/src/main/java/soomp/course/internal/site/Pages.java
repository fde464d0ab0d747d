package soomp.course.internal.site;

import static java.util.stream.Collectors.joining;
import static soomp.signal.SoompException.require;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import soomp.course.internal.Checkout;
import soomp.course.internal.Disk;
import soomp.course.internal.FormerNames;
import soomp.course.internal.Kernel;
import soomp.course.internal.Lesson;
import soomp.course.internal.Python;
import soomp.course.internal.Rehearsal;
import soomp.course.internal.site.Page.Kind;
import soomp.signal.Parallel;

/** Runs the lessons, and writes all pages of a site. */
public final class Pages {
  private final Checkout checkout;
  private final Edition edition;
  private final List<Lesson> lessons;
  private final Manual manual;
  private final Glossary glossary;
  private final FrontPage front;
  private final Frame frame;

  /** The run of a lesson, and all that was wrong with it or with its slides. */
  public record Result(Rehearsal run, List<String> problems) {}

  /**
   * Prepares the pages.
   *
   * @param site a folder that holds the Javadoc, as {@code api}
   */
  public Pages(Checkout checkout, Path site, List<Lesson> lessons, Edition edition) {
    this.checkout = checkout;
    this.edition = edition;
    this.lessons = lessons;
    manual = new Manual(checkout, site);
    glossary = new Glossary(manual.html(Glossary.FILE), lessons);
    front = new FrontPage(lessons, edition);
    String course = front.menu();
    String pages = manual.menu("docs/README.md");
    String packages = Reference.menu(site);
    Map<Kind, String> menus =
        Map.of(
            Kind.LESSON, course,
            Kind.SOLUTIONS, course,
            Kind.MANUAL, pages,
            Kind.GLOSSARY, pages,
            Kind.PROJECT, manual.menu("course/projects/README.md"),
            Kind.JAVADOC, packages,
            Kind.SOURCE, packages);
    frame = new Frame(site, menus, lessons);
  }

  /** Throws if a folder has, or may have, the solutions of an earlier site. */
  public static void requireNoSolutions(Path folder) {
    Path index = folder.resolve("index.html");
    require(
        !Files.exists(folder.resolve("solutions"))
            && (!Files.exists(index) || Disk.read(index).contains(FrontPage.WITHOUT_SOLUTIONS)),
        "%s holds another site, whose solutions would stay; choose an empty folder",
        folder);
  }

  /**
   * Writes them.
   *
   * @param published turns a lesson as it is run into the one that readers get
   */
  public List<Result> write(Python python, UnaryOperator<Lesson> published) {
    Runs runs = new Runs(checkout, python, edition.fresh());
    List<Result> results =
        Parallel.map(
            "Lessons",
            lessons.size(),
            Kernel.atOnce(),
            i ->
                write(
                    runs.of(lessons.get(i))
                        .retold(published.apply(lessons.get(i)).linking(Links::ofLesson))));
    List<Page> exams = edition.solutions() ? manual.exams() : List.of();
    String gallery = results.stream().map(it -> new Deck(it.run()).gallery()).collect(joining());
    Stream.of(
            manual.pages(),
            exams,
            List.of(front.page(gallery, exams), glossary.page(), glossary.search()))
        .flatMap(List::stream)
        .forEach(frame::write);
    new Reference(checkout).write(frame);
    Assets.write(frame.site());
    Assets.index(frame.site(), python);
    return results;
  }

  private Result write(Rehearsal run) {
    Lesson lesson = run.lesson();
    List<Lesson> course = Lesson.byPart(lessons).values().stream().flatMap(List::stream).toList();
    LessonPages pages = new LessonPages(run, edition);
    write(pages.lesson(course, glossary.taughtIn(lesson)), lesson);
    if (LessonPages.hasSolutions(lesson, edition)) {
      write(pages.solutions(), lesson);
    }
    Deck deck = new Deck(run);
    if (!lesson.slides().isEmpty()) {
      frame.write(deck.page());
    }
    return new Result(
        run, Stream.concat(run.problems().stream(), deck.problems().stream()).toList());
  }

  /** Also keeps the address that the page had under the lesson's former name. */
  private void write(Page page, Lesson lesson) {
    frame.write(page);
    FormerNames.of(lesson.name())
        .map(former -> page.address().replace(lesson.name(), former))
        .ifPresent(former -> frame.redirect(former, page.address(), lesson.number()));
  }
}
