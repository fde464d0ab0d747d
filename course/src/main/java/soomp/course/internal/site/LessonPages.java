package soomp.course.internal.site;

import static java.util.stream.Collectors.joining;
import static soomp.course.internal.Markup.escape;

import java.util.List;
import org.jsoup.nodes.Element;
import soomp.course.internal.Cell;
import soomp.course.internal.Cell.Role;
import soomp.course.internal.Lesson;
import soomp.course.internal.Rehearsal;
import soomp.course.internal.Rehearsal.Ran;
import soomp.course.internal.site.Page.Kind;

/** The page of a lesson, and that of its solutions. */
record LessonPages(Rehearsal run, Edition edition) {

  /**
   * The student's notebook as it was run.
   *
   * @param course all lessons in the order of reading
   * @param terms links to the terms that it teaches
   */
  Page lesson(List<Lesson> course, List<String> terms) {
    Lesson lesson = run.lesson();
    Element body = Page.parse(run.unsolved().stream().map(this::cell).collect(joining()));
    // The search counts them as it does a heading.
    String taught = "<p class=\"terms\">Terms: <span data-pagefind-weight=\"8\">%s</span></p>";
    body.select("h1").after("<p class=\"offers\">" + offers(lesson, edition) + "</p>");
    if (!terms.isEmpty()) {
      body.select("blockquote:contains(Part:)").after(taught.formatted(String.join(" · ", terms)));
    }
    int place = course.stream().map(Lesson::name).toList().indexOf(lesson.name());
    body.append(
        "<p class=\"offers\">%s %s</p>"
            .formatted(
                neighbour(course, place - 1, "Previous: "),
                neighbour(course, place + 1, "Next: ")));
    return new Page(lesson.name() + ".html", Kind.LESSON, body.html());
  }

  Page solutions() {
    Lesson lesson = run.lesson();
    StringBuilder body =
        new StringBuilder("<h1>Solutions to " + escape(lesson.title()) + "</h1>\n");
    body.append("<p class=\"offers\">" + Links.to(lesson.name() + ".html", "The lesson") + "</p>");
    for (String exercise : lesson.exercises()) {
      body.append("<section id=\"exercise-" + exercise + "\">");
      lesson.cells(exercise, Role.TASK).forEach(cell -> body.append(Cells.prose(cell)));
      run.solution(exercise).forEach(ran -> body.append(Cells.cell(ran)));
      lesson.cells(exercise, Role.EXPLANATION).forEach(cell -> body.append(Cells.prose(cell)));
      lesson.cells(exercise, Role.NUMPY).forEach(cell -> body.append(Cells.prose(cell)));
      body.append("</section>\n");
    }
    for (Cell problem : lesson.cells(Role.PROBLEM)) {
      Cell answer = lesson.cells().get(lesson.cells().indexOf(problem) + 1);
      body.append(
          "<section id=\"%s\">%s</section>\n"
              .formatted(anchor(problem), Cells.prose(problem) + Cells.prose(answer)));
    }
    return new Page("solutions/" + lesson.name() + ".html", Kind.SOLUTIONS, body.toString());
  }

  static boolean hasSolutions(Lesson lesson, Edition edition) {
    return edition.solutions()
        && !(lesson.exercises().isEmpty() && lesson.cells(Role.PROBLEM).isEmpty());
  }

  /** Links to the notebook, the slides and the solutions of a lesson. */
  static String offers(Lesson lesson, Edition edition) {
    String page = lesson.name() + ".html";
    return String.join(
        " ",
        "<a download href=\"notebooks/" + lesson.name() + ".ipynb\">Notebook</a>",
        lesson.slides().isEmpty() ? "" : Links.to("slides/" + page, "Slides"),
        hasSolutions(lesson, edition) ? Links.to("solutions/" + page, "Solutions") : "");
  }

  private String cell(Ran ran) {
    Cell cell = ran.cell();
    return switch (cell.role()) {
      case TASK, BLANK -> boxed(Cells.cell(ran));
      case CHECK -> boxed(Cells.code(cell) + solution("exercise-" + cell.exercise()));
      case REWARD -> boxed(Cells.code(cell) + earned(cell.exercise()));
      case PROBLEM -> boxed(Cells.cell(ran) + solution(anchor(cell)));
      default -> Cells.cell(ran);
    };
  }

  private String solution(String anchor) {
    String link = Links.to("solutions/" + run.lesson().name() + ".html#" + anchor, "Solution");
    return edition.solutions() ? "<p>" + link + "</p>" : "";
  }

  /** A reader of the site cannot solve anything, so a reward shows what our solution earns. */
  private String earned(String exercise) {
    return edition.solutions()
        ? "<p>With a right answer, this cell shows:</p>" + Cells.outputs(run.reward(exercise))
        : "<p>Solve the exercise in the notebook to see what this cell shows.</p>";
  }

  private static String neighbour(List<Lesson> course, int place, String label) {
    return place < 0 || place >= course.size()
        ? ""
        : Links.to(course.get(place).name() + ".html", label + course.get(place).title());
  }

  /** Such as "problem-3.A". */
  private static String anchor(Cell problem) {
    return "problem-" + problem.source().split(" ", 4)[2];
  }

  private static String boxed(String html) {
    return "<div class=\"exercise\">" + html + "</div>\n";
  }
}
